using System;

namespace StripCutter.Core.Link;

/// <summary>Ends a request with a reply other than done.</summary>
internal sealed class RefusalException(Reply reply) : Exception
{
    public Reply Reply { get; } = reply;

    public static void ThrowIf(bool condition, Reply reply)
    {
        if (condition)
        {
            throw new RefusalException(reply);
        }
    }
}
