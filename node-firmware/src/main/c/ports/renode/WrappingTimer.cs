namespace Antmicro.Renode.Peripherals.Radiorig
{
    using Antmicro.Renode.Core;
    using Antmicro.Renode.Peripherals.Timers;

    // Renode's TIMER, which counts to 64 bits, made to wrap at the width of BITMODE.
    public class WrappingTimer : NRF52840_Timer
    {
        public WrappingTimer(IMachine machine) : base(machine, numberOfEvents: 4)
        {
            wrap = new Alarm(machine, this);
        }

        public override void WriteDoubleWord(long offset, uint value)
        {
            if(offset == Width)
            {
                bits = new[] { 16, 8, 24, 32 }[value & 3];
                return;
            }
            base.WriteDoubleWord(offset, value);
            if(offset == Start || offset == Clear)
            {
                var nanos = (1L << bits + (int)ReadDoubleWord(Prescaler)) * 1000 / 16;
                wrap.Set(wrap.Now + nanos, () => WriteDoubleWord(Clear, 1));
            }
        }

        private int bits = 16;
        private readonly Alarm wrap;

        private const long Start = 0x000, Clear = 0x00c, Width = 0x508, Prescaler = 0x510;
    }
}
