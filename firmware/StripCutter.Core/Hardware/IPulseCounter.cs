namespace StripCutter.Core.Hardware;

/// <summary>The encoder's pulses, counted in hardware so that none is lost while managed code stalls.</summary>
internal interface IPulseCounter
{
    /// <summary>The count since power-up. A single reading may be 32,767 off.</summary>
    long Read();
}
