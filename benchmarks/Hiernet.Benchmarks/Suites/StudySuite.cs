namespace Hiernet.Benchmarks;

/// <summary>What a study file costs in time, and what more copies cost in memory.</summary>
internal static class StudySuite
{
    public static void Run(Bench bench)
    {
        var files = 0;
        Measurement Study(string model, int copies, int threads, bool isStored) =>
            bench.Hiernet(
                $"ensemble --model {model} -p 3 -n 19683 --mu 0.5 --copies {copies} --seed 1 --threads {threads}"
                    + (isStored ? $" --out ~/study-{files++}.db" : ""),
                1
            );

        Bench.Table("100,000 copies", "Threads", "Seconds", "With `--out`", "Ratio");
        foreach (var (model, threads) in new[] { ("regular", 1), ("regular", 2), ("irregular", 2) })
        {
            var runs = Enumerable
                .Range(0, 5)
                .Select(_ =>
                    (Plain: Study(model, 100_000, threads, false).Seconds, Stored: Study(model, 100_000, threads, true).Seconds)
                )
                .ToArray();
            var plain = runs.Min(run => run.Plain);
            var stored = runs.Min(run => run.Stored);
            Bench.Row(model, threads, plain, stored, stored / plain);
        }

        var few = Study("regular", 100_000, 2, true).PeakBytes;
        var many = Study("regular", 1_000_000, 2, true).PeakBytes;
        Bench.Table("MB at 10^5 copies", "MB at 10^6 copies", "Bytes for each further number");
        Bench.Row(few / 1e6, many / 1e6, (many - few) / 900_000 / 3);
    }
}
