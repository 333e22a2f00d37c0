using System.Runtime.Intrinsics.X86;

namespace Hiernet.Benchmarks;

/// <summary>The main job: ensembles with edges, 3- and 4-cycles, as whole processes of a few seconds.</summary>
internal static class CountingSuite
{
    private static readonly string[] Models = ["regular", "irregular"];

    public static void Run(Bench bench)
    {
        var baseline = Models.ToDictionary(model => model, model => bench.Baseline(model, 0.5));
        var ours = Models.ToDictionary(model => model, model => Time(bench, model, 3, 19683));

        Bench.Table("N = 19683, p = 3, μ = 0.5", "Model", "Hiernet, ns a node", "Baseline, ns a node", "Speed-up");
        foreach (var model in Models)
        {
            void Row(string job, double time) => Bench.Row(job, model, time, baseline[model], baseline[model] / time);
            Row("edges, 3- and 4-cycles", ours[model]);
            if (Avx512F.IsSupported)
            {
                Row("the same without AVX-512", Time(bench, model, 3, 19683, setting: ("DOTNET_EnableAVX512", "0")));
            }

            Row("the same with 128-bit vectors", Time(bench, model, 3, 19683, 0.5, setting: ("DOTNET_EnableAVX2", "0")));
        }

        Bench.Table("p", "N", "Regular, ns a node", "Against p = 3", "Irregular, ns a node", "Against p = 3");
        foreach (var (branching, nodes, length) in new[] { (2, 16384, 0.4), (4, 16384, 0.5), (5, 15625, 0.5), (8, 32768, 0.4) })
        {
            var times = Models.ToDictionary(model => model, model => Time(bench, model, branching, nodes, length));
            Bench.Row([
                branching,
                nodes,
                .. Models.SelectMany(model => new object[] { times[model], times[model] / ours[model] }),
            ]);
        }
    }

    public static void RunThreads(Bench bench)
    {
        // Cores that share hardware slow each other, which two separate processes show. Taking turns evens out a machine's drift.
        Bench.Table("Model", "Two threads against one", "Two separate processes against one");
        foreach (var model in Models)
        {
            double Once(int threads) => Time(bench, model, 3, 19683, 3, $"--threads {threads}", runs: 1);
            var rounds = Enumerable
                .Range(0, 3)
                .Select(_ =>
                    (
                        One: Once(1),
                        Two: Once(2),
                        Apart: Task.WhenAll(Task.Run(() => Once(1)), Task.Run(() => Once(1))).Result.Max() / 2
                    )
                )
                .ToArray();
            var one = rounds.Min(round => round.One);
            Bench.Row(model, one / rounds.Min(round => round.Two), one / rounds.Min(round => round.Apart));
        }
    }

    /// <summary>Nanoseconds a node. The length scales the number of copies, so that each run takes a few seconds.</summary>
    private static double Time(
        Bench bench,
        string model,
        int branching,
        int nodes,
        double length = 1,
        string options = "--threads 1",
        (string, string)? setting = null,
        int runs = 2
    )
    {
        var copies = (long)(length * (model == "regular" ? 4e9 : 1e9) / nodes);
        return bench
                .Hiernet(
                    $"ensemble --model {model} -p {branching} -n {nodes} --mu 0.5 --copies {copies} --seed 1 {options}",
                    runs,
                    setting
                )
                .Seconds
            * 1e9
            / nodes
            / copies;
    }
}
