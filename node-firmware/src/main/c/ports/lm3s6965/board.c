// The LM3S6965 of qemu's lm3s6965evb: UART0 and a clock.
#include "board.h"

#include "inbox.h"

#define CLOCK_STATUS REGISTER(0x400fe050)
#define CLOCK_CONFIG REGISTER(0x400fe060)
#define UART_CLOCK_GATES REGISTER(0x400fe104)
#define GPIO_CLOCK_GATES REGISTER(0x400fe108)
#define PORT_A_ALTERNATE REGISTER(0x40004420)
#define PORT_A_DIGITAL REGISTER(0x4000451c)
#define UART_DATA REGISTER(0x4000c000)
#define UART_FLAGS REGISTER(0x4000c018)
#define UART_DIVISOR REGISTER(0x4000c024)
#define UART_DIVISOR_64THS REGISTER(0x4000c028)
#define UART_FORMAT REGISTER(0x4000c02c)
#define UART_CONTROL REGISTER(0x4000c030)
#define UART_INTERRUPTS REGISTER(0x4000c038)
#define SYSTICK_CONTROL REGISTER(0xe000e010)
#define SYSTICK_RELOAD REGISTER(0xe000e014)
#define SYSTICK_COUNT REGISTER(0xe000e018)

enum {
  CLOCK_HZ = 50000000,
  CLOCK_8_MHZ_CRYSTAL = 0xe << 6,
  CLOCK_BYPASS_PLL = 1 << 11,
  CLOCK_DIVIDE_BY_4 = 1 << 22 | 3 << 23,
  CLOCK_PLL_LOCKED = 1 << 6,
  TICK_MILLIS = 10,
  SYSTICK_ON_WITH_INTERRUPT = 7,
  UART_PINS = 3,
  UART_INTERRUPT_NUMBER = 5,
  UART_NOTHING_RECEIVED = 1 << 4,
  UART_TRANSMITTER_FULL = 1 << 5,
  UART_8N1_WITH_FIFO = 3 << 5 | 1 << 4,
  UART_ON_BOTH_WAYS = 1 << 0 | 1 << 8 | 1 << 9,
  UART_ON_RECEIVING = 1 << 4 | 1 << 6
};

static volatile int64_t millis;

static void on_systick(void) {
  millis += TICK_MILLIS;
}

BOARD_VECTORS static void (*const vectors[])(void) = {
    [SYSTICK_VECTOR] = on_systick, [INTERRUPT_VECTOR(UART_INTERRUPT_NUMBER)] = inbox_fill};

static int64_t now_millis(void *context) {
  (void)context;
  mask_interrupts();
  int64_t now = millis;
  unmask_interrupts();
  return now;
}

// The board has no source of chance, so this waits for the first byte and takes its exact time.
static uint32_t boot_random(void) {
  while (!inbox_await_byte()) continue;
  return (uint32_t)now_millis(NULL) << 16 ^ SYSTICK_COUNT;
}

void board_prepare_chip(void) {
}

void board_init(rr_config *config, uint32_t baud) {
  CLOCK_CONFIG = CLOCK_8_MHZ_CRYSTAL | CLOCK_DIVIDE_BY_4 | CLOCK_BYPASS_PLL;
  while (!(CLOCK_STATUS & CLOCK_PLL_LOCKED)) continue;
  CLOCK_CONFIG = CLOCK_8_MHZ_CRYSTAL | CLOCK_DIVIDE_BY_4;
  UART_CLOCK_GATES |= 1;
  GPIO_CLOCK_GATES |= 1;

  SYSTICK_RELOAD = CLOCK_HZ / 1000 * TICK_MILLIS - 1;
  SYSTICK_COUNT = 0;
  SYSTICK_CONTROL = SYSTICK_ON_WITH_INTERRUPT;

  uint32_t divisor_64ths = (4u * CLOCK_HZ + baud / 2) / baud;
  PORT_A_ALTERNATE |= UART_PINS;
  PORT_A_DIGITAL |= UART_PINS;
  UART_DIVISOR = divisor_64ths / 64;
  UART_DIVISOR_64THS = divisor_64ths % 64;
  UART_FORMAT = UART_8N1_WITH_FIFO;
  UART_INTERRUPTS = UART_ON_RECEIVING;
  UART_CONTROL = UART_ON_BOTH_WAYS;
  INTERRUPT_ENABLE = 1 << UART_INTERRUPT_NUMBER;

  config->id = "c-cortex-m3";
  config->firmware = "radiorig-c on LM3S6965";
  config->now_millis = now_millis;
  config->boot_random = boot_random();
}

int board_receive(void) {
  return UART_FLAGS & UART_NOTHING_RECEIVED ? RR_NO_BYTE : (uint8_t)UART_DATA;
}

void board_allow_receiving(bool allowed) {
  UART_INTERRUPTS = allowed ? UART_ON_RECEIVING : 0;
}

void board_send(uint8_t byte) {
  while (UART_FLAGS & UART_TRANSMITTER_FULL) continue;
  UART_DATA = byte;
}
