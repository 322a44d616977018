// Starts a board with an nRF51 or nRF52, and takes its id and its random number from the chip.
#include "board.h"

#include <string.h>

#include "clock.h"
#include "leds.h"
#include "protocol/hex.h"
#include "uart.h"
#include "wiring.h"

#define CHIP_ID REGISTER(0x10000060)
#define RANDOM_START REGISTER(0x4000d000)
#define RANDOM_STOP REGISTER(0x4000d004)
#define RANDOM_IS_READY REGISTER(0x4000d100)
#define RANDOM_BYTE REGISTER(0x4000d508)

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

static const char *board_id(void) {
  static char id[sizeof "fifteen-letters-XXXXXXXX"];
  size_t length = strlen(wiring.name);
  memcpy(id, wiring.name, length);
  id[length] = '-';
  rr_hex_write(id + length + 1, 8, CHIP_ID);
  return id;
}

void board_init(rr_config *config, uint32_t baud) {
  leds_init();
  clock_init();
  uart_init(baud);
  config->id = board_id();
  config->firmware = wiring.firmware;
  config->boot_random = boot_random();
  config->now_millis = clock_now_millis;
  config->now_micros = clock_now_micros;
  config->identify = leds_identify;
  config->show = leds_show;
}
