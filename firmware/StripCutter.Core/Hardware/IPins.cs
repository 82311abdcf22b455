namespace StripCutter.Core.Hardware;

/// <summary>The digital pins. Only the control loop calls this.</summary>
internal interface IPins
{
    /// <summary>The inputs whose pins are high, before any polarity setting or debouncing.</summary>
    Inputs Read();

    /// <summary>Sets these outputs high and all others low, the low ones first.</summary>
    void Write(Outputs outputs);
}
