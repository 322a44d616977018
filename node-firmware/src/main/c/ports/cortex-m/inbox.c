#include "inbox.h"

#include "board.h"

static volatile uint8_t ring[RR_FRAME_SIZE + 64];
static volatile size_t next_in, next_out;
static volatile bool is_full;

static size_t after(size_t index) {
  return index + 1 == sizeof ring ? 0 : index + 1;
}

void inbox_fill(void) {
  int byte;
  while (after(next_in) != next_out && (byte = board_receive()) != RR_NO_BYTE) {
    ring[next_in] = (uint8_t)byte;
    next_in = after(next_in);
  }
  is_full = after(next_in) == next_out;
  if (is_full) board_allow_receiving(false);
}

bool inbox_await_byte(void) {
  mask_interrupts();  // A masked interrupt still ends the sleep, and cannot slip in before it.
  if (next_in == next_out) __asm__ volatile("wfi");
  unmask_interrupts();
  return next_in != next_out;
}

int inbox_read_byte(void *context, uint32_t wait_millis) {
  (void)context;
  if (next_in == next_out && (wait_millis == 0 || !inbox_await_byte())) return RR_NO_BYTE;
  int byte = ring[next_out];
  next_out = after(next_out);
  if (is_full) {
    mask_interrupts();
    board_allow_receiving(true);
    inbox_fill();
    unmask_interrupts();
  }
  return byte;
}
