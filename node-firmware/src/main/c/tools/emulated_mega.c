// An Arduino Mega 2560 on simavr, with its USB serial port as a pseudo-terminal. For Linux.
// It runs at 16 MHz and no faster, and its line carries a byte in ten bit times.
#define _GNU_SOURCE

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_hex.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

enum { CYCLES_PER_MILLI = 16000, BOOTLOADER_MILLIS = 2000, MOST_CATCH_UP_MILLIS = 20 };
enum { UNTOUCHED = 0xa5, BITS_PER_BYTE = 10 };
enum { UCSR0A = 0xc0, DOUBLE_SPEED = 2, UBRR0L = 0xc4, UBRR0H = 0xc5 };

static const char usage[] =
    "Usage: emulated-mega [--no-reset] SKETCH.hex PORT\n"
    "Makes PORT a link to the board's serial port. Opening it resets the board, which is then\n"
    "deaf for two seconds, as under its bootloader. SIGTERM ends it with a summary.\n";

typedef struct board {
  avr_t *avr;
  avr_uart_t *uart;
  int line, openings;  // the pseudo-terminal's master, and an inotify watch on its other end
  bool is_uart_full;
  int64_t played_millis, lost_millis;
} board;

static volatile sig_atomic_t is_ending;

static void on_signal(int number) {
  (void)number;
  is_ending = true;
}

static void require(bool condition, const char *what) {
  if (condition) return;
  perror(what);
  exit(1);
}

