namespace Antmicro.Renode.Peripherals.Radiorig
{
    using Antmicro.Renode.Logging;
    using Antmicro.Renode.Peripherals.Bus;

    // The PPI channels that join TIMER0 and the radio. Renode's PPI holds each task back until all
    // boards next meet in time; here it follows its event at once, as on the chip.
    public class FixedChannels : IDoubleWordPeripheral, IKnownSize
    {
        public FixedChannels(WrappingTimer timer, StrictRadio radio)
        {
            timer.EventTriggered += offset =>
            {
                Pass(20, offset == 0x140, radio, 0x000); // COMPARE[0] to TXEN
                Pass(21, offset == 0x140, radio, 0x004); // COMPARE[0] to RXEN
                Pass(22, offset == 0x144, radio, 0x010); // COMPARE[1] to DISABLE
            };
            radio.EventTriggered += offset =>
            {
                Pass(26, offset == 0x104, timer, 0x044); // ADDRESS to CAPTURE[1]
                Pass(27, offset == 0x10c, timer, 0x048); // END to CAPTURE[2]
            };
        }

        public uint ReadDoubleWord(long offset) => enabled;

        public void WriteDoubleWord(long offset, uint value)
        {
            switch(offset)
            {
            case 0x500: enabled = value; break;
            case 0x504: enabled |= value; break;
            case 0x508: enabled &= ~value; break;
            default: this.Log(LogLevel.Error, "only the fixed channels are modelled"); break;
            }
        }

        public void Reset() => enabled = 0;

        public long Size => 0x1000;

        private void Pass(int channel, bool isItsEvent, IDoubleWordPeripheral target, long task)
        {
            if(isItsEvent && (enabled >> channel & 1) != 0)
            {
                target.WriteDoubleWord(task, 1);
            }
        }

        private uint enabled;
    }
}
