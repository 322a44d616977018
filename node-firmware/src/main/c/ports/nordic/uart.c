#include "uart.h"

#include "peripherals.h"
#include "wiring.h"

#define UART_START_RECEIVING REGISTER(0x40002000)
#define UART_START_SENDING REGISTER(0x40002008)
#define UART_HAS_RECEIVED REGISTER(0x40002108)
#define UART_HAS_SENT REGISTER(0x4000211c)
#define UART_INTERRUPTS_ON REGISTER(0x40002304)
#define UART_INTERRUPTS_OFF REGISTER(0x40002308)
#define UART_ENABLE REGISTER(0x40002500)
#define UART_SENDING_PIN REGISTER(0x4000250c)
#define UART_RECEIVING_PIN REGISTER(0x40002514)
#define UART_RECEIVED REGISTER(0x40002518)
#define UART_TO_SEND REGISTER(0x4000251c)
#define UART_BAUD_RATE REGISTER(0x40002524)

enum { PIN_OUTPUT = 3, PIN_INPUT_PULLED_UP = 3 << 2, UART_ON = 4, UART_ON_RECEIVING = 1 << 2 };

void uart_init(uint32_t baud) {
  uint32_t sending = wiring.sending_pin, receiving = wiring.receiving_pin;
  PINS_HIGH(sending / 32) = 1u << sending % 32;
  PIN_CONFIG(sending) = PIN_OUTPUT;
  PIN_CONFIG(receiving) = PIN_INPUT_PULLED_UP;
  UART_SENDING_PIN = sending;
  UART_RECEIVING_PIN = receiving;
  // A fraction of 16 MHz in 32 bits, of which the upper 20 count.
  UART_BAUD_RATE = (baud * 1024 + 15625 / 2) / 15625 << 12;
  UART_ENABLE = UART_ON;
  UART_START_RECEIVING = 1;
  UART_START_SENDING = 1;
  board_allow_receiving(true);
  INTERRUPT_ENABLE = 1 << UART_INTERRUPT_NUMBER;
}

int board_receive(void) {
  if (!UART_HAS_RECEIVED) return RR_NO_BYTE;
  clear_event(&UART_HAS_RECEIVED);  // first, since reading sets it again if another byte waits
  return (uint8_t)UART_RECEIVED;
}

void board_allow_receiving(bool allowed) {
  if (allowed) {
    UART_INTERRUPTS_ON = UART_ON_RECEIVING;
  } else {
    UART_INTERRUPTS_OFF = UART_ON_RECEIVING;
  }
}

void board_send(uint8_t byte) {
  UART_TO_SEND = byte;
  while (!UART_HAS_SENT) continue;
  clear_event(&UART_HAS_SENT);
}
