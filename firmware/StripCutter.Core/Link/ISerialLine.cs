namespace StripCutter.Core.Link;

/// <summary>The machine's end of the cable. The control loop calls it, so it never waits.</summary>
internal interface ISerialLine
{
    /// <returns>How many bytes had arrived, up to the count.</returns>
    int Read(byte[] buffer, int offset, int count);

    /// <summary>Called at most once a tick, with at most <see cref="Protocol.BytesPerTick"/>.</summary>
    void Write(byte[] bytes, int offset, int count);
}
