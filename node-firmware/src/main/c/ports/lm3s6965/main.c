// The library on a Cortex-M3: the LM3S6965 of qemu's lm3s6965evb, with the rig on UART0.
#include "board.h"
#include "radiorig.h"

#define BAUD 115200
#define MAX_MESSAGES 64

static const rr_algorithm *const algorithms[] = {&rr_kb, &rr_kb_fast, &rr_tdma, &rr_decay, NULL};
static char packet[4096 + 1], image[512], texts[2048];
static rr_held_message messages[MAX_MESSAGES];
static int64_t state[RR_STATE_SIZE / sizeof(int64_t)];

static rr_config config = {.read_byte = board_read_byte,
                           .write = board_write,
                           .now_millis = board_now_millis,
                           .id = "c-cortex-m3",
                           .firmware = "radiorig-c on LM3S6965",
                           .algorithms = algorithms,
                           .packet_buffer = packet,
                           .packet_size = sizeof packet,
                           .image_buffer = image,
                           .image_size = sizeof image,
                           .messages = messages,
                           .max_messages = MAX_MESSAGES,
                           .text_buffer = texts,
                           .text_size = sizeof texts,
                           .state_buffer = state,
                           .state_size = sizeof state};
static rr_device device;
static rr_serial serial;

int main(void) {
  board_init(BAUD);
  config.boot_random = board_random();
  if (!rr_device_init(&device, &config)) return 1;
  rr_serial_init(&serial, &device, BAUD);
  while (rr_serial_poll(&serial, 1000)) continue;
  return 0;
}
