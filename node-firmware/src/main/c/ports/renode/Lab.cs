namespace Antmicro.Renode.Peripherals.Radiorig
{
    using System;
    using System.Collections.Generic;
    using System.Diagnostics;
    using System.Linq;
    using System.Runtime.InteropServices;
    using System.Threading;
    using Antmicro.Renode.Core;
    using Antmicro.Renode.Time;

    // Keeps the boards in step. They run one after the other, and meet whenever one of them needs
    // it: before a neighbour could notice a new frame, and soon after each interrupt. So frames begin
    // and are stamped at their exact times, and boards that sleep cost little.
    public class Lab : IExternal
    {
        public Lab(Emulation emulation)
        {
            this.emulation = emulation;
            time = emulation.MasterTimeSource;
            time.AdvanceImmediately = true;
            time.ExecuteInSerial = true;
            time.Quantum = TimeInterval.FromMicroseconds(100);
            time.SyncHook += _ => Meet();
        }

        public void Connect(string name, int terminal, long poweredAtMillis)
        {
            emulation.TryGetMachineByName(name, out var machine);
            boards.Add(new Board(machine, terminal, poweredAtMillis * 1000000));
        }

        // The boards are counted in the order in which they were connected.
        public void Link(int one, int other, int lossDb)
        {
            boards[one].Reach(boards[other], lossDb);
            boards[other].Reach(boards[one], lossDb);
        }

        private void Meet()
        {
            var nowMicros = (long)time.ElapsedVirtualTime.TotalMicroseconds;
            if(getppid() != parent)
            {
                Process.GetCurrentProcess().Kill(); // emulated-nrf was killed, and could not end Renode
            }
            KeepToTheWallClock(nowMicros);
            foreach(var board in boards)
            {
                board.PowerUpIfDue();
                board.ExchangeBytes();
                board.PassFramesOn();
            }
            var stepMicros = boards.Min(board => board.LongestStep()) / 1000;
            time.Quantum = TimeInterval.FromMicroseconds((ulong)Math.Clamp(stepMicros, 1, LongestStepMicros));
            if(!isReady && nowMicros >= BootMicros)
            {
                isReady = true;
                Console.WriteLine("the boards are ready");
            }
        }

        // The boards may fall behind, but never catch up: that would cut their leases short.
        private void KeepToTheWallClock(long nowMicros)
        {
            var aheadMicros = nowMicros + lostMicros - (long)wall.Elapsed.TotalMilliseconds * 1000;
            if(aheadMicros < -LongestStepMicros)
            {
                lostMicros -= aheadMicros + LongestStepMicros;
            }
            else if(aheadMicros >= 1000)
            {
                Thread.Sleep((int)(aheadMicros / 1000));
            }
        }

        [DllImport("libc")]
        private static extern int getppid();

        private bool isReady;
        private readonly int parent = getppid();
        private long lostMicros;
        private readonly Emulation emulation;
        private readonly MasterTimeSource time;
        private readonly Stopwatch wall = Stopwatch.StartNew();
        private readonly List<Board> boards = new List<Board>();

        private const long LongestStepMicros = 10000, BootMicros = 30000;
    }

    public static class LabCommands
    {
        public static void CreateLab(this Emulation emulation, string name)
        {
            emulation.ExternalsManager.AddExternal(new Lab(emulation), name);
        }
    }
}
