using StripCutter.Core.Control;
using StripCutter.Core.Hardware;

namespace StripCutter.Simulator;

/// <summary>Something that goes wrong once, and stays wrong until the operator has seen to it.</summary>
internal sealed class Mishap
{
    private readonly Func<Workshop, bool> _isDue;
    private readonly Action<Workshop> _strike;

    private Mishap(string name, Func<Workshop, bool> isDue, Action<Workshop> strike) => (Name, _isDue, _strike) = (name, isDue, strike);

    public static IReadOnlyList<Mishap> All { get; } =
    [
        new("power-cut", shop => shop.Saw.Blade.Position > 0.5, shop => shop.CutPower()),
        new("sensor-noise", IsFeeding, shop => shop.Wiring.Chattering = Inputs.BeamBlocked | Inputs.StripPresent | Inputs.ClampClosed),
        new("jam", IsFeeding, shop => shop.Saw.Carriage.IsJammed = true),
        new("encoder-loss", IsFeeding, shop => shop.Counter.IsDead = true),
        new("saw-stall", shop => shop.Controller.Step == Step.Clamping, shop => shop.Saw.Blade.BlockedAt = 0.6),
        new("emergency-stop", IsFeeding, shop => shop.Saw.IsEmergencyStopped = true),
    ];

    public string Name { get; }

    /// <summary>Strikes if the machine is at the point of its cycle where this does most harm.</summary>
    public bool TryStrike(Workshop shop)
    {
        bool isDue = _isDue(shop);
        if (isDue)
        {
            _strike(shop);
        }

        return isDue;
    }

    private static bool IsFeeding(Workshop shop) => shop.Controller.Step == Step.Feeding && shop.Saw.Carriage.SpeedMmPerS > 0;
}
