using System.Diagnostics;

namespace Hiernet.Cli;

internal sealed class EnsembleCommand() : HiernetCommand(
    "ensemble", "Give statistics over many copies, for every combination of listed values (0.1,0.3) or ranges (0.1:0.8:0.1).",
    [.. SharedOptions.Sweep, Copies, SharedOptions.Properties, SharedOptions.Format])
{
    private static readonly Option<string> Copies = SharedOptions.Text("--copies", "R", "The networks to draw for each combination.");

    public override string[] Examples =>
    [
        "ensemble --model regular,irregular -p 3 --nodes 19683 --mu 0.1,0.3,0.5,0.8 --copies 100",
        "ensemble --model irregular -p 3 --nodes 1e4 --mu 0.1:1.5:0.1 --copies 1000 --properties largest-component --format csv",
    ];

    public override void Run(Invocation call)
    {
        var cells = Sweep.Expand(call.Get(SharedOptions.Model), call.Parameters);
        var copies = (int)(call.Whole(Copies, 1, Study.MaxCopies) ?? throw new HiernetException("Say how many networks to draw with --copies, such as: --copies 100"));
        var study = new Study(call.GivenSeed ?? Invocation.DrawSeed(), cells, new Request(call.Properties ?? Study.DefaultProperties, call.AnalysisOptions), copies);
        study.Check();
        call.ShowDrawnSeed(study.Seed);
        var (data, clock) = (new StudyData(study), Stopwatch.StartNew());
        var summary = call.WithProgress("Computing", work =>
        {
            new EnsembleRunner(data).Run(work);
            return data.Summarize(work);
        });
        EnsembleOutput.Write(summary, call.Format, call.Terminal.Output);
        call.Terminal.Output.Flush();
        call.Terminal.Note($"{Wording.Count(data.Finished, "network")} in {clock.Elapsed.TotalSeconds:0.00} s.");
    }
}
