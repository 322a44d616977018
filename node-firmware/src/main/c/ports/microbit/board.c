// The micro:bit v1, with its nRF51822. The rest of its firmware is in ports/nordic.
#include "board.h"

#include "clock.h"
#include "inbox.h"
#include "peripherals.h"
#include "wiring.h"

#define RAM_BANKS_0_AND_1 REGISTER(0x40000524)
#define RAM_BANKS_2_AND_3 REGISTER(0x40000554)

enum { BOTH_BANKS_ON = 3 };

// The display is wired as three rows of nine columns. The LEDs of the first row are enough, so
// nothing is multiplexed: the left, middle and right ones of the top line, and the fourth line.
const board_wiring wiring = {.name = "microbit",
                             .firmware = "radiorig-c on micro:bit v1",
                             .sending_pin = 24,
                             .receiving_pin = 25,
                             .transmit_led = 1 << 4,
                             .hear_led = 1 << 5,
                             .done_led = 1 << 6,
                             .identify_led = 0x1f << 7,
                             .always_high = 1 << 12 | 1 << 13,
                             .always_low = 1 << 14 | 1 << 15};

BOARD_VECTORS static void (*const vectors[])(void) = {
    [INTERRUPT_VECTOR(UART_INTERRUPT_NUMBER)] = inbox_fill,
    [INTERRUPT_VECTOR(TICK_INTERRUPT_NUMBER)] = clock_tick};

// A bank that earlier firmware has turned off can stay off through a reset.
void board_prepare_chip(void) {
  RAM_BANKS_0_AND_1 |= BOTH_BANKS_ON;
  RAM_BANKS_2_AND_3 |= BOTH_BANKS_ON;
}
