using StripCutter.Planning;

namespace StripCutter.Jobs;

/// <summary>The words and marks that people write for units.</summary>
internal static class UnitNames
{
    private static readonly Dictionary<string, Unit> Names = new (Unit Unit, string Names)[]
    {
        (Unit.Millimetre, "mm millimetre millimetres millimeter millimeters мм"),
        (Unit.Centimetre, "cm centimetre centimetres centimeter centimeters zentimeter см"),
        (Unit.Metre, "m metre metres meter meters metro metros м"),
        (Unit.Inch, "in inch inches \" zoll pouce pouces pulg pulgada pulgadas дюйм дюймы"),
        (Unit.Foot, "ft foot feet ' pied pieds pies"),
    }.SelectMany(entry => entry.Names.Split(' ').Select(name => (name, entry.Unit))).ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static Unit? Find(string name) => Names.TryGetValue(name, out Unit unit) ? unit : null;

    public static Unit Parse(string name) =>
        Find(name.Trim()) ?? throw new InputException($"{Quote.Text(name)} is not a unit of length.", "Use mm, cm, m, in or ft.");
}
