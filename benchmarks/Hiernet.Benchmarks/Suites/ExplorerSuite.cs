using System.Diagnostics;
using Hiernet.Explorer;

namespace Hiernet.Benchmarks;

/// <summary>The explorer's answers over loopback: views of the matrix, idle and while a study uses every core.</summary>
internal static class ExplorerSuite
{
    public static void Run(Bench bench)
    {
        using var server = new ExplorerServer(
            Directory.CreateDirectory(bench["explorer"]).FullName,
            0,
            Environment.ProcessorCount
        );
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(server.Address) };
        double Send(HttpMethod method, string path)
        {
            var clock = Stopwatch.StartNew();
            client.Send(new HttpRequestMessage(method, path)).EnsureSuccessStatusCode().Dispose();
            return clock.Elapsed.TotalMilliseconds;
        }

        double View(int nodes, int round)
        {
            var span = (int)(nodes * Math.Pow(20.0 / nodes, round % 20 / 19.0));
            var window = $"pixels=640&span={span}&x={(nodes - span) / 2}&y={(nodes - span) / 2}";
            return Send(HttpMethod.Get, $"/api/matrix?model=irregular&branching=3&nodes={nodes}&mu=0.3&seed=1&{window}");
        }

        // Windows from the whole network down to 20 nodes. The sizes take turns, so that both meet the same state of the heap.
        double[][] Views(params int[] sizes)
        {
            var rounds = Enumerable.Range(0, 200).Select(round => Array.ConvertAll(sizes, nodes => View(nodes, round))).ToArray();
            return [.. sizes.Select((_, size) => rounds.Select(round => round[size]).Order().ToArray())];
        }

        Send(HttpMethod.Get, server.Address);
        Views(10_000, 10_000_000); // Builds the trees, and compiles the code.
        var idle = Views(10_000, 10_000_000);
        var small = idle[0];
        var large = idle[1];
        Send(HttpMethod.Post, "/api/start?model=irregular&branching=3&nodes=1e6&mu=0.5&copies=1e6&name=load");
        var loaded = Views(10_000_000)[0];
        Bench.Table("A view of the matrix", "10^4 nodes, ms", "10^7 nodes, ms", "Ratio", "10^7 during a study on every core, ms");
        Bench.Row("median of 200", small[100], large[100], large[100] / small[100], loaded[100]);
        Bench.Row("95th percentile", small[190], large[190], large[190] / small[190], loaded[190]);
    }
}
