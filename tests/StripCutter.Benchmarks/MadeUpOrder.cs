namespace StripCutter.Benchmarks;

/// <summary>A job in millimetres, at 2.5 a metre.</summary>
internal sealed record MadeUpOrder(string Name, IEnumerable<(double Mm, int Quantity)> Blanks, IEnumerable<(double Mm, double Weight)> Stock)
{
    public const double PricePerMm = 0.0025;

    /// <summary>The lines of the job file's [remnant] section.</summary>
    public string Remnant { get; init; } = "";

    public string Saw { get; init; } = "kerf = 3";

    public double ResolutionMm { get; init; } = 1;

    public static void WriteAll(string folder, IEnumerable<MadeUpOrder> orders)
    {
        Directory.CreateDirectory(folder);
        foreach (MadeUpOrder order in orders)
        {
            File.WriteAllText(
                Path.Combine(folder, $"{order.Name}.toml"),
                $"""
                units = "mm"
                resolution = {order.ResolutionMm}
                blanks = [{string.Join(", ", order.Blanks.Select(blank => $"{{ length = {blank.Mm}, quantity = {blank.Quantity} }}"))}]

                [stock]
                lengths = [{string.Join(", ", order.Stock.Select(strip => $"[{strip.Mm}, {strip.Weight}]"))}]
                price_per_metre = {MadeUpOrder.PricePerMm * 1000}

                [remnant]
                {order.Remnant}

                [saw]
                {order.Saw}

                """);
        }
    }
}
