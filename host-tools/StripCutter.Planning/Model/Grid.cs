namespace StripCutter.Planning;

/// <summary>Rounds lengths to the table's grid the safe way: material down, demands on it up.</summary>
internal readonly struct Grid(Length step)
{
    public long StepNm { get; } = step.Nanometres;

    /// <summary>The whole steps in a piece of material; -1 where there is less than none.</summary>
    public int Down(long materialNm) => materialNm < 0 ? -1 : Clamp(materialNm / StepNm);

    public int Up(long demandNm) => Clamp((demandNm + StepNm - 1) / StepNm);

    public Length LengthOf(int steps) => new(steps * StepNm);

    public bool Holds(Length length) => length.Nanometres % StepNm == 0;

    // Far past any strip, and still safe to add to.
    private static int Clamp(long steps) => (int)Math.Min(steps, int.MaxValue / 4);
}
