// The start of the vector table, and what runs before main.
#include <string.h>

#include "board.h"

// From sections.ld.
extern char data_in_flash[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

int main(void);
void on_reset(void);

void halt(void) {
  for (;;) __asm__ volatile("wfi");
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
} vectors = {stack_top, on_reset, halt, halt};
