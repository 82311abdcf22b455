using System;
using StripCutter.Core.Hardware;

namespace StripCutter.Board;

internal sealed class SystemClock : IClock
{
    public long NowMs() => Environment.TickCount64;
}
