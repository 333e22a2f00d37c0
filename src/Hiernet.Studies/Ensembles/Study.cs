namespace Hiernet.Studies;

/// <summary>What to compute: some properties of copies 0 to R - 1 of each model, from one seed.</summary>
internal sealed class Study
{
    public const int MaxCopies = 1_000_000_000;

    public Study(ulong seed, IReadOnlyList<Model> cells, Request request, int copies)
    {
        (Seed, Cells, Request, Copies) = (seed, cells, request, copies);
        Numbers = [.. request.Properties.Where(property => property.Kind == PropertyKind.Number)];
        Series = [.. request.Properties.Except(Numbers)];
    }

    public static Property[] DefaultProperties => [Property.Edges, Property.Cycles3, Property.Cycles4];

    public ulong Seed { get; }

    /// <summary>One model for each combination of parameter values.</summary>
    public IReadOnlyList<Model> Cells { get; }

    public Request Request { get; }

    public int Copies { get; }

    /// <summary>The properties that are kept for each copy.</summary>
    public Property[] Numbers { get; }

    /// <summary>The properties that are summed over the copies.</summary>
    public Property[] Series { get; }

    /// <summary>Refuses a study that cannot run, and returns the most memory that one copy needs.</summary>
    public double Check()
    {
        if (Series.FirstOrDefault(property => property.IsList) is { } list && Cells.FirstOrDefault(cell => cell.HasRandomSize) is { } model)
        {
            throw new HiernetException($"'{list}' has an entry for each node, and the copies of '{model}' differ in size. Give --nodes, or ask for a distribution.");
        }

        new Demand((double)Cells.Count * Copies * ((16 * Numbers.Length) + 1) + (32.0 * Copies))
            .Require($"Keeping the numbers of {Wording.Rough((double)Cells.Count * Copies)} networks", "Use fewer copies or cells at a time.");
        return Cells.Max(cell => Request.Check(cell.Shape));
    }
}
