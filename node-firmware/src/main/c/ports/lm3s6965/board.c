#include "board.h"

#include "radiorig.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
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
#define INTERRUPT_ENABLE REGISTER(0xe000e100)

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

// A ring, which the interrupt fills and board_read_byte empties.
static volatile uint8_t received[RR_FRAME_SIZE + 64];
static volatile size_t next_in, next_out;

static size_t after(size_t index) {
  return (index + 1) % sizeof received;
}

static void mask_interrupts(void) {
  __asm__ volatile("cpsid i" ::: "memory");
}

static void unmask_interrupts(void) {
  __asm__ volatile("cpsie i" ::: "memory");
}

void board_on_systick(void) {
  millis += TICK_MILLIS;
}

void board_on_uart(void) {
  while (!(UART_FLAGS & UART_NOTHING_RECEIVED)) {
    if (after(next_in) == next_out) {
      UART_INTERRUPTS = 0;  // until there is room
      return;
    }
    received[next_in] = (uint8_t)UART_DATA;
    next_in = after(next_in);
  }
}

void board_init(uint32_t baud) {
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
}

// Sleeps until the next interrupt if no byte is waiting. Returns whether one is.
static bool await_byte(void) {
  mask_interrupts();  // A masked interrupt still ends the sleep, and cannot slip in before it.
  if (next_in == next_out) __asm__ volatile("wfi");
  unmask_interrupts();
  return next_in != next_out;
}

uint32_t board_random(void) {
  while (!await_byte()) continue;
  return (uint32_t)board_now_millis(NULL) << 16 ^ SYSTICK_COUNT;
}

int board_read_byte(void *context, uint32_t wait_millis) {
  (void)context;
  if (next_in == next_out && (wait_millis == 0 || !await_byte())) return RR_NO_BYTE;
  int byte = received[next_out];
  next_out = after(next_out);
  if (UART_INTERRUPTS == 0) {
    mask_interrupts();
    UART_INTERRUPTS = UART_ON_RECEIVING;
    board_on_uart();
    unmask_interrupts();
  }
  return byte;
}

void board_write(void *context, const char *bytes, size_t size) {
  (void)context;
  for (size_t i = 0; i < size; i++) {
    while (UART_FLAGS & UART_TRANSMITTER_FULL) continue;
    UART_DATA = (uint8_t)bytes[i];
  }
}

int64_t board_now_millis(void *context) {
  (void)context;
  mask_interrupts();
  int64_t now = millis;
  unmask_interrupts();
  return now;
}
