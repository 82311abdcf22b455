using StripCutter.Core.Cutting;
using StripCutter.Core.Progress;

namespace StripCutter.Cli.Panel;

/// <summary>What a machine says of its order. The names are those of <see cref="OrderProgress"/>.</summary>
/// <param name="Order">The blanks still wanted.</param>
/// <param name="LastSize">The size of the last blank, if there is one.</param>
/// <param name="NextSize">The decision for the piece in hand; null while there is no piece.</param>
/// <param name="PieceNm">The length of the piece in hand.</param>
/// <param name="Strips">The strips measured for this order.</param>
/// <param name="UsedNm">The material used.</param>
/// <param name="BlanksNm">The part of it that went into blanks.</param>
internal sealed record Reading(Order Order, int LastSize, int? NextSize, long PieceNm, int Strips, long UsedNm, long BlanksNm);
