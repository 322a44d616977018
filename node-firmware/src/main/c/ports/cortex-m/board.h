// What a Cortex-M board gives to the files of this folder. Its memory.ld names `flash` and `ram`.
#ifndef BOARD_H
#define BOARD_H

#include "radiorig.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define INTERRUPT_ENABLE REGISTER(0xe000e100)

// Marks the board's table of handlers, which follows the hard fault's. These give its indexes.
#define BOARD_VECTORS __attribute__((section(".board_vectors"), used))
#define SYSTICK_VECTOR 11
#define INTERRUPT_VECTOR(number) (12 + (number))

static inline void mask_interrupts(void) {
  __asm__ volatile("cpsid i" ::: "memory");
}

static inline void unmask_interrupts(void) {
  __asm__ volatile("cpsie i" ::: "memory");
}

// Starts the UART, with inbox_fill as its handler, and a clock that interrupts every few
// milliseconds. Fills in the names, `boot_random`, `now_millis` and any optional callbacks.
void board_init(rr_config *config, uint32_t baud);

// The byte that the UART has received, or RR_NO_BYTE.
int board_receive(void);

// Lets the UART interrupt for received bytes, or not.
void board_allow_receiving(bool allowed);

// Waits until the UART can take the byte.
void board_send(uint8_t byte);

#endif
