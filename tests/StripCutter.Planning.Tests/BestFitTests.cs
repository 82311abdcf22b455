using StripCutter.Core.Cutting;
using StripCutter.Planning.Costing;

namespace StripCutter.Planning.Tests;

[TestClass]
public sealed class BestFitTests
{
    [TestMethod]
    public void Best_fit_uses_as_much_of_every_strip_as_any_set_of_wanted_blanks_can()
    {
        Job job = Shop.DayOfWork(lengths: 7, 250, 1900, each: 9);
        SawRules rules = job.CreateRules();
        var run = new DryRun(job, new BestFit(job));
        Order order = new OrderSheet(job).NewOrder();
        foreach (Length strip in new StockLaw(job).Draw(seed: 1).Take(100))
        {
            long usableNm = rules.UsableNm(strip.Nanometres, isNewStrip: true);
            long mostNm = MostUsedNm(rules.RoomNm(usableNm), size: 0);

            Assert.AreEqual(usableNm - mostNm, run.Cut(strip, order).Nanometres);
            if (order.IsComplete)
            {
                order.Restart();
            }
        }

        long MostUsedNm(long roomNm, int size) => size == order.SizeCount ? 0 : Enumerable.Range(0, order.Wanted(size) + 1)
            .Select(count => count * rules.PitchNm(order.LengthNm(size)))
            .Where(usedNm => usedNm <= roomNm)
            .Max(usedNm => usedNm + MostUsedNm(roomNm - usedNm, size + 1));
    }
}
