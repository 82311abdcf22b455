using System.Runtime.InteropServices;

namespace StripCutter.Link.Ports;

/// <summary>
/// Keeps two programs from sharing a port on Linux and macOS, where root may open one that is in use. Taking it also
/// shows why a port cannot be opened, which <c>SerialPort</c> does not.
/// </summary>
internal sealed class PortLock : IDisposable
{
    private const int NotPermitted = 1;
    private const int AccessDenied = 13;
    private const int Busy = 16;
    private const int IsFolder = 21;

    private readonly int _file;

    private PortLock(int file) => _file = file;

    /// <returns>Null if another program has the port.</returns>
    public static PortLock? TryTake(string name)
    {
        int file = Libc.OpenTerminal(name);
        if (file < 0)
        {
            return Marshal.GetLastPInvokeError() switch
            {
                Busy => null,
                NotPermitted or AccessDenied => throw PortProblems.Forbidden(name),
                IsFolder => throw PortProblems.NotSerial(name),
                _ => throw PortProblems.Missing(name),
            };
        }

        if (Libc.Lock(file, Libc.LockNow) == 0)
        {
            return new PortLock(file);
        }

        _ = Libc.Close(file);
        return null;
    }

    public void Dispose() => _ = Libc.Close(_file);
}
