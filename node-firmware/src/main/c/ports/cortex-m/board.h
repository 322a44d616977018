// What a Cortex-M board gives to the files of this folder. Its memory.ld names `flash` and `ram`,
// and sets `stack_size`.
#ifndef BOARD_H
#define BOARD_H

#include "radiorig.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define INTERRUPT_ENABLE REGISTER(0xe000e100)

// Marks the board's table of handlers, which follows the hard fault's. These give its indexes.
#define BOARD_VECTORS __attribute__((section(".board_vectors"), used))
#define SYSTICK_VECTOR 11
#define INTERRUPT_VECTOR(number) (12 + (number))

// Resets the chip, so that a radio does not stay on and the rig learns of a reboot.
void on_fault(void);

static inline void mask_interrupts(void) {
  __asm__ volatile("cpsid i" ::: "memory");
}

static inline void unmask_interrupts(void) {
  __asm__ volatile("cpsie i" ::: "memory");
}

// Runs before RAM is set up, so it uses no variable.
void board_prepare_chip(void);

// Starts the UART, with inbox_fill as its handler, and a clock that interrupts every few
// milliseconds. Fills in the names, `boot_random`, `now_millis` and any optional callbacks.
void board_init(rr_config *config, uint32_t baud);

// The byte that the UART has received, or RR_NO_BYTE.
int board_receive(void);

// Lets the UART interrupt for received bytes, or not.
void board_allow_receiving(bool allowed);

// Waits until the UART can take the byte.
void board_send(uint8_t byte);

// The callback of rr_config.
static inline void write_to_uart(void *context, const char *bytes, size_t size) {
  (void)context;
  for (size_t i = 0; i < size; i++) board_send((uint8_t)bytes[i]);
}

#endif
