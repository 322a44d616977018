// The vector table, and what runs before main.
#include <string.h>

#include "board.h"

// From memory.ld.
extern char data_in_flash[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

int main(void);
void on_reset(void);

static void halt(void) {
  for (;;) __asm__ volatile("wfi");
}

void on_reset(void) {
  memcpy(data_start, data_in_flash, (size_t)(data_end - data_start));
  memset(bss_start, 0, (size_t)(bss_end - bss_start));
  main();
  halt();
}

// Exception numbers, less one for the stack pointer that comes before them.
enum { RESET = 0, NON_MASKABLE = 1, HARD_FAULT = 2, SYSTICK = 14, UART0 = 20 };

__attribute__((section(".vectors"), used)) static const struct {
  char *stack_pointer;
  void (*handlers[UART0 + 1])(void);
} vectors = {stack_top,
             {[RESET] = on_reset,
              [NON_MASKABLE] = halt,
              [HARD_FAULT] = halt,
              [SYSTICK] = board_on_systick,
              [UART0] = board_on_uart}};
