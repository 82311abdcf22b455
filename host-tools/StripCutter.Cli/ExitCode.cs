namespace StripCutter.Cli;

internal enum ExitCode
{
    Done = 0,
    Failed = 1,
    BadInput = 2,
    NoMachine = 3,
}
