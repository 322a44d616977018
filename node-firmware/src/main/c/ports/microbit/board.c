// The nRF51822 of a micro:bit v1: the UART behind its USB port, two timers and the random numbers.
#include "board.h"

#include "inbox.h"
#include "leds.h"
#include "protocol/hex.h"

#define CHIP_ID REGISTER(0x10000060)
#define CRYSTAL_START REGISTER(0x40000000)
#define CRYSTAL_STARTED REGISTER(0x40000100)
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
#define TIMER_START(timer) REGISTER(0x40008000 + 0x1000 * (timer))
#define TIMER_CAPTURE(timer) REGISTER(0x40008040 + 0x1000 * (timer))
#define TIMER_HAS_MATCHED(timer) REGISTER(0x40008140 + 0x1000 * (timer))
#define TIMER_SHORTCUTS(timer) REGISTER(0x40008200 + 0x1000 * (timer))
#define TIMER_INTERRUPTS_ON(timer) REGISTER(0x40008304 + 0x1000 * (timer))
#define TIMER_WIDTH(timer) REGISTER(0x40008508 + 0x1000 * (timer))
#define TIMER_PRESCALER(timer) REGISTER(0x40008510 + 0x1000 * (timer))
#define TIMER_VALUE(timer) REGISTER(0x40008540 + 0x1000 * (timer))
#define RANDOM_START REGISTER(0x4000d000)
#define RANDOM_STOP REGISTER(0x4000d004)
#define RANDOM_IS_READY REGISTER(0x4000d100)
#define RANDOM_BYTE REGISTER(0x4000d508)
#define PINS_HIGH REGISTER(0x50000508)
#define PIN_CONFIG(pin) REGISTER(0x50000700 + 4 * (pin))

enum {
  SENDING_PIN = 24,
  RECEIVING_PIN = 25,
  PIN_OUTPUT = 3,
  PIN_INPUT_PULLED_UP = 3 << 2,
  UART_ON = 4,
  UART_ON_RECEIVING = 1 << 2,
  UART_INTERRUPT_NUMBER = 2,
  CLOCK_TIMER = 0,  // the only one with 32 bits
  TICK_TIMER = 1,
  TICK_INTERRUPT_NUMBER = 9,
  TIMER_32_BITS = 3,
  TIMER_AT_1_MHZ = 4,
  TIMER_CLEAR_ON_MATCH = 1,
  TIMER_ON_MATCH = 1 << 16
};

static volatile int64_t millis;
static uint32_t counted_micros;

static uint32_t now_micros(void *context) {
  (void)context;
  TIMER_CAPTURE(CLOCK_TIMER) = 1;
  return TIMER_VALUE(CLOCK_TIMER);
}

// The time comes from the other timer, so a tick that is missed loses none.
static void on_tick(void) {
  TIMER_HAS_MATCHED(TICK_TIMER) = 0;
  uint32_t passed_millis = (now_micros(NULL) - counted_micros) / 1000;
  counted_micros += passed_millis * 1000;
  millis += passed_millis;
  leds_tick();
}

BOARD_VECTORS static void (*const vectors[])(void) = {
    [INTERRUPT_VECTOR(UART_INTERRUPT_NUMBER)] = inbox_fill,
    [INTERRUPT_VECTOR(TICK_INTERRUPT_NUMBER)] = on_tick};

static int64_t now_millis(void *context) {
  (void)context;
  mask_interrupts();
  int64_t now = millis;
  unmask_interrupts();
  return now;
}

static void start_timers(void) {
  TIMER_WIDTH(CLOCK_TIMER) = TIMER_32_BITS;
  TIMER_PRESCALER(CLOCK_TIMER) = TIMER_AT_1_MHZ;
  TIMER_START(CLOCK_TIMER) = 1;
  TIMER_PRESCALER(TICK_TIMER) = TIMER_AT_1_MHZ;
  TIMER_VALUE(TICK_TIMER) = LEDS_TICK_MILLIS * 1000;
  TIMER_SHORTCUTS(TICK_TIMER) = TIMER_CLEAR_ON_MATCH;
  TIMER_INTERRUPTS_ON(TICK_TIMER) = TIMER_ON_MATCH;
  TIMER_START(TICK_TIMER) = 1;
}

static void start_uart(uint32_t baud) {
  PINS_HIGH = 1u << SENDING_PIN;
  PIN_CONFIG(SENDING_PIN) = PIN_OUTPUT;
  PIN_CONFIG(RECEIVING_PIN) = PIN_INPUT_PULLED_UP;
  UART_SENDING_PIN = SENDING_PIN;
  UART_RECEIVING_PIN = RECEIVING_PIN;
  // A fraction of 16 MHz in 32 bits, of which the upper 20 count.
  UART_BAUD_RATE = (baud * 1024 + 15625 / 2) / 15625 << 12;
  UART_ENABLE = UART_ON;
  UART_START_RECEIVING = 1;
  UART_START_SENDING = 1;
  board_allow_receiving(true);
}

static uint32_t boot_random(void) {
  uint32_t number = 0;
  RANDOM_START = 1;
  for (int i = 0; i < 4; i++) {
    while (!RANDOM_IS_READY) continue;
    number = number << 8 | RANDOM_BYTE;
    RANDOM_IS_READY = 0;
  }
  RANDOM_STOP = 1;
  return number;
}

void board_init(rr_config *config, uint32_t baud) {
  static char id[] = "microbit-XXXXXXXX";
  CRYSTAL_START = 1;
  while (!CRYSTAL_STARTED) continue;
  leds_init();
  start_timers();
  start_uart(baud);
  INTERRUPT_ENABLE = 1 << UART_INTERRUPT_NUMBER | 1 << TICK_INTERRUPT_NUMBER;

  rr_hex_write(id + sizeof "microbit", 8, CHIP_ID);
  config->id = id;
  config->firmware = "radiorig-c on micro:bit v1";
  config->boot_random = boot_random();
  config->now_millis = now_millis;
  config->now_micros = now_micros;
  config->identify = leds_identify;
  config->show = leds_show;
}

int board_receive(void) {
  if (!UART_HAS_RECEIVED) return RR_NO_BYTE;
  UART_HAS_RECEIVED = 0;  // first, since reading sets it again if another byte waits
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
  UART_HAS_SENT = 0;
}
