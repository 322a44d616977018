namespace Antmicro.Renode.Peripherals.Radiorig
{
    using System;
    using System.Collections.Generic;
    using System.Linq;
    using System.Runtime.InteropServices;
    using Antmicro.Renode.Core;
    using Antmicro.Renode.Peripherals.CPU;
    using Antmicro.Renode.Peripherals.IRQControllers;
    using Antmicro.Renode.Peripherals.UART;
    using Antmicro.Renode.Time;

    // One emulated board, with its pseudo-terminal and its neighbours. The lab calls it only while
    // all boards stand still. Times are nanoseconds.
    public class Board
    {
        public Board(IMachine machine, int terminal, long poweredAt)
        {
            this.machine = machine;
            this.terminal = terminal;
            this.poweredAt = poweredAt;
            cpu = machine.GetPeripheralsOfType<CortexM>().Single();
            nvic = machine.GetPeripheralsOfType<NVIC>().Single();
            uart = machine.GetPeripheralsOfType<NRF52840_UART>().Single();
            radio = machine.GetPeripheralsOfType<StrictRadio>().Single();
            interrupts = machine.GetPeripheralsOfType<WrappingTimer>().Select(timer => timer.IRQ)
                .Append(radio.IRQ).Append(uart.IRQ).ToArray();
            arrivalAlarm = new Alarm(machine, radio);
            radio.Sent += sent.Add;
            uart.CharReceived += output.Add;
            cpu.IsHalted = poweredAt > 0;
        }

        public void Reach(Board neighbour, int lossDb) => neighbours.Add((neighbour, lossDb));

        public void PassFramesOn()
        {
            foreach(var frame in sent)
            {
                foreach(var (neighbour, lossDb) in neighbours)
                {
                    neighbour.arrivals.Add((frame, frame.PowerDbm - lossDb));
                    neighbour.AwaitNextArrival();
                }
            }
            sent.Clear();
        }

        public void PowerUpIfDue()
        {
            if(poweredAt > 0 && arrivalAlarm.Now >= poweredAt)
            {
                poweredAt = 0;
                cpu.IsHalted = false;
            }
        }

        // The line has no baud rate, and takes the rig's bytes a USB packet at a time. What the
        // terminal has no room for is lost, as on a cable that nobody listens to.
        public void ExchangeBytes()
        {
            if(output.Count > 0)
            {
                write(terminal, output.ToArray(), output.Count);
                output.Clear();
            }
            var count = uart.IRQ.IsSet ? 0 : read(terminal, input, input.Length);
            for(var i = 0; i < count; i++)
            {
                uart.WriteChar(input[i]);
            }
        }

        // How long the boards may run before they meet again. A processor sees neither time pass nor
        // interrupts come until then, and a neighbour must get a frame before it could notice it.
        public long LongestStep()
        {
            var nextEvent = ((BaseClockSource)machine.ClockSource).NearestLimitIn.TotalNanoseconds;
            var step = (long)Math.Min(nextEvent, int.MaxValue) + InterruptDelay;
            if(cpu.IsHalted)
            {
                return step;
            }
            if(interrupts.Any(line => line.IsSet) || IsInHandler)
            {
                return InterruptDelay;
            }
            return IsAsleep ? step : Math.Min(step, radio.LeastNotice);
        }

        private bool IsInHandler => (nvic.ReadDoubleWord(InterruptState) & 0x1ff) != 0;

        private bool IsAsleep => cpu.PC.RawValue >= 2
            && machine.SystemBus.ReadWord(cpu.PC.RawValue - 2) == WaitForInterrupt;

        private void AwaitNextArrival()
        {
            var next = arrivals.OrderBy(arrival => arrival.Frame.Begin).First();
            var time = next.Frame.Begin + StrictRadio.UntilNoticed;
            // Frames that begin together are noticed a nanosecond apart.
            if(time + 1000 < arrivalAlarm.Now)
            {
                Logging.Logger.LogAs(radio, Logging.LogLevel.Error, "the emulator is late with a frame");
            }
            arrivalAlarm.Set(time, () =>
            {
                arrivals.Remove(next);
                radio.Notice(next.Frame, next.StrengthDbm);
                if(arrivals.Count > 0)
                {
                    AwaitNextArrival();
                }
            });
        }

        [DllImport("libc")]
        private static extern nint read(int file, byte[] bytes, nint count);

        [DllImport("libc")]
        private static extern nint write(int file, byte[] bytes, nint count);

        private long poweredAt;
        private readonly int terminal;
        private readonly IMachine machine;
        private readonly CortexM cpu;
        private readonly NVIC nvic;
        private readonly NRF52840_UART uart;
        private readonly StrictRadio radio;
        private readonly GPIO[] interrupts;
        private readonly Alarm arrivalAlarm;
        private readonly byte[] input = new byte[64];
        private readonly List<byte> output = new List<byte>();
        private readonly List<Frame> sent = new List<Frame>();
        private readonly List<(Board Board, int LossDb)> neighbours = new List<(Board, int)>();
        private readonly List<(Frame Frame, int StrengthDbm)> arrivals = new List<(Frame, int)>();

        private const ushort WaitForInterrupt = 0xbf30;
        private const long InterruptState = 0xd04, InterruptDelay = 25000;
    }
}
