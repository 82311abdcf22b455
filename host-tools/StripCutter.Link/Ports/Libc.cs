using System.Runtime.InteropServices;
using System.Text;

namespace StripCutter.Link.Ports;

/// <summary>What .NET does not offer for terminals on Linux and macOS.</summary>
internal static class Libc
{
    public const short Readable = 1;
    public const short Writable = 4;
    public const int LockNow = 2 | 4;
    public const int Unlock = 8;

    private const string Library = "libc";

    /// <summary>For reading and writing, without waiting, not as the controlling terminal, and not inherited.</summary>
    public static int TerminalFlags => 2 | (OperatingSystem.IsMacOS() ? 0x4 | 0x2_0000 | 0x100_0000 : 0x800 | 0x100 | 0x8_0000);

    /// <summary>TIOCNXCL.</summary>
    public static nuint EndExclusiveUse => OperatingSystem.IsMacOS() ? 0x2000_740Eu : 0x540Du;

    public static int OpenTerminal(string path) => Open(Encoding.UTF8.GetBytes(path + '\0'), TerminalFlags);

    public static bool Wait(int file, short until, TimeSpan longest)
    {
        var entry = new PollEntry { File = file, Wanted = until };
        return Poll(ref entry, 1, (int)longest.TotalMilliseconds) > 0 && (entry.Seen & until) != 0;
    }

    [DllImport(Library, EntryPoint = "close")]
    public static extern int Close(int file);

    [DllImport(Library, EntryPoint = "flock")]
    public static extern int Lock(int file, int operation);

    [DllImport(Library, EntryPoint = "ioctl")]
    public static extern int Control(int file, nuint request);

    [DllImport(Library, EntryPoint = "read")]
    public static extern nint Read(int file, ref byte buffer, nint count);

    [DllImport(Library, EntryPoint = "write")]
    public static extern nint Write(int file, ref byte bytes, nint count);

    [DllImport(Library, EntryPoint = "posix_openpt")]
    public static extern int OpenPseudoTerminal(int flags);

    [DllImport(Library, EntryPoint = "grantpt")]
    public static extern int Grant(int master);

    [DllImport(Library, EntryPoint = "unlockpt")]
    public static extern int Release(int master);

    [DllImport(Library, EntryPoint = "ptsname")]
    public static extern nint NameOf(int master);

    [DllImport(Library, EntryPoint = "tcgetattr")]
    public static extern int GetModes(int file, [Out] byte[] modes);

    [DllImport(Library, EntryPoint = "cfmakeraw")]
    public static extern void MakeRaw([In, Out] byte[] modes);

    [DllImport(Library, EntryPoint = "tcsetattr")]
    public static extern int SetModes(int file, int when, byte[] modes);

    [DllImport(Library, EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);

    [DllImport(Library, EntryPoint = "poll")]
    private static extern int Poll(ref PollEntry entries, nuint count, int timeoutMs);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollEntry
    {
        public int File;
        public short Wanted;
        public short Seen;
    }
}
