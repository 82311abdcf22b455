using System.Runtime.InteropServices;
using System.Text;
using StripCutter.Cli;
using StripCutter.Cli.Output;

using var stop = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return (int)CommandLine.Run(args, Terminal.OfThisProcess(), stop.Token);

// The first signal asks the work to stop cleanly; a second ends the process.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}
