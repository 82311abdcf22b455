namespace StripCutter.Core.Cutting;

/// <summary>The one question that the machine asks, whatever kind of table answers it.</summary>
internal interface IStrategy
{
    /// <param name="pieceNm">The piece's whole length; for a new strip, before the trim.</param>
    /// <param name="isNewStrip">Whether nothing has been cut from it yet.</param>
    /// <param name="order">The blanks still wanted.</param>
    /// <returns>The size to cut next, or <see cref="Decision.Reject"/>.</returns>
    int Decide(long pieceNm, bool isNewStrip, Order order);
}
