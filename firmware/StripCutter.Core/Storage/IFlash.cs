using System;

namespace StripCutter.Core.Storage;

/// <summary>
/// Named files in flash. A change is durable once its call returns. If the power fails during the call, the file may
/// hold any first part of the new bytes. Every method throws <see cref="FlashException"/> if the flash fails or is full.
/// </summary>
internal interface IFlash
{
    /// <returns>0 for a file that does not exist.</returns>
    int LengthOf(string name);

    /// <returns>False if the file has too few bytes there.</returns>
    bool TryRead(string name, int offset, byte[] buffer, int count);

    /// <summary>Adds to the end of a file, making it if need be.</summary>
    void Append(string name, byte[] bytes, int offset, int count);

    /// <summary>Does nothing if the file does not exist.</summary>
    void Delete(string name);
}

internal sealed class FlashException(Exception? cause = null) : Exception("The flash failed or is full.", cause);
