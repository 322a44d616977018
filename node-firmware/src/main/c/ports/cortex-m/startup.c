// The start of the vector table, and what runs before main.
#include <string.h>

#include "board.h"

#define RESET_CONTROL REGISTER(0xe000ed0c)
#define RESET_THE_CHIP 0x05fa0004

// From sections.ld.
extern char data_in_flash[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

int main(void);
void on_reset(void);

static void halt(void) {
  for (;;) __asm__ volatile("wfi");
}

void on_fault(void) {
  RESET_CONTROL = RESET_THE_CHIP;
  halt();
}

void on_reset(void) {
  board_prepare_chip();
  memcpy(data_start, data_in_flash, (size_t)(data_end - data_start));
  memset(bss_start, 0, (size_t)(bss_end - bss_start));
  main();
  halt();
}

__attribute__((section(".vectors"), used)) static const struct {
  char *stack_pointer;
  void (*reset)(void), (*non_maskable)(void), (*hard_fault)(void);
} vectors = {stack_top, on_reset, on_fault, on_fault};
