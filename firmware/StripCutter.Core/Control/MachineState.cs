namespace StripCutter.Core.Control;

/// <summary>The link reports these numbers.</summary>
internal enum MachineState
{
    /// <summary>No blank of the order has been cut, and start will begin it.</summary>
    Idle = 0,

    Running = 1,

    /// <summary>Part of the order is cut, and start will go on with it.</summary>
    Paused = 2,

    Complete = 3,
    Fault = 4,
}
