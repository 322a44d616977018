// The library on a Cortex-M with 16 KiB of RAM or more, with the rig on its UART.
#include "board.h"
#include "inbox.h"
#include "radiorig.h"

#define BAUD 115200
#define MAX_MESSAGES 64

static const rr_algorithm *const algorithms[] = {&rr_kb,        &rr_kb_fast, &rr_tdma, &rr_decay,
                                                 &rr_piecemeal, &rr_sturdy,  NULL};
static char packet[4096 + 1], image[512], texts[2048];
static rr_held_message messages[MAX_MESSAGES];
static int64_t state[2560 / sizeof(int64_t)];

static rr_config config = {.read_byte = inbox_read_byte,
                           .write = write_to_uart,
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
  board_init(&config, BAUD);
  if (!rr_device_init(&device, &config)) return 1;
  rr_serial_init(&serial, &device, BAUD);
  while (rr_serial_poll(&serial, 1000)) continue;
  return 0;
}
