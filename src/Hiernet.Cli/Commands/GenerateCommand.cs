namespace Hiernet.Cli;

internal sealed class GenerateCommand() : HiernetCommand("generate", "Write one network to a file.", [.. SharedOptions.OneNetwork, Output])
{
    private static readonly Option<string> Output = SharedOptions.Text("--out", "FILE", "The file to write.", "-o");

    public override string[] Examples => ["generate --model irregular -p 3 --nodes 1000 --mu 0.5 --seed 1 -o network.json"];

    public override void Run(Invocation call)
    {
        var path = call.Get(Output) ?? throw new HiernetException("Name the file to write with -o, such as: -o network.json");
        var input = NetworkInput.FromModel(call);
        call.WithProgress("Writing", work => NetworkFile.Write(input.Network, path, work.Progress, work.Cancellation));
        call.ShowDrawnSeed(input.Seed);
    }
}
