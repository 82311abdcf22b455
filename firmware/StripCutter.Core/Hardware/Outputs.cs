using System;

namespace StripCutter.Core.Hardware;

/// <summary>The machine's output signals. All low is safe: what moves stops or springs back, and what holds keeps holding.</summary>
[Flags]
internal enum Outputs
{
    None = 0,
    Forward = 1 << 0,
    Reverse = 1 << 1,
    Fast = 1 << 2,
    ReleaseGripper = 1 << 3,
    ReleaseClamp = 1 << 4,
    SawStroke = 1 << 5,
    Eject = 1 << 6,
    ReadyLamp = 1 << 7,
    RunningLamp = 1 << 8,
    FaultLamp = 1 << 9,
    Heartbeat = 1 << 10,
}
