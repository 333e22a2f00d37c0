using Hiernet.Base.Runtime;
using Hiernet.Studies.Output;

namespace Hiernet.Cli.Calls;

internal static class ExitStatus
{
    public const int Success = 0,
        Failure = 1,
        BadInput = 2,
        Interrupted = 130;
}

/// <summary>The process's streams and its Ctrl-C. Results go to the output, and all else to the error stream.</summary>
internal sealed class Terminal(
    Func<Stream> openInput,
    Stream output,
    Func<TextWriter> openError,
    bool isInteractive,
    CancellationToken cancellation
)
{
    private readonly Lock painting = new();
    private Func<ProgressBar>? newBar;
    private ProgressBar? bar;

    public Stream Input => openInput();

    public Stream Output { get; } = new BufferedStream(output, 1 << 16);

    public CancellationToken Cancellation => cancellation;

    public bool IsQuiet { get; set; }

    /// <summary>Null at a shell.</summary>
    public Guest? Guest { get; init; }

    /// <summary>The work that is under way.</summary>
    public Pace? Pace { get; private set; }

    /// <summary>Says what a stop at this moment would keep.</summary>
    public Func<string>? Kept { get; set; }

    public void SayStopped() => Note($"Stopped. {Kept?.Invoke()}".TrimEnd());

    /// <summary>A message that must be seen even with --quiet.</summary>
    public void Say(string message)
    {
        lock (painting)
        {
            bar?.Dispose();
            openError().WriteLine(message);
            bar = newBar?.Invoke();
        }
    }

    public void Note(string message)
    {
        // A guest has the results, so only warnings are news to it.
        if (!IsQuiet && (Guest is null || message.StartsWith("Warning: ", StringComparison.Ordinal)))
        {
            Say(message);
        }
    }

    /// <summary>
    /// Runs work under a progress bar, which appears only on a terminal and only if the work takes long. Hours of work are
    /// announced anywhere.
    /// </summary>
    public T WithProgress<T>(string title, int threads, Func<Work, T> job)
    {
        using var pace = Pace = IsQuiet ? null : new Pace(title, Say, TimeProvider.System);
        newBar = isInteractive && pace is not null ? () => new ProgressBar(title, () => pace.Fraction) : null;
        bar = newBar?.Invoke();
        try
        {
            return job(new Work(threads, pace, cancellation));
        }
        finally
        {
            HideProgress();
        }
    }

    public void WithProgress(string title, int threads, Action<Work> job) => WithProgress(title, threads, work =>
        {
            job(work);
            return true;
        });

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            Note("Warning: " + warning);
        }
    }

    public void HideProgress()
    {
        lock (painting)
        {
            bar?.Dispose();
            (bar, newBar, Pace) = (null, null, null);
        }
    }
}
