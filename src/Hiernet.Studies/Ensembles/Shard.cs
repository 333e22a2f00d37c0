namespace Hiernet.Studies;

/// <summary>One of several equal parts of a study. Copies are dealt out in turn, so more copies extend every part.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int MaxCount = 100_000;

    public static Shard Whole => new(0, 1);

    public static Shard Parse(string text)
    {
        if (text.Split('/') is not [var index, var count])
        {
            throw new HiernetException($"shard is {Wording.Quote(text)}; write it as I/N with I from 0, such as 0/4.");
        }

        var parts = (int)Syntax.Whole("The number of shards", count, 1, MaxCount);
        return new Shard((int)Syntax.Whole("The shard's index", index, 0, parts - 1), parts);
    }

    /// <summary>The deal goes on from cell to cell, so that a sweep with few copies is spread too.</summary>
    public bool Owns(int cell, int copy) => Count == 1 || (cell + copy) % Count == Index;

    /// <summary>How many networks of a study belong to this shard.</summary>
    public long Size(Study study)
    {
        var size = 0L;
        var first = Index;
        for (var cell = 0; cell < study.Cells.Count; cell++, first = (first + Count - 1) % Count)
        {
            size += (study.Copies - first + Count - 1L) / Count;
        }

        return size;
    }

    public override string ToString() => $"{Index}/{Count}";
}
