// The start of an nRF52840 or nRF52833: its handlers, their ranks, and its anomalies.
//
// Nordic's own start-up works round more of those: 36, 66, 98, 103, 120 and 136. They concern the
// slow clock, the thermometer, NFC, encryption, QSPI and the cause of a reset, which are not used.
#include "clock.h"
#include "inbox.h"
#include "peripherals.h"
#include "radio.h"

#define CHIP_FAMILY REGISTER(0x10000130)
#define CHIP_REVISION REGISTER(0x10000134)
#define FACTORY_RAM_SETTING REGISTER(0x10000258)
#define STORED_DEBUG_ACCESS REGISTER(0x10001208)
#define DEBUG_ACCESS REGISTER(0x40000558)
#define RAM_SETTING REGISTER(0x40000ee4)
#define FLASH_IS_READY REGISTER(0x4001e400)
#define FLASH_IS_WRITABLE REGISTER(0x4001e504)
#define INSTRUCTION_CACHE REGISTER(0x4001e540)
#define INTERRUPT_RANK(number) (*(volatile uint8_t *)(0xe000e400 + (number)))

enum { NRF52840 = 0x08, NRF52833 = 0x0d, DEBUGGER_ALLOWED = 0x5a };

// The lowest number wins. The algorithm runs in the radio's interrupts, which the main loop and so
// all work on requests cannot delay. Only the few instructions that store a received byte outrank
// them, since a step can outlast the UART's six bytes of buffer. A frame's time cannot suffer from
// that, because the timer starts and stamps it without the processor.
enum { UART_RANK = 0 << 5, RADIO_RANK = 1 << 5, TICK_RANK = 2 << 5 };

// A micro:bit v2 refuses an image whose first three handlers here are 0, as one for a v1.
BOARD_VECTORS static void (*const vectors[])(void) = {
    on_fault,
    on_fault,
    on_fault,
    [INTERRUPT_VECTOR(RADIO_INTERRUPT_NUMBER)] = radio_on_frame_end,
    [INTERRUPT_VECTOR(UART_INTERRUPT_NUMBER)] = inbox_fill,
    [INTERRUPT_VECTOR(CLOCK_INTERRUPT_NUMBER)] = radio_on_alarm,
    [INTERRUPT_VECTOR(TICK_INTERRUPT_NUMBER)] = clock_tick};

static void await_flash(void) {
  while (!FLASH_IS_READY) continue;
}

// An older chip can be flashed again unless its owner has locked it. A newer one locks itself at
// each reset, unless a word in flash says otherwise and firmware passes that on. This writes the
// word only where it is erased, so it undoes nobody's choice.
static void stay_open_to_the_debugger(void) {
  if (STORED_DEBUG_ACCESS == UINT32_MAX) {
    FLASH_IS_WRITABLE = 1;
    await_flash();
    STORED_DEBUG_ACCESS = DEBUGGER_ALLOWED;
    await_flash();
    FLASH_IS_WRITABLE = 0;
    await_flash();
  }
  DEBUG_ACCESS = STORED_DEBUG_ACCESS;
}

void board_prepare_chip(void) {
  uint32_t family = CHIP_FAMILY, revision = CHIP_REVISION;
  // Anomaly 115: the first nRF52840 may lose RAM while it sleeps.
  if (family == NRF52840 && revision == 0) {
    RAM_SETTING = (RAM_SETTING & ~0xfu) | (FACTORY_RAM_SETTING & 0xf);
  }
  if ((family == NRF52840 && revision >= 5) || (family == NRF52833 && revision >= 1)) {
    stay_open_to_the_debugger();
  }
  INSTRUCTION_CACHE = 1;
  INTERRUPT_RANK(UART_INTERRUPT_NUMBER) = UART_RANK;
  INTERRUPT_RANK(RADIO_INTERRUPT_NUMBER) = RADIO_RANK;
  INTERRUPT_RANK(CLOCK_INTERRUPT_NUMBER) = RADIO_RANK;
  INTERRUPT_RANK(TICK_INTERRUPT_NUMBER) = TICK_RANK;
}
