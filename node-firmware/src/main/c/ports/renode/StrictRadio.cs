namespace Antmicro.Renode.Peripherals.Radiorig
{
    using System;
    using System.Collections.Generic;
    using System.Linq;
    using Antmicro.Renode.Core;
    using Antmicro.Renode.Logging;
    using Antmicro.Renode.Peripherals.Bus;

    // One transmission. Only a radio with the same Channel and Address notices it, and only one
    // with the same Coding finds it intact.
    public class Frame
    {
        public long Begin, End;
        public uint Channel;
        public string Address, Coding;
        public int PowerDbm;
        public byte[] Bytes;
    }

    // The RADIO in Nordic's 1 Mbit mode. Unlike Renode's, it takes time to ramp up, hears only what
    // begins while it listens, and loses frames that overlap. It logs an error, and stays off, where
    // a driver asks for what the chip could not do or the band does not allow. Registers have
    // Nordic's names, and times are nanoseconds.
    public class StrictRadio : IDoubleWordPeripheral, IKnownSize
    {
        public StrictRadio(IMachine machine)
        {
            this.machine = machine;
            alarm = new Alarm(machine, this);
            Reset();
        }

        public void Reset()
        {
            Array.Clear(registers, 0, registers.Length);
            this[Register.Frequency] = 2;
            alarm.Cancel();
            state = State.Disabled;
            interrupts = 0;
            IRQ.Unset();
        }

        public uint ReadDoubleWord(long offset)
        {
            return (Register)offset == Register.State ? (uint)state : this[(Register)offset];
        }

        public void WriteDoubleWord(long offset, uint value)
        {
            var register = (Register)offset;
            if(!Enum.IsDefined(typeof(Register), register))
            {
                this.Log(LogLevel.Error, "the register at 0x{0:x} is not modelled", offset);
                return;
            }
            switch(register)
            {
            case Register.TxEn: RampUp(State.TxRampUp, TransmitRampUp); break;
            case Register.RxEn: RampUp(State.RxRampUp, ListenRampUp); break;
            case Register.Start: Start(); break;
            case Register.Disable: Disable(); break;
            case Register.IntEnSet: interrupts |= value; break;
            case Register.IntEnClr: interrupts &= ~value; break;
            default: this[register] = value; break;
            }
            UpdateInterrupt();
        }

        // A neighbour's frame has come as far as its address.
        public void Notice(Frame frame, int strengthDbm)
        {
            if(frame.Channel != this[Register.Frequency] || strengthDbm < SensitivityDbm)
            {
                return;
            }
            var overlaps = frame.Begin < busyUntil;
            busyUntil = Math.Max(busyUntil, frame.End);
            if(heard != null)
            {
                isSpoilt |= overlaps;
            }
            else if(state == State.Rx && listeningSince <= frame.Begin + ReceiveDelay
                && this[Register.RxAddresses] % 2 == 1 && frame.Address == Address)
            {
                heard = frame;
                isSpoilt = overlaps || frame.Coding != Coding;
                if(HasShortcut(Shortcut.AddressRssiStart))
                {
                    this[Register.RssiSample] = (uint)Math.Max(0, -strengthDbm);
                }
                Raise(Register.EventAddress);
                alarm.Set(frame.End + ReceiveDelay, EndReception);
            }
        }

        // The least time from an instruction now until a neighbour notices a frame that it starts.
        public long LeastNotice => UntilNoticed + (state == State.TxIdle ? 0 : TransmitRampUp);

        public event Action<Frame> Sent;
        public event Action<uint> EventTriggered;

        public GPIO IRQ { get; } = new GPIO();

        public long Size => 0x1000;

        // From a frame's first bit until a listener has its address.
        public const long UntilNoticed = AddressEnd + ReceiveDelay;

        private void RampUp(State ramping, long nanos)
        {
            var problem = Problem();
            if(problem != null)
            {
                this.Log(LogLevel.Error, "it stays off, because {0}", problem);
                return;
            }
            state = ramping;
            readyAt = alarm.Now + nanos;
            alarm.Set(readyAt, () =>
            {
                state = ramping == State.TxRampUp ? State.TxIdle : State.RxIdle;
                Raise(Register.EventReady);
                if(HasShortcut(Shortcut.ReadyStart))
                {
                    Start();
                }
            });
        }

        private string Problem()
        {
            const uint RunningOnCrystal = 0x10001, RamStart = 0x20000000, RamEnd = 0x20040000;
            var buffer = this[Register.PacketPtr];
            if(state != State.Disabled)
            {
                return "it was turned on while it was on";
            }
            if(machine.SystemBus.ReadDoubleWord(0x4000040c) != RunningOnCrystal)
            {
                return "the crystal is not running";
            }
            if(buffer < RamStart || buffer + MaxLength >= RamEnd)
            {
                return "PACKETPTR is not in RAM";
            }
            if(this[Register.Frequency] < 1 || this[Register.Frequency] > 82)
            {
                return "FREQUENCY is outside the band";
            }
            if(!Powers.Contains(PowerDbm))
            {
                return "TXPOWER is none of the chip's";
            }
            var isModelled = this[Register.Mode] == 0 && this[Register.PcnF0] == 8
                && (this[Register.PcnF1] & 0x7ff00) == 0x40000 && (this[Register.CrcCnf] & 3) == 2
                && this[Register.TxAddress] == 0 && (this[Register.Shorts] & ~(uint)Shortcut.All) == 0;
            return isModelled ? null : "only the format of nrf-1m, and four shortcuts, are modelled";
        }

        private void Start()
        {
            if(state == State.RxIdle)
            {
                state = State.Rx;
                listeningSince = alarm.Now;
            }
            else if(state == State.TxIdle)
            {
                Transmit();
            }
        }

        private void Transmit()
        {
            var length = Math.Min(machine.SystemBus.ReadByte(this[Register.PacketPtr]), MaxLength);
            var frame = new Frame
            {
                Begin = alarm.Now,
                End = alarm.Now + AddressEnd + (1 + length + 2) * ByteTime,
                Channel = this[Register.Frequency],
                Address = Address,
                Coding = Coding,
                PowerDbm = PowerDbm,
                Bytes = machine.SystemBus.ReadBytes(this[Register.PacketPtr], 1 + (int)length)
            };
            state = State.Tx;
            sending = frame;
            Sent?.Invoke(frame);
            alarm.Set(frame.Begin + AddressEnd, () =>
            {
                Raise(Register.EventAddress);
                alarm.Set(frame.End, () => End(State.TxIdle));
            });
        }

        private void EndReception()
        {
            var bytes = heard.Bytes.Take(1 + (int)MaxLength).ToArray();
            machine.SystemBus.WriteBytes(bytes, this[Register.PacketPtr]);
            var isIntact = !isSpoilt && bytes.Length == heard.Bytes.Length && heard.Coding == Coding;
            this[Register.CrcStatus] = isIntact ? 1u : 0u;
            End(State.RxIdle);
        }

        private void End(State idle)
        {
            state = idle;
            heard = null;
            Raise(Register.EventEnd);
            if(HasShortcut(Shortcut.EndDisable))
            {
                Disable();
            }
        }

        private void Disable()
        {
            if(state == State.Tx)
            {
                sending.Coding = "cut off";
            }
            alarm.Cancel();
            heard = null;
            state = State.Disabled;
            Raise(Register.EventDisabled);
        }

        private void Raise(Register happened)
        {
            this[happened] = 1;
            EventTriggered?.Invoke((uint)happened);
            UpdateInterrupt();
        }

        // Bit n of INTENSET belongs to the n-th event.
        private void UpdateInterrupt()
        {
            IRQ.Set(Enumerable.Range(0, 5).Any(n => (interrupts >> n & 1) != 0
                && this[Register.EventReady + 4 * n] != 0));
        }

        private bool HasShortcut(Shortcut shortcut) => (this[Register.Shorts] & (uint)shortcut) != 0;

        private uint this[Register register]
        {
            get => registers[(int)register / 4];
            set => registers[(int)register / 4] = value;
        }

        private uint MaxLength => this[Register.PcnF1] & 0xff;

        private int PowerDbm => (sbyte)this[Register.TxPower];

        private string Address => $"{this[Register.Prefix0] & 0xff} {this[Register.Base0]}";

        private string Coding => string.Join(" ", this[Register.PcnF1] >> 24, this[Register.DataWhiteIv] | 0x40,
            this[Register.CrcCnf], this[Register.CrcPoly], this[Register.CrcInit]);

        private State state;
        private uint interrupts;
        private long readyAt, listeningSince, busyUntil;
        private Frame heard, sending;
        private bool isSpoilt;
        private readonly uint[] registers = new uint[0x400];
        private readonly Alarm alarm;
        private readonly IMachine machine;

        private static readonly HashSet<int> Powers =
            new HashSet<int> { -40, -20, -16, -12, -8, -4, 0, 2, 3, 4, 5, 6, 7, 8 };

        private const long TransmitRampUp = 130300, ListenRampUp = 140300, ReceiveDelay = 9400;
        private const long ByteTime = 8000, AddressEnd = 6 * ByteTime;
        private const int SensitivityDbm = -93;

        private enum State { Disabled = 0, RxRampUp = 1, RxIdle = 2, Rx = 3, TxRampUp = 9, TxIdle = 10, Tx = 11 }

        private enum Shortcut { ReadyStart = 1, EndDisable = 2, AddressRssiStart = 0x10, All = 0x113 }

        private enum Register
        {
            TxEn = 0x000, RxEn = 0x004, Start = 0x008, Disable = 0x010,
            EventReady = 0x100, EventAddress = 0x104, EventEnd = 0x10c, EventDisabled = 0x110,
            Shorts = 0x200, IntEnSet = 0x304, IntEnClr = 0x308, CrcStatus = 0x400,
            PacketPtr = 0x504, Frequency = 0x508, TxPower = 0x50c, Mode = 0x510, PcnF0 = 0x514, PcnF1 = 0x518,
            Base0 = 0x51c, Prefix0 = 0x524, TxAddress = 0x52c, RxAddresses = 0x530,
            CrcCnf = 0x534, CrcPoly = 0x538, CrcInit = 0x53c, RssiSample = 0x548, State = 0x550, DataWhiteIv = 0x554
        }
    }
}
