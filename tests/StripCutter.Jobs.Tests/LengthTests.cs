using CsCheck;
using StripCutter.Planning;

namespace StripCutter.Jobs.Tests;

[TestClass]
public sealed class LengthTests
{
    private const string Seed = "0000000000a1";

    [TestMethod]
    [DataRow("1' 11-5/8\"")]
    [DataRow("1' 11 5/8\"")]
    [DataRow("23 80/128")]
    [DataRow("1'-11 5/8\"")]
    [DataRow("1' - 11 5/8")]
    [DataRow("1’11⅝”")]
    [DataRow("1ft. 11.625in.")]
    [DataRow("23-5/8''")]
    [DataRow("23 5/8\"\"")]
    [DataRow("~ 23 5⁄8 Inches")]
    [DataRow("23.625")]
    [DataRow("600.075mm")]
    [DataRow("60,0075 см")]
    [DataRow("6.00075E-01 m")]
    public void One_length_has_many_spellings_and_prints_as_on_a_tape(string text)
    {
        Length length = LengthParser.Parse(text, Unit.Inch);

        Assert.AreEqual(Length.Mm(600.075m), length);
        Assert.AreEqual("23 5/8 in", length.ToString(Unit.Inch));
    }

    [TestMethod]
    [DataRow("1 250,5", 1250.5)]
    [DataRow("1\u202F250", 1250)]
    [DataRow("1'250.5", 1250.5)]
    [DataRow("1,250.5", 1250.5)]
    [DataRow("1.250,5", 1250.5)]
    [DataRow("1.250", 1.25)]
    [DataRow("１２５０", 1250)]
    [DataRow(".5", 0.5)]
    [DataRow("1/8", 3.175)]
    [DataRow("1 1/2 mm", 1.5)]
    [DataRow("8'", 2438.4)]
    public void Numbers_are_read_in_any_spelling(string text, double mm) =>
        Assert.AreEqual(Length.Mm((decimal)mm), LengthParser.Parse(text, Unit.Millimetre));

    [TestMethod]
    [DataRow("1,250", "1250 or 1.25")]
    [DataRow("7 1/2", "feet or inches")]
    [DataRow("−3", "negative")]
    [DataRow("11/2", "not a length")]
    [DataRow("1/0", "not a length")]
    [DataRow("5-6", "not a length")]
    [DataRow("5' 40", "not a length")]
    [DataRow("12 34", "not a length")]
    [DataRow("1.2.3", "not a length")]
    [DataRow("2 yd", "not a length")]
    [DataRow("NaN", "not a length")]
    [DataRow("", "not a length")]
    [DataRow("9e27 m", "past the limit")]
    public void What_is_unclear_is_refused(string text, string words) =>
        Assert.Contains(words, Assert.ThrowsExactly<InputException>(() => LengthParser.Parse(text, Unit.Foot)).Message);

    [TestMethod]
    public void A_printed_length_parses_back_to_itself()
    {
        // Any nanometre, whole micrometres, and marks on a tape, from tiny to the limit.
        Gen<Length> lengths =
            from stepNm in Gen.OneOf(1L, 1_000L, 396_875L)
            from mostNm in Gen.OneOf(10_000_000L, 10_000_000_000L, Limits.Longest.Nanometres)
            from steps in Gen.Long[0, mostNm / stepNm]
            select new Length(steps * stepNm);
        var dice = PCG.Parse(Seed);

        for (int turn = 0; turn < 2000; turn++)
        {
            Length length = lengths.Generate(dice, null, out _);
            foreach (Unit unit in Enum.GetValues<Unit>())
            {
                Assert.AreEqual(length, LengthParser.Parse(LengthText.Bare(length, unit), unit));
                Assert.AreEqual(length, LengthParser.Parse(length.ToString(unit), Unit.Centimetre));
            }
        }
    }
}
