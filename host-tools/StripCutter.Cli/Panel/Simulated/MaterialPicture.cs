using StripCutter.Cli.Output;
using StripCutter.Core.Cutting;
using StripCutter.Core.Progress;
using StripCutter.Planning;
using StripCutter.Simulator;
using StripCutter.Simulator.Machine;

namespace StripCutter.Cli.Panel.Simulated;

/// <summary>Marks the planned blanks on the piece in the machine.</summary>
internal sealed class MaterialPicture(Job job, OrderSheet sheet)
{
    private readonly SawRules _rules = job.CreateRules();

    public IReadOnlyList<PartPicture> PartsOf(Piece? piece, OrderProgress progress, IEnumerable<int> sizesLeft)
    {
        if (piece is null || progress.Holding == Holding.Nothing)
        {
            return piece is null ? [] : [new PartPicture(0, piece.LengthMm, ["not yet measured"])];
        }

        List<PartPicture> parts = [];
        Dictionary<int, int> madeBefore = [];
        long leftNm = _rules.UsableNm(progress.PieceNm, progress.Holding == Holding.NewStrip);
        foreach (int size in sizesLeft)
        {
            madeBefore[size] = madeBefore.GetValueOrDefault(size, progress.Order.Made(size) - 1) + 1;
            CutBlank blank = sheet.BlankAfter(size, madeBefore[size]);
            parts.Add(new PartPicture(Mm(leftNm - blank.Length.Nanometres), Mm(blank.Length.Nanometres), NamesOf(blank)));
            leftNm = _rules.LeftNm(leftNm, blank.Length.Nanometres);
        }

        return [new PartPicture(0, Mm(parts.Count == 0 ? progress.PieceNm : leftNm), [], IsRemnant: true), .. parts];
    }

    /// <summary>Until the stroke is booked, the blank is still one of the piece's parts.</summary>
    public PartPicture? OffcutOf(Workshop shop, OrderProgress progress)
    {
        if (shop.Saw.Lane is not { IsOffcutAtBlade: true, Offcuts: [.., var offcut] } || progress.IsStrokeOpen)
        {
            return null;
        }

        bool isBlank = progress.LastSize != OrderProgress.NoSize && !(offcut.IsFirstOfStrip && _rules.TrimNm > 0);
        return new PartPicture(0, offcut.LengthMm, isBlank ? NamesOf(sheet.BlankAfter(progress.LastSize, progress.Order.Made(progress.LastSize) - 1)) : []);
    }

    private static double Mm(long nm) => new Length(nm).In(Unit.Millimetre);

    private string[] NamesOf(CutBlank blank)
    {
        string length = LengthText.Bare(blank.Length, job.Units);
        return [$"{Words.Plain(blank.Label)} {length}".TrimStart(), length];
    }
}
