/* The nRF52833 of a micro:bit v2. The nRF52840 has twice as much of each, in the same places. */
MEMORY {
  flash (rx) : ORIGIN = 0x00000000, LENGTH = 512K
  ram (rw) : ORIGIN = 0x20000000, LENGTH = 128K
}
stack_size = 8K;
