using StripCutter.Board;
using StripCutter.Core.Configuration;
using StripCutter.Core.Control;
using StripCutter.Core.Hardware;

namespace StripCutter.DeviceTests;

/// <summary>The firmware on a <see cref="ToySaw"/>, set up with <see cref="SmallTable.TwoBlanks"/>.</summary>
internal sealed class ToyShop
{
    private const int MostTicks = 20_000;

    public ToyShop()
    {
        Firmware = Boot();
        Firmware.Setup.SettingsStore.Save(new Settings
        {
            [Setting.BladeNm] = ToySaw.BladeUm * 1_000L,
            [Setting.FastCoastNm] = 0,
            [Setting.SlowCoastNm] = 0,
        });

        SmallTable table = SmallTable.TwoBlanks();
        Flash.Append(Firmware.Setup.Slots.SpareName, table.Bytes, 0, table.LengthBytes);
        Firmware.Setup.InstallSpare(table.Checksum);
        Restart();
    }

    public ToySaw Saw { get; } = new();

    public MemoryFlash Flash { get; } = new();

    public ToyLine Line { get; } = new();

    public Core.Firmware Firmware { get; private set; }

    public void Restart()
    {
        Firmware = Boot();
        Tick(10);
    }

    public void PressStart()
    {
        Tick(10);
        Saw.Held |= Inputs.StartButton;
        Tick(10);
        Saw.Held &= ~Inputs.StartButton;
    }

    /// <summary>Presses start, and runs until the machine stands or reaches a step.</summary>
    public void RunUntil(Step step)
    {
        PressStart();
        for (int ticks = 0; ticks < MostTicks && Firmware.Controller.State == MachineState.Running && Firmware.Controller.Step != step; ticks++)
        {
            Tick(1);
        }
    }

    public void Tick(int count)
    {
        for (; count > 0; count--)
        {
            Firmware.Tick();
            Saw.PassOneTick();
        }
    }

    private Core.Firmware Boot() => new(Saw, Saw, Saw, Flash, new NativeCrc32(), Line, listener: Saw);
}
