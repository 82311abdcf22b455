namespace StripCutter.Planning.Tests;

internal static class ModelAssert
{
    /// <summary>Holds a cut order to the model's rules, worked out here from true lengths.</summary>
    public static void ObeysTheRules(Job job, CutOrder order)
    {
        List<CutBlank> wanted = [.. job.Blanks.SelectMany(blank => Enumerable.Repeat(new CutBlank(blank.Length, blank.Label), blank.Quantity))];
        foreach (CutStrip strip in order.Strips)
        {
            Length usable = strip.Length - job.Saw.Trim;
            foreach (CutBlank blank in strip.Blanks)
            {
                Assert.IsTrue(usable - blank.Length >= job.Saw.Grip, $"{job.Name}: {blank} does not fit {usable}");
                Assert.IsTrue(wanted.Remove(blank), $"{job.Name}: {blank} is not wanted");
                usable = new Length(Math.Max(0, (usable - blank.Length - job.Saw.Kerf).Nanometres));
            }

            Assert.AreEqual(strip.Blanks.Count == 0 ? strip.Length : usable, strip.Remnant, job.Name);
            if (strip.Remnant > job.MaxRejectLength)
            {
                Assert.IsFalse(wanted.Any(blank => usable - blank.Length >= job.Saw.Grip), $"{job.Name}: {strip.Remnant} may not be rejected");
            }
        }

        Assert.IsEmpty(wanted, job.Name);
    }
}
