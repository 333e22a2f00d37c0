namespace Hiernet;

/// <summary>
/// A request that Hiernet refuses: a bad parameter, a bad file, or work beyond this machine.
/// The message names the cause and is fit to show to a user.
/// </summary>
public sealed class HiernetException : Exception
{
    internal HiernetException(string message, Exception? cause = null)
        : base(message, cause) { }
}
