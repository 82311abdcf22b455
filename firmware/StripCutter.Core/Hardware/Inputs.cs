using System;

namespace StripCutter.Core.Hardware;

/// <summary>The machine's input signals. hardware/pin-map.md says what each is wired to.</summary>
[Flags]
internal enum Inputs
{
    None = 0,
    Gripped = 1 << 0,
    Home = 1 << 1,
    FarLimit = 1 << 2,
    StripPresent = 1 << 3,
    BeamBlocked = 1 << 4,
    ClampClosed = 1 << 5,
    ClampOpen = 1 << 6,
    SawRetracted = 1 << 7,
    SawThrough = 1 << 8,
    EjectorReturned = 1 << 9,
    StartButton = 1 << 10,
    RejectButton = 1 << 11,
    SafetyHealthy = 1 << 12,
}
