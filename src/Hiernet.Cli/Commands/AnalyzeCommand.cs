namespace Hiernet.Cli;

internal sealed class AnalyzeCommand() : HiernetCommand(
    "analyze", "Compute the properties of one network, by default its totals.",
    [Files, .. SharedOptions.OneNetwork, .. SharedOptions.Analysis, SharedOptions.Method, .. NetworkFiles.Reading])
{
    private static readonly Argument<string[]> Files = new("FILE") { Description = "Network files, or - for standard input. Without any, give a model." };

    public override string[] Examples =>
    [
        "analyze --model irregular -p 3 --nodes 1e7 --mu 0.5 --seed 1",
        "analyze network.json --properties edges,degree-distribution --format json",
        "analyze network.json network.edges --method classical --format csv",
    ];

    public override void Run(Invocation call)
    {
        var (properties, options) = (call.Form.Properties, call.Form.Options with { Threads = call.Threads });
        List<AnalysisResult> results = [];
        foreach (var input in NetworkInput.All(call, call.Get(Files) ?? []))
        {
            var network = input.ForMethod(call);
            var values = call.WithProgress("Analysing", work => network.Analyze(properties ?? network.Shape.Totals, options, work.Progress, work.Cancellation));
            results.Add(new AnalysisResult(input.Name, input.Source, network.Labels, values));
            call.ShowDrawnSeed(input.Seed);
        }

        AnalysisOutput.Write(results, call.Format, call.Terminal.Output);
    }
}
