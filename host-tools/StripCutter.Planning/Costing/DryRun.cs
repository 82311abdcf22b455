using StripCutter.Core.Cutting;

namespace StripCutter.Planning.Costing;

/// <summary>Follows a strategy step by step as the machine does, with no motion and no measuring error.</summary>
internal sealed class DryRun(Job job, IStrategy strategy)
{
    private readonly Lazy<OrderSheet> _sheet = new(() => new OrderSheet(job));
    private readonly SawRules _rules = job.CreateRules();

    /// <summary>Cuts the order again and again. An order that the strips do not finish is left out.</summary>
    public IEnumerable<CutOrder> CutOrders(IEnumerable<Length> strips)
    {
        Order order = _sheet.Value.NewOrder();
        List<CutStrip> used = [];
        foreach (Length strip in strips)
        {
            List<CutBlank> blanks = [];
            Length remnant = Cut(strip, order, size => blanks.Add(_sheet.Value.BlankAfter(size, order.Made(size))));
            used.Add(new CutStrip(strip, blanks, remnant));
            if (order.IsComplete)
            {
                yield return CutOrder.Of(job, used);
                order.Restart();
                used = [];
            }
        }
    }

    /// <summary>Cuts one strip, counts its blanks off the order, and returns the remnant.</summary>
    public Length Cut(Length strip, Order order, Action<int>? beforeCounting = null) => CutOn(strip, isNewStrip: true, order, beforeCounting);

    /// <summary>The same for any piece.</summary>
    public Length CutOn(Length piece, bool isNewStrip, Order order, Action<int>? beforeCounting = null)
    {
        for (long pieceNm = piece.Nanometres; ; isNewStrip = false)
        {
            int size = strategy.Decide(pieceNm, isNewStrip, order);
            if (size == Decision.Reject)
            {
                return new Length(pieceNm);
            }

            beforeCounting?.Invoke(size);
            order.CountMade(size);
            pieceNm = _rules.LeftNm(_rules.UsableNm(pieceNm, isNewStrip), order.LengthNm(size));
        }
    }
}
