namespace Kitbag.Frontend;

/// <summary>A request that cannot be carried out as given. The message says what to change.</summary>
internal sealed class UsageException(string message) : Exception(message);
