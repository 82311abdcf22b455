using System;

namespace StripCutter.Core.Faults;

/// <summary>Stops the machine. The controller catches it, in the one place where faults are latched.</summary>
internal sealed class FaultException(Fault fault) : Exception
{
    public Fault Fault { get; } = fault;

    public static void ThrowIf(bool condition, Fault fault)
    {
        if (condition)
        {
            throw new FaultException(fault);
        }
    }
}
