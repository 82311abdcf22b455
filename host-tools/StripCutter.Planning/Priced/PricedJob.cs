using StripCutter.Core.Cutting;
using StripCutter.Core.Priced;
using StripCutter.Planning.Bounds;
using StripCutter.Planning.Tables;

namespace StripCutter.Planning.Priced;

/// <summary>What a priced table takes from its job before any tuning: the scale of its rates, its stages, its terms.</summary>
internal sealed class PricedJob
{
    // Leaves a level room to grow to four times the dearest dual price.
    private const double DearestRate = 1 << 27;
    private const double NmPerUnit = 1 << PricedFormat.LengthShift;
    private const double StageRatio = 1.2;
    private const int LeastPatience = 50;

    private readonly RemnantSegments _remnants;
    private readonly double _ratePerMoney;

    public PricedJob(Job job, Relaxation relaxation, int mostStages, CancellationToken cancellation)
    {
        Job = job;
        Law = new StockLaw(job);
        Sheet = new OrderSheet(job);
        Rules = job.CreateRules();
        Priced = WithoutForbiddenRemnants();
        Relaxation = ReferenceEquals(Priced, job) ? relaxation : ColumnGeneration.Solve(Priced, cancellation);
        PitchesNm = [.. Sheet.Lengths.Select(length => (double)Rules.PitchNm(length.Nanometres))];
        double materialNm = PitchesNm.Zip(Sheet.Quantities, (pitchNm, quantity) => pitchNm * quantity).Sum();
        var usable = Law.Strips.Where(strip => RoomNm(strip.Length) >= PitchesNm[^1]).ToArray();
        MeanRoomNm = usable.Sum(strip => strip.Probability * RoomNm(strip.Length)) / usable.Sum(strip => strip.Probability);
        Strips = materialNm / MeanRoomNm;

        _remnants = new RemnantSegments(job, Law.Longest);
        double[] duals = [.. Relaxation.Worths.Zip(PitchesNm, (worth, pitchNm) => (worth / pitchNm) - _remnants.ScrapPerNm)];
        double plain = (Relaxation.LowerBound / materialNm) - _remnants.ScrapPerNm;
        double scale = Math.Max(Math.Abs(plain), _remnants.Spread / Law.Longest.Nanometres / 10);
        _ratePerMoney = DearestRate / NmPerUnit / (scale > 0 ? Math.Max(scale, Math.Min(duals.Max(Math.Abs), 256 * scale)) : 1);
        DualRates = [.. duals.Select(RateOf)];
        PlainRate = RateOf(plain);
        RateScale = scale > 0 ? RateOf(scale) : DearestRate;

        StageStrips = Stages(mostStages, out int[] stageEnds);
        Patience = FindPatience();
        TermsSection = WriteTerms(stageEnds);
        Terms = new PricedTerms(SectionBytes.Open(TermsSection));
    }

    public Job Job { get; }

    public StockLaw Law { get; }

    public OrderSheet Sheet { get; }

    public SawRules Rules { get; }

    /// <summary>The job as the prices see it: a remnant that max_length would not let go is worth nothing.</summary>
    public Job Priced { get; }

    /// <summary>The relaxation of <see cref="Priced"/>.</summary>
    public Relaxation Relaxation { get; }

    public double[] PitchesNm { get; }

    /// <summary>The mean room of the strips that fit any blank.</summary>
    public double MeanRoomNm { get; }

    /// <summary>The order's material, in mean strips.</summary>
    public double Strips { get; }

    /// <summary>By stage, the material still wanted in the middle of it, in mean strips.</summary>
    public double[] StageStrips { get; }

    /// <summary>By size, the relaxation's worth as a rate.</summary>
    public double[] DualRates { get; }

    /// <summary>The mean of <see cref="DualRates"/> over the order.</summary>
    public double PlainRate { get; }

    /// <summary>The rate that corrections are shares of.</summary>
    public double RateScale { get; }

    public int Patience { get; }

    public byte[] TermsSection { get; }

    public PricedTerms Terms { get; }

