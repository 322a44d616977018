// The library on an nRF52, with the rig on its UART and its radio for runs on the air.
#include "board.h"
#include "inbox.h"
#include "radio.h"

#define BAUD 115200
#define MAX_MESSAGES 64
#define JOURNAL_SIZE 8192

static const rr_algorithm *const algorithms[] = {&rr_kb,        &rr_kb_fast, &rr_tdma, &rr_decay,
                                                 &rr_piecemeal, &rr_sturdy,  NULL};
static char packet[16384 + 1], image[1024], texts[MAX_MESSAGES * 256];
static rr_held_message messages[MAX_MESSAGES];
static int64_t state[4096 / sizeof(int64_t)];
static rr_journal_entry journal[JOURNAL_SIZE];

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
static rr_air_adapter adapter;
static rr_serial serial;

int main(void) {
  board_init(&config, BAUD);
  if (!rr_device_init(&device, &config)) return 1;
  if (!rr_device_add_radio(&device, &adapter, &nrf52_radio, journal, JOURNAL_SIZE)) return 1;
  rr_serial_init(&serial, &device, BAUD);
  while (rr_serial_poll(&serial, 1000)) continue;
  return 0;
}
