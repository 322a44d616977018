namespace Antmicro.Renode.Peripherals.Radiorig
{
    using System;
    using Antmicro.Renode.Core;
    using Antmicro.Renode.Time;

    // Does one thing at an exact time of a board's clock. All times are nanoseconds.
    public class Alarm
    {
        public Alarm(IMachine machine, IEmulationElement owner)
        {
            this.machine = machine;
            machine.ClockSource.AddClockEntry(new ClockEntry(1, 1000000000, Ring, owner, "alarm",
                enabled: false, workMode: WorkMode.OneShot));
        }

        // Replaces what was set before.
        public void Set(long time, Action action)
        {
            this.action = action;
            var delay = (ulong)Math.Max(1, time - Now);
            machine.ClockSource.ExchangeClockEntryWith(Ring,
                entry => entry.With(period: delay, value: 0, enabled: true));
        }

        public void Cancel()
        {
            machine.ClockSource.ExchangeClockEntryWith(Ring, entry => entry.With(enabled: false));
        }

        public long Now => (long)machine.ClockSource.CurrentValue.TotalNanoseconds;

        private void Ring() => action();

        private Action action;
        private readonly IMachine machine;
    }
}
