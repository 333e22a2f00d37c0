namespace Hiernet.Cli;

internal sealed class AnalyzeCommand() : HiernetCommand(
    "analyze", "Compute the properties of one network, by default its totals.",
    [Files, .. SharedOptions.OneNetwork, .. SharedOptions.Analysis])
{
    private static readonly Argument<string[]> Files = new("FILE") { Description = "Network files. Without any, give a model." };

    public override string[] Examples =>
    [
        "analyze --model irregular -p 3 --nodes 1e7 --mu 0.5 --seed 1",
        "analyze network.json --properties edges,degree-distribution --format json",
    ];

    public override void Run(Invocation call)
    {
        var (properties, options) = (call.Form.Properties, call.Form.Options with { Threads = call.Threads });
        List<AnalysisResult> results = [];
        foreach (var input in NetworkInput.All(call, call.Get(Files) ?? []))
        {
            var values = call.WithProgress("Analysing", work => input.Network.Analyze(properties ?? Property.Totals, options, work.Progress, work.Cancellation));
            results.Add(new AnalysisResult(input.Name, input.Source, input.Network.Labels, values));
            call.ShowDrawnSeed(input.Seed);
        }

        AnalysisOutput.Write(results, call.Format, call.Terminal.Output);
    }
}
