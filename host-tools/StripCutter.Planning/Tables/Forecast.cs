namespace StripCutter.Planning.Tables;

/// <summary>What the planner expects an order to cost. The table keeps it, so that it can be shown without planning again.</summary>
internal readonly record struct Forecast(double ExpectedCost, double StandardError, double LowerBound);
