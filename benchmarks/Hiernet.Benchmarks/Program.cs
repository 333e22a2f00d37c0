using Hiernet.Benchmarks;

// Usage, from the repository's root: [--baseline SCALAR.CPP] [SUITE...]
Dictionary<string, Action<Bench>> suites = new()
{
    ["counting"] = CountingSuite.Run,
    ["threads"] = CountingSuite.RunThreads,
    ["analysis"] = AnalysisSuite.Run,
    ["studies"] = StudySuite.Run,
    ["graphs"] = GraphSuite.Run,
    ["spectra"] = SpectrumSuite.Run,
    ["models"] = ModelSuite.Run,
    ["explorer"] = ExplorerSuite.Run,
    ["scaling"] = ScalingSuite.Run,
    ["streaming"] = StreamingSuite.Run,
};

var (baseline, chosen) = args is ["--baseline", var path, .. var rest] ? (path, rest) : (null, args);
if (chosen.Except(suites.Keys).Any() || !File.Exists("Hiernet.slnx"))
{
    Console.Error.WriteLine(
        $"Run this from the repository's root, with: [--baseline SCALAR.CPP] [{string.Join('|', suites.Keys)}]..."
    );
    return 2;
}

using var bench = new Bench(baseline);
foreach (var name in chosen.Length > 0 ? chosen : [.. suites.Keys])
{
    Console.WriteLine($"\n## {name}");
    suites[name](bench);
}

return 0;
