using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using StripCutter.Cli.Output;
using StripCutter.Cli.Report.Charts;
using StripCutter.Planning;

namespace StripCutter.Cli.Report;

/// <summary>Fills the report's template. The template's engine escapes all text, so a label can never become markup.</summary>
internal static class ReportPage
{
    private static readonly TemplateOptions Options = new TemplateOptionsBuilder()
        .WithFileProvider(new EmbeddedTemplates())
        .WithModelNamesComparer(StringComparer.OrdinalIgnoreCase)
        .WithStrictVariables()
        .WithStrictFilters()
        .Build();

    public static byte[] Write(Plan plan, IProgress<double>? progress, CancellationToken cancellation)
    {
        var study = new Study(plan, progress, cancellation);
        var report = new
        {
            Name = Words.Plain(plan.Job.Name),
            Units = plan.Job.Units.Symbol(),
            Blanks = Words.Count(study.Sheet.Quantities.Sum(), "blank"),
            Lengths = Words.Count(study.Sheet.Lengths.Count, "length"),
            Lines = plan.Job.Blanks.Count,
            HasPrices = plan.Job.Price is not null,
            Table = new { Method = PlanView.NameOf(plan.Method), Size = ByteSize.Show(plan.TableBytes), plan.Checksum },
            Summary = new Summary(study),
            Spread = CostSpread.Draw(study),
            Law = new StripLaw(study),
            Map = StrategyMap.Draw(study),
            Sample = new SampleOrder(study),
            Material = new MaterialUse(study),
            JobText = Describe(plan.Job),
        };

        using var source = new StreamReader(OpenTemplate("report.liquid")!);
        IFluidTemplate template = new FluidParser().Parse(source.ReadToEnd());
        return Encoding.UTF8.GetBytes(template.Render(new TemplateContext(report, Options), HtmlEncoder.Create(UnicodeRanges.All)));
    }

    /// <summary>As <c>check</c> prints it, a line at a time.</summary>
    private static string[] Describe(Job job)
    {
        using var text = new StringWriter();
        JobView.Print(new Terminal(text, TextWriter.Null), job);
        return text.ToString().Split(text.NewLine, StringSplitOptions.RemoveEmptyEntries);
    }

    private static Stream? OpenTemplate(string name) => typeof(ReportPage).Assembly.GetManifestResourceStream(typeof(ReportPage), $"Page.{name}");

    private sealed class EmbeddedTemplates : ITemplateFileProvider
    {
        public ValueTask<TemplateSourceInfo?> GetFileInfoAsync(string subpath, TemplateContext context, CancellationToken cancellationToken)
        {
            using Stream? found = OpenTemplate(subpath);
            return new(found is null ? null : new TemplateSourceInfo(lastModified: default, _ => new(OpenTemplate(subpath)!), subpath));
        }
    }
}
