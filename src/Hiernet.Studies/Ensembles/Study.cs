namespace Hiernet.Studies;

/// <summary>What to compute: some properties of copies 0 to R - 1 of each model, from one seed.</summary>
internal sealed class Study
{
    public const int MaxCopies = 1_000_000_000;

    /// <summary>The form has a seed and a number of copies, and the cells are its sweep.</summary>
    public Study(Form form, IReadOnlyList<Model> cells)
    {
        var request = new Request(form.Properties ?? [Property.Edges, Property.Cycles3, Property.Cycles4], form.Options);
        Form = form;
        Seed = form.Seed!.Value;
        Cells = cells;
        Request = request;
        Copies = (int)form.Whole("copies", 1, MaxCopies)!;
        WantsExpectations = request.Properties.Intersect(ExpectedCounts.Properties).Any();
        Numbers = [.. request.Properties.Where(property => property.Kind == PropertyKind.Number)];
        Series = [.. request.Properties.Except(Numbers)];
    }

    /// <summary>The options that define the study, as they were typed.</summary>
    public Form Form { get; }

    public bool WantsExpectations { get; }

    public ulong Seed { get; }

    /// <summary>One model for each combination of parameter values.</summary>
    public IReadOnlyList<Model> Cells { get; }

    public Request Request { get; }

    public int Copies { get; }

    /// <summary>The properties that are kept for each copy.</summary>
    public Property[] Numbers { get; }

    /// <summary>The properties that are summed over the copies.</summary>
    public Property[] Series { get; }

    /// <summary>The options that matter to these properties.</summary>
    private string Settings =>
        string.Join(' ', Request.Properties.SelectMany(property => property.Settings).Distinct().Order().Select(Setting));

    /// <summary>
    /// In words, the first thing but the number of copies that sets this study apart from another; null if nothing does.
    /// </summary>
    public string? DifferenceFrom(Study other)
    {
        if (Seed != other.Seed)
        {
            return $"its seed is {Seed}, not {other.Seed}";
        }

        foreach (var (mine, theirs) in Cells.Zip(other.Cells))
        {
            if (mine.ToString() != theirs.ToString())
            {
                return $"it has '{mine}' in place of '{theirs}'";
            }
        }

        if (Cells.Count != other.Cells.Count)
        {
            return $"it has {Wording.Count(Cells.Count, "cell")}, not {other.Cells.Count}";
        }

        if (!Request.Properties.ToHashSet().SetEquals(other.Request.Properties))
        {
            return $"its properties are {string.Join(',', Request.Properties.AsEnumerable())}";
        }

        return Settings == other.Settings ? null : $"it has {Settings}, not {other.Settings}";
    }

    /// <summary>Refuses a study that cannot run, and returns the most memory that one copy needs.</summary>
    public double Check()
    {
        if (
            Series.FirstOrDefault(property => property.IsList) is { } list
            && Cells.FirstOrDefault(cell => cell.HasRandomSize) is { } model
        )
        {
            throw new HiernetException(
                $"'{list}' has an entry for each node, and the copies of '{model}' differ in size. "
                    + "Give --nodes, or ask for a distribution."
            );
        }

        if (Numbers.Contains(Property.Levels) && Cells.FirstOrDefault(cell => !cell.Shape.HasLevels) is { } flat)
        {
            throw new HiernetException($"The {flat.Name} model has no 'levels'.");
        }

        new Demand((double)Cells.Count * Copies * ((16 * Numbers.Length) + 1) + (32.0 * Copies)).Require(
            $"Keeping the numbers of {Wording.Rough((double)Cells.Count * Copies)} networks",
            "Use fewer copies or cells at a time."
        );
        return Cells.Max(cell => Request.Check(cell.Shape));
    }

    private string Setting(string name) =>
        name switch
        {
            "max-size" => $"--max-size {Request.Options.MaxSize}",
            "bins" => $"--bins {Request.Options.Bins}",
            _ => Request.Options.Range is var (low, high)
                ? $"--range {Wording.Number(low)}:{Wording.Number(high)}"
                : "no --range",
        };
}
