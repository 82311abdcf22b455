namespace StripCutter.Core.Hardware;

internal interface IClock
{
    /// <summary>Milliseconds since any fixed moment. It never goes back.</summary>
    long NowMs();
}
