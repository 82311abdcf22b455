using StripCutter.Core.Tables;

namespace StripCutter.Planning.Tables;

/// <summary>
/// The law as a table holds it. Each length is a step from the one before, with repeats counted, so that a range takes
/// two entries; and numbers take few bytes, so that the longest list of measured strips still leaves room for a strategy.
/// </summary>
internal static class StockRuns
{
    private const int MostDecimals = 14;

    // In place of a number of decimals: the weight follows as a double.
    private const int AsDouble = 15;
    private const int Repeats = 16;

    public static void Write(BinaryWriter section, IReadOnlyList<StockLength> stock)
    {
        long unitNm = stock.Select(strip => strip.Length.Nanometres).Aggregate(Arithmetic.CommonDivisor);
        section.Write7BitEncodedInt(stock.Count);
        section.Write7BitEncodedInt64(unitNm);
        long StepAt(int index) => (stock[index].Length - (index == 0 ? default : stock[index - 1].Length)).Nanometres / unitNm;
        for (int first = 0, end = 1; first < stock.Count; first = end++)
        {
            while (end < stock.Count && (StepAt(end), stock[end].Weight) == (StepAt(first), stock[first].Weight))
            {
                end++;
            }

            WriteRun(section, end - first, StepAt(first), stock[first].Weight);
        }
    }

    public static List<StockLength> Read(BinaryReader section)
    {
        int total = section.Read7BitEncodedInt();
        long unitNm = section.Read7BitEncodedInt64();
        TableException.Require(total <= Limits.StockLengths);
        List<StockLength> stock = [];
        for (Length length = default; stock.Count < total;)
        {
            long head = section.Read7BitEncodedInt64();
            var step = new Length((head >> 6) * ((head & 32) == 0 ? unitNm : -unitNm));
            int count = (head & Repeats) == 0 ? 1 : section.Read7BitEncodedInt();
            TableException.Require(count >= 1 && count <= total - stock.Count);
            int decimals = (int)(head & AsDouble);
            for (double weight = decimals == AsDouble ? section.ReadDouble() : section.Read7BitEncodedInt64() / TenTo(decimals); count > 0; count--)
            {
                stock.Add(new StockLength(length += step, weight));
            }
        }

        return stock;
    }

    private static void WriteRun(BinaryWriter section, int count, long step, double weight)
    {
        long Digits(int decimals) => (long)Math.Min(Math.Round(weight * TenTo(decimals)), 1L << 49);
        int decimals = Enumerable.Range(0, MostDecimals + 1).FirstOrDefault(decimals => Digits(decimals) / TenTo(decimals) == weight, AsDouble);
        section.Write7BitEncodedInt64((Math.Abs(step) << 6) + (step < 0 ? 32 : 0) + (count > 1 ? Repeats : 0) + decimals);
        if (count > 1)
        {
            section.Write7BitEncodedInt(count);
        }

        if (decimals == AsDouble)
        {
            section.Write(weight);
        }
        else
        {
            section.Write7BitEncodedInt64(Digits(decimals));
        }
    }

    private static double TenTo(int power) => power == 0 ? 1 : 10 * TenTo(power - 1);
}
