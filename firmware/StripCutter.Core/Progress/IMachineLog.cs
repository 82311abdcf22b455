using StripCutter.Core.Faults;

namespace StripCutter.Core.Progress;

/// <summary>Hears what the machine does. Only the control loop calls this.</summary>
internal interface IMachineLog
{
    /// <summary>
    /// An entry is safely in the journal, and the progress includes it. After a restart the journal's latest entries are
    /// heard again, which <see cref="OrderProgress.EntryNumber"/> shows.
    /// </summary>
    void OnEntry(Happening happening, int size, long lengthNm, OrderProgress progress);

    /// <summary>The outputs are safe and the fault is latched.</summary>
    void OnFault(Fault fault);
}