    public long RoomNm(Length strip) => Rules.RoomNm(Rules.UsableNm(strip.Nanometres, isNewStrip: true));

    /// <summary>The firmware's strategy, on prices that are not in a table yet.</summary>
    public PricedStrategy CreateStrategy(IPrices prices) =>
        new(Sheet.NewOrder(), [.. Sheet.Lengths.Select(length => length.Nanometres)], Rules, Terms, prices, plan: null);

    /// <summary>The worth of some blanks in the relaxation.</summary>
    public double WorthOf(IReadOnlyList<int> counts)
    {
        double worth = 0;
        for (int size = 0; size < counts.Count; size++)
        {
            worth += counts[size] * Relaxation.Worths[size];
        }

        return worth;
    }

    private Job WithoutForbiddenRemnants()
    {
        Curve value = Job.RemnantValue;
        if (Job.MaxRejectLength is not { } limit || limit >= Law.Longest || value.Points.All(point => point.Money <= 0))
        {
            return Job;
        }

        var longest = new Length(Math.Max(limit.Nanometres, Rules.NeedNm(Sheet.Lengths[^1].Nanometres) - 1));
        double least = Math.Min(0, value.Points.Min(point => point.Money));
        return Job with { RemnantValue = new Curve([.. value.Points.Where(point => point.Length < longest), (longest, value.At(longest)), (longest + Job.GridStep, least)]) };
    }

    private double RateOf(double moneyPerNm) => moneyPerNm * NmPerUnit * _ratePerMoney;

    private long WholeWorth(double money) => (long)Math.Clamp(money * _ratePerMoney, -PricedFormat.MaxWorth, PricedFormat.MaxWorth);

    private int WholeRate(double moneyPerNm) => (int)Math.Clamp(Math.Ceiling(RateOf(moneyPerNm)), -PricedFormat.MaxRate, PricedFormat.MaxRate);

    // Stages shrink by a fixed ratio, down to a quarter of a strip.
    private double[] Stages(int mostStages, out int[] ends)
    {
        double span = Math.Max(4 * Strips, 4);
        int stages = (int)Math.Min(mostStages, Math.Ceiling(Math.Log(span, StageRatio)));
        double ratio = Math.Pow(span, 1.0 / stages);
        ends = [.. Enumerable.Range(1, stages).Select(stage => stage == stages ? 0 : (int)(Worths.WholeOrder / Math.Pow(ratio, stage)))];
        return [.. Enumerable.Range(0, stages).Select(stage => Strips / Math.Pow(ratio, stage + 0.5))];
    }

    private int FindPatience()
    {
        // Where a longer piece is never worth more, cutting a blank always beats rejecting the strip whole.
        double[] values = [Job.RemnantValue.At(default), .. Job.RemnantValue.Points.Select(point => point.Money)];
        if (values.Zip(values.Skip(1)).All(pair => pair.Second <= pair.First))
        {
            return 0;
        }

        // If refusing costs little, it can pay to wait long for a strip that suits.
        double price = Law.Strips.Sum(strip => strip.Probability * Job.PriceOf(strip.Length));
        double refuseCost = Law.Strips.Sum(strip => strip.Probability * Job.CostOf(strip.Length, strip.Length));
        return refuseCost > 0 ? (int)Math.Clamp(2 * price / refuseCost, LeastPatience, PricedFormat.MaxPatience) : LeastPatience;
    }

    private byte[] WriteTerms(int[] stageEnds) => SectionBytes.Write(section =>
    {
        section.Write(Patience);
        section.Write(WholeWorth(_remnants.ScrapPerNm * Rules.TrimNm));
        section.Write(WholeRate(_remnants.BestPerNm));
        section.Write(_remnants.Segments.Count);
        foreach ((long startNm, double value, double valuePerNm) in _remnants.Segments)
        {
            section.Write(startNm);
            section.Write(WholeWorth(value));
            section.Write(WholeRate(valuePerNm));
        }

        section.Write(stageEnds.Length);
        Array.ForEach(stageEnds, section.Write);
    });
}
