using StripCutter.Core.Configuration;
using StripCutter.Core.Faults;
using StripCutter.Core.Hardware;

namespace StripCutter.Core.Motion;

/// <summary>
/// Finds the position at which a sensor changes as the pusher moves forward: roughly at full speed, then again at a
/// creep. The edge is only ever known to lie between two samples, and is measured again if those are too far apart.
/// </summary>
internal sealed class EdgeFinder(Drive drive, RunUp runUp, Sensors sensors, Settings settings, Inputs sensor, bool isActivePastEdge)
{
    private const int MostTries = 10;

    private Phase _phase;
    private long _limitNm;
    private long _beforeNm;
    private long _pastNm;
    private int _crossings;
    private int _tries;
    private bool _sawPast;

    private enum Phase
    {
        Searching,
        RunningUp,
        Creeping,
        Stopping,
    }

    public long EdgeNm => (_beforeNm + _pastNm) / 2;

    private bool IsPastEdge => sensors.Are(sensor) == isActivePastEdge;

    /// <summary>Looks for an edge anywhere between the pusher, which is at rest, and a limit.</summary>
    public void BeginSearch(long limitNm)
    {
        _limitNm = limitNm;
        _tries = 0;
        Sweep(Phase.Searching);
    }

    /// <summary>Measures an edge that was found before.</summary>
    public void BeginRevisit(long edgeNm)
    {
        _limitNm = edgeNm + settings[Setting.ApproachNm];
        _tries = 0;
        RunUpTo(edgeNm);
    }

    /// <returns>True once <see cref="EdgeNm"/> is known and the pusher is at rest.</returns>
    public bool Tick()
    {
        switch (_phase)
        {
            case Phase.RunningUp:
                if (runUp.Tick())
                {
                    CreepOrBackOff();
                }

                return false;
            case Phase.Stopping:
                return drive.HasStopped();
            default:
                Bracket();
                if (IsPastEdge)
                {
                    JudgeBracket();
                }

                return false;
        }
    }

    private void CreepOrBackOff()
    {
        if (IsPastEdge)
        {
            RunUpTo(sensors.PositionNm - settings[Setting.ApproachNm]);
        }
        else
        {
            Sweep(Phase.Creeping);
        }
    }

    private void Sweep(Phase phase)
    {
        _phase = phase;
        _beforeNm = sensors.EarlierPositionNm;
        _crossings = 0;
        _sawPast = false;
        drive.Run(Drive.Forward, isFast: phase == Phase.Searching);
    }

    private void Bracket()
    {
        bool seesPast = sensors.JustSaw(sensor) == isActivePastEdge;
        if (!seesPast)
        {
            _beforeNm = sensors.EarlierPositionNm;
            FaultException.ThrowIf(_beforeNm > _limitNm, Fault.SensorsDisagree);
        }
        else if (!_sawPast)
        {
            _pastNm = sensors.PositionNm;
            _crossings++;
        }

        _sawPast = seesPast;
    }

    private void JudgeBracket()
    {
        // More than one crossing is noise, and nobody can say which of them was the edge.
        bool isSharp = _crossings == 1 && _sawPast && _pastNm - _beforeNm <= (settings[Setting.ToleranceNm] / 6) + settings.NmPerCount;
        if (_phase == Phase.Creeping && isSharp)
        {
            _phase = Phase.Stopping;
            drive.Stop();
        }
        else
        {
            _limitNm = sensors.PositionNm + settings[Setting.ApproachNm];
            RunUpTo(_beforeNm);
        }
    }

    private void RunUpTo(long markNm)
    {
        FaultException.ThrowIf(++_tries > MostTries, Fault.PositionMissed);
        _phase = Phase.RunningUp;
        runUp.Begin(markNm);
    }
}