static int64_t now_millis(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/// The line ///////////////////////////////////////////////////////////////////////////////////////

static void on_uart(avr_irq_t *irq, uint32_t value, void *context) {
  board *mega = context;
  uint8_t byte = (uint8_t)value;
  if (irq->irq != UART_IRQ_OUTPUT) {
    mega->is_uart_full = irq->irq == UART_IRQ_OUT_XOFF && value;
  } else if (write(mega->line, &byte, 1) != 1) {
    fputs("emulated-mega: nothing reads the port, so a byte is lost\n", stderr);
  }
}

// simavr counts a parity bit that the line does not have.
static void set_byte_time(board *mega) {
  const uint8_t *registers = mega->avr->data;
  unsigned divisor = 1u + registers[UBRR0L] + 256u * registers[UBRR0H];
  mega->uart->cycles_per_byte =
      BITS_PER_BYTE * divisor * (registers[UCSR0A] & DOUBLE_SPEED ? 8 : 16);
}

static void feed_uart(board *mega) {
  uint8_t byte;
  while (!mega->is_uart_full && read(mega->line, &byte, 1) == 1) {
    avr_raise_irq(mega->uart->io.irq + UART_IRQ_INPUT, byte);
  }
}

static void open_line(board *mega, const char *link) {
  struct termios settings;
  mega->line = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
  require(mega->line >= 0 && grantpt(mega->line) == 0 && unlockpt(mega->line) == 0, "pty");
  const char *path = ptsname(mega->line);
  int far_end = open(path, O_RDWR | O_NOCTTY);
  require(far_end >= 0 && tcgetattr(far_end, &settings) == 0, path);
  cfmakeraw(&settings);
  require(tcsetattr(far_end, TCSANOW, &settings) == 0 && close(far_end) == 0, path);
  mega->openings = inotify_init1(IN_NONBLOCK);
  require(inotify_add_watch(mega->openings, path, IN_OPEN) >= 0, path);
  require(symlink(path, link) == 0, link);
}

static bool was_opened(const board *mega) {
  char events[1024];
  return read(mega->openings, events, sizeof events) > 0;
}

static bool is_closed(const board *mega) {
  struct pollfd line = {.fd = mega->line};
  return poll(&line, 1, 0) > 0 && line.revents & POLLHUP;
}

/// The chip ///////////////////////////////////////////////////////////////////////////////////////

static void reset(board *mega) {
  avr_reset(mega->avr);
  mega->uart->flags = 0;  // neither sleep while the sketch polls, nor echo its output
  mega->is_uart_full = false;
}

static void load(board *mega, const char *sketch) {
  uint32_t size, start;
  uint8_t *code = read_ihex_file(sketch, &size, &start);
  require(code != NULL, sketch);
  avr_t *avr = mega->avr = avr_make_mcu_by_name("atmega2560");
  require(avr && avr_init(avr) == 0, "simavr");
  avr->frequency = CYCLES_PER_MILLI * 1000;
  avr_loadcode(avr, code, size, start);
  free(code);
  memset(avr->data + avr->ioend + 1, UNTOUCHED, (size_t)(avr->ramend - avr->ioend));
  for (avr_io_t *io = avr->io_port; io; io = io->next) {
    if (io->irq_ioctl_get == AVR_IOCTL_UART_GETIRQ('0')) mega->uart = (avr_uart_t *)io;
  }
  for (int irq = UART_IRQ_OUTPUT; irq <= UART_IRQ_OUT_XOFF; irq++) {
    avr_irq_register_notify(mega->uart->io.irq + irq, on_uart, mega);
  }
  reset(mega);
}

static void play_a_milli(board *mega) {
  set_byte_time(mega);
  feed_uart(mega);
  for (avr_cycle_count_t end = mega->avr->cycle + CYCLES_PER_MILLI; mega->avr->cycle < end;) {
    int state = avr_run(mega->avr);
    if (state != cpu_Crashed && state != cpu_Done) continue;
    fputs("emulated-mega: the sketch has crashed or halted\n", stderr);
    is_ending = true;
    return;
  }
  mega->played_millis++;
}

static void sit_in_bootloader(board *mega) {
  char dropped[256];
  for (int64_t until = now_millis() + BOOTLOADER_MILLIS; now_millis() < until; usleep(1000)) {
    while (read(mega->line, dropped, sizeof dropped) > 0) continue;
    if (was_opened(mega)) until = now_millis() + BOOTLOADER_MILLIS;
  }
}

// The stack grows down towards the sketch's data, and has never reached the longest untouched run.
static size_t unused_ram(const avr_t *avr) {
  size_t longest = 0, run = 0;
  for (size_t at = avr->ioend + 1u; at <= avr->ramend; at++) {
    run = avr->data[at] == UNTOUCHED ? run + 1 : 0;
    if (run > longest) longest = run;
  }
  return longest;
}

static void run(board *mega, bool resets) {
  for (int64_t due = now_millis(); !is_ending;) {
    if (resets && was_opened(mega)) {
      sit_in_bootloader(mega);
      reset(mega);
      due = now_millis();
    }
    if (is_closed(mega)) {  // The board stands still, which spares the host.
      usleep(10000);
      due = now_millis();
      continue;
    }
    play_a_milli(mega);
    int64_t behind = now_millis() - due++;
    if (behind <= 0) usleep(1000);
    if (behind > MOST_CATCH_UP_MILLIS) {
      mega->lost_millis += behind - MOST_CATCH_UP_MILLIS;
      due += behind - MOST_CATCH_UP_MILLIS;
    }
  }
}

int main(int argc, char **argv) {
  bool resets = argc < 2 || strcmp(argv[1], "--no-reset") != 0;
  if (argc != (resets ? 3 : 4)) {
    fputs(usage, stderr);
    return 2;
  }
  const char *link = argv[argc - 1];
  board mega = {0};
  signal(SIGTERM, on_signal);
  signal(SIGINT, on_signal);
  load(&mega, argv[argc - 2]);
  open_line(&mega, link);
  fprintf(stderr, "emulated-mega: listening on %s\n", link);
  run(&mega, resets);
  unlink(link);
  fprintf(stderr,
          "emulated-mega: ran for %.1f s, fell %.1f s behind, and left %zu bytes of RAM unused\n",
          (double)mega.played_millis / 1000, (double)mega.lost_millis / 1000, unused_ram(mega.avr));
  return 0;
}
