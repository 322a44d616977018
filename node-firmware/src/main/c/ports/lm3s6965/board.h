// The LM3S6965 evaluation board, as far as the library needs it: UART0 and a clock.
#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>
#include <stdint.h>

void board_init(uint32_t baud);

// The board has no source of chance, so this waits for the first byte and takes its exact time.
uint32_t board_random(void);

// The callbacks of rr_config.
int board_read_byte(void *context, uint32_t wait_millis);
void board_write(void *context, const char *bytes, size_t size);
int64_t board_now_millis(void *context);

// For the vector table.
void board_on_systick(void);
void board_on_uart(void);

#endif
