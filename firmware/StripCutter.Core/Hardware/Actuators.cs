namespace StripCutter.Core.Hardware;

/// <summary>What the cycle asks of the outputs. The controller checks the interlocks before any of it reaches a pin.</summary>
internal sealed class Actuators
{
    public Outputs Wanted { get; private set; }

    public bool AnyOn(Outputs outputs) => (Wanted & outputs) != 0;

    public void Set(Outputs outputs, bool isOn) => Wanted = isOn ? Wanted | outputs : Wanted & ~outputs;

    public void AllOff() => Wanted = Outputs.None;
}
