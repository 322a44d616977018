// The UART behind the board's USB port. It also has board.h's calls for receiving and sending.
#ifndef UART_H
#define UART_H

#include <stdint.h>

void uart_init(uint32_t baud);

#endif
