// The timer turns the radio on, and stamps the address of a frame that it hears, over the chip's
// fixed PPI channels. So no time on the air depends on how soon an interrupt is served. A task ends
// with its frame or with an alarm, and the radio is off between any two tasks.
//
// Anomalies 102, 106 and 107 are the nRF52832's. Neither of these chips has them, and their remedy
// would cost 3 dB.
#include "radio.h"

#include <string.h>

#include "clock.h"
#include "peripherals.h"

// The names on the right are Nordic's.
#define RADIO(offset) REGISTER(0x40001000 + (offset))
#define RADIO_TURN_OFF RADIO(0x010)            // TASKS_DISABLE
#define RADIO_HAS_ADDRESS RADIO(0x104)         // EVENTS_ADDRESS
#define RADIO_HAS_ENDED RADIO(0x10c)           // EVENTS_END
#define RADIO_SHORTCUTS RADIO(0x200)           // SHORTS
#define RADIO_INTERRUPTS_ON RADIO(0x304)       // INTENSET
#define RADIO_IS_INTACT RADIO(0x400)           // CRCSTATUS
#define RADIO_BUFFER RADIO(0x504)              // PACKETPTR
#define RADIO_CHANNEL RADIO(0x508)             // FREQUENCY
#define RADIO_POWER RADIO(0x50c)               // TXPOWER
#define RADIO_MODE RADIO(0x510)                // MODE
#define RADIO_HEADER_FORMAT RADIO(0x514)       // PCNF0
#define RADIO_FRAME_FORMAT RADIO(0x518)        // PCNF1
#define RADIO_ADDRESS_BASE RADIO(0x51c)        // BASE0
#define RADIO_ADDRESS_PREFIX RADIO(0x524)      // PREFIX0
#define RADIO_SENDING_ADDRESS RADIO(0x52c)     // TXADDRESS
#define RADIO_HEARING_ADDRESSES RADIO(0x530)   // RXADDRESSES
#define RADIO_CRC_FORMAT RADIO(0x534)          // CRCCNF
#define RADIO_CRC_POLYNOMIAL RADIO(0x538)      // CRCPOLY
#define RADIO_CRC_START RADIO(0x53c)           // CRCINIT
#define RADIO_MINUS_DBM RADIO(0x548)           // RSSISAMPLE
#define RADIO_STATE RADIO(0x550)               // STATE
#define RADIO_WHITENING_START RADIO(0x554)     // DATAWHITEIV
#define PPI_CHANNELS_ON REGISTER(0x4001f504)   // CHENSET
#define PPI_CHANNELS_OFF REGISTER(0x4001f508)  // CHENCLR

enum {
  START_WHEN_READY = 1 << 0,  // SHORTS
  TURN_OFF_AT_END = 1 << 1,
  MEASURE_AT_ADDRESS = 1 << 4,
  STOP_MEASURING_WHEN_OFF = 1 << 8,
  INTERRUPT_AT_END = 1 << 3,  // INTENSET
  NORDIC_1_MBIT = 0,          // MODE
  LENGTH_OF_8_BITS = 8,       // PCNF0, which leaves the preamble at 8 bits
  BASE_OF_4_BYTES = 4 << 16,  // PCNF1
  WHITENED = 1 << 25,
  CRC_OF_2_BYTES = 2,  // CRCCNF
  CRC_WITHOUT_ADDRESS = 1 << 8,
  STATE_OFF = 0  // STATE
};

// The channels of CLOCK_TIMER, and the fixed PPI channels that join the first two to the radio.
enum { TURN_ON_CHANNEL = 0, STAMP_CHANNEL = 1, ALARM_CHANNEL = 2 };
enum { PPI_TRANSMIT = 1 << 20, PPI_LISTEN = 1 << 21, PPI_STAMP = 1 << 26 };

enum {
  MAX_FRAME = 251,
  // A channel is the MHz above 2,400. The chip goes up to 100, but the band ends at 2,483.5 MHz.
  LOWEST_CHANNEL = 2,
  HIGHEST_CHANNEL = 80,
  DEFAULT_CHANNEL = 76,  // above Wi-Fi's channel 11, and below Bluetooth's advertising at 80
  DEFAULT_POWER_DBM = 0
};

// In microseconds.
enum {
  // Nordic specifies 140, and its own stacks count on 130 where the radio does not turn round by
  // itself. A listener may be early, so it takes the longer time.
  TRANSMIT_RAMP_UP = 130,
  LISTEN_RAMP_UP = 140,
  // From a frame's first bit to its stamp: preamble and address, and the receiver's delay of 9.4.
  UNTIL_STAMP = 8 + 40 + 9,
  // A timer channel that is set to a time this near may be passed before it is set.
  SOONEST = 3,
  // What is left of this after the ramp-up covers the copying of a frame.
  LEAD = 185
};

static struct {
  rr_task_source next;  // NULL while the radio is idle
  void *user;
  bool is_listening, awaits_address;
  uint32_t longest;  // the bytes of the longest frame that this task can have
  uint32_t late_micros;
} driver;

// The radio reads and writes this by DMA: the length, and then the frame.
static uint8_t buffer[1 + MAX_FRAME];

/// Timing /////////////////////////////////////////////////////////////////////////////////////////

// From any moment of a frame until it must have ended.
static uint32_t longest_frame_micros(void) {
  return 72 + 8 * driver.longest + UNTIL_STAMP;
}

// By how much it is too late to set a channel to that time, or 0.
static uint32_t lateness(uint32_t time) {
  int32_t micros = (int32_t)(clock_now_micros(NULL) + SOONEST - time);
  return micros > 0 ? (uint32_t)micros : 0;
}

// Replaces the last alarm. One for a time that has passed rings at once.
static void set_alarm(uint32_t time) {
  mask_interrupts();
  TIMER_VALUE(CLOCK_TIMER, ALARM_CHANNEL) = time + lateness(time);
  clear_event(&TIMER_HAS_MATCHED(CLOCK_TIMER, ALARM_CHANNEL));
  unmask_interrupts();
}

// Returns false, and leaves the radio off, if it is too late for that.
static bool turn_on_at(uint32_t time, uint32_t ppi_channels) {
  mask_interrupts();
  driver.late_micros = lateness(time);
  if (driver.late_micros == 0) {
    TIMER_VALUE(CLOCK_TIMER, TURN_ON_CHANNEL) = time;
    PPI_CHANNELS_ON = ppi_channels;
  }
  unmask_interrupts();
  return driver.late_micros == 0;
}

static void turn_off(void) {
  PPI_CHANNELS_OFF = PPI_TRANSMIT | PPI_LISTEN | PPI_STAMP;
  (void)PPI_CHANNELS_OFF;  // waits for the write, after which the timer cannot turn it on again
  RADIO_TURN_OFF = 1;
  while (RADIO_STATE != STATE_OFF) continue;
  clear_event(&RADIO_HAS_ADDRESS);
  clear_event(&RADIO_HAS_ENDED);
  driver.is_listening = driver.awaits_address = false;
  driver.late_micros = 0;
}

static void go_idle(void) {
  TIMER_INTERRUPTS_OFF(CLOCK_TIMER) = TIMER_ON_MATCH(ALARM_CHANNEL);
  clear_event(&TIMER_HAS_MATCHED(CLOCK_TIMER, ALARM_CHANNEL));
  driver.next = NULL;
}

/// Tasks //////////////////////////////////////////////////////////////////////////////////////////

// The radio receives as many bytes as the length says, up to this limit, before it checks the CRC.
// So the limit keeps a length that a collision has garbled from costing the next round too.
static void limit_frames(size_t size) {
  driver.longest = size > 0 && size < MAX_FRAME ? (uint32_t)size : MAX_FRAME;
  RADIO_FRAME_FORMAT = driver.longest | BASE_OF_4_BYTES | WHITENED;
}

// Each of these two returns the time of the alarm that ends the task if no frame does.

static uint32_t begin_transmitting(const rr_radio_task *task) {
  limit_frames(task->size);
  buffer[0] = (uint8_t)driver.longest;
  memcpy(buffer + 1, task->frame, buffer[0]);
  if (!turn_on_at(task->at - TRANSMIT_RAMP_UP, PPI_TRANSMIT)) return clock_now_micros(NULL);
  return task->at + longest_frame_micros() + LEAD;  // even if the ramp-up is slower than believed
}

static uint32_t begin_listening(const rr_radio_task *task) {
  limit_frames(task->size);
  if (!turn_on_at(task->at - LISTEN_RAMP_UP, PPI_LISTEN | PPI_STAMP)) return clock_now_micros(NULL);
  driver.is_listening = driver.awaits_address = true;
  return task->until + UNTIL_STAMP + 1;
}

static bool has_heard_a_frame(void) {
  if (!driver.is_listening || !RADIO_HAS_ENDED || !RADIO_IS_INTACT) return false;
  __asm__ volatile("" ::: "memory");  // only now may the buffer be read
  return buffer[0] <= driver.longest;
}

static void go_on_to_next_task(void) {
  rr_radio_outcome outcome = {.late_micros = driver.late_micros};
  if (has_heard_a_frame()) {
    outcome.frame = buffer + 1;
    outcome.size = buffer[0];
    outcome.began = TIMER_VALUE(CLOCK_TIMER, STAMP_CHANNEL) - UNTIL_STAMP;
    outcome.strength_dbm = (int8_t)(0 - (int)(RADIO_MINUS_DBM & 0x7f));
  }
  turn_off();
  rr_radio_task task = driver.next(driver.user, &outcome);
  if (task.kind == RR_TASK_FINISH) {
    go_idle();
  } else {
    set_alarm(task.kind == RR_TASK_TRANSMIT ? begin_transmitting(&task)
              : task.kind == RR_TASK_LISTEN ? begin_listening(&task)
                                            : task.at);
  }
}

// Either interrupt may still be pending from a task that is over. Its event is then clear.

void radio_on_frame_end(void) {
  if (driver.next && RADIO_HAS_ENDED) go_on_to_next_task();
}

void radio_on_alarm(void) {
  if (!driver.next || !TIMER_HAS_MATCHED(CLOCK_TIMER, ALARM_CHANNEL)) return;
  if (driver.awaits_address && RADIO_HAS_ADDRESS) {
    driver.awaits_address = false;
    set_alarm(clock_now_micros(NULL) + longest_frame_micros());
  } else {
    go_on_to_next_task();
  }
}

/// The port ///////////////////////////////////////////////////////////////////////////////////////

static int32_t or_default(int32_t value, int32_t otherwise) {
  return value == RR_RADIO_DEFAULT ? otherwise : value;
}

static const char *check(void *context, const rr_tuning *tuning) {
  (void)context;
  int32_t channel = or_default(tuning->channel, DEFAULT_CHANNEL);
  int32_t dbm = or_default(tuning->power_dbm, DEFAULT_POWER_DBM);
  if (channel < LOWEST_CHANNEL || channel > HIGHEST_CHANNEL) {
    return "the channel must be from 2 to 80, which is 2402 to 2480 MHz";
  }
  bool has_power = dbm == -40 || (dbm >= -20 && dbm <= 0 && dbm % 4 == 0) || (dbm >= 2 && dbm <= 8);
  return has_power ? NULL : "the power must be -40, -20, -16, -12, -8, -4, 0 or 2 to 8 dBm";
}

static void configure(const rr_tuning *tuning) {
  RADIO_CHANNEL = (uint32_t)or_default(tuning->channel, DEFAULT_CHANNEL);
  RADIO_POWER = (uint8_t)or_default(tuning->power_dbm, DEFAULT_POWER_DBM);
  RADIO_MODE = NORDIC_1_MBIT;
  RADIO_HEADER_FORMAT = LENGTH_OF_8_BITS;
  // Unlike the preamble, without long runs of equal bits, and not the micro:bit runtime's address.
  RADIO_ADDRESS_BASE = 0x9b4e72c6;
  RADIO_ADDRESS_PREFIX = 0x6d;
  RADIO_SENDING_ADDRESS = 0;
  RADIO_HEARING_ADDRESSES = 1 << 0;
  RADIO_WHITENING_START = 0x58;
  // Anomaly 245: with whitening, a CRC that includes the address can be wrong.
  RADIO_CRC_FORMAT = CRC_OF_2_BYTES | CRC_WITHOUT_ADDRESS;
  RADIO_CRC_POLYNOMIAL = 0x11021;
  RADIO_CRC_START = 0xffff;
  RADIO_BUFFER = (uint32_t)(uintptr_t)buffer;
  RADIO_SHORTCUTS =
      START_WHEN_READY | TURN_OFF_AT_END | MEASURE_AT_ADDRESS | STOP_MEASURING_WHEN_OFF;
  RADIO_INTERRUPTS_ON = INTERRUPT_AT_END;
}

static void start(void *context, const rr_tuning *tuning, rr_task_source next, void *user) {
  if (check(context, tuning)) return;  // not even firmware that skips the check leaves the band
  configure(tuning);
  set_alarm(clock_now_micros(NULL));
  mask_interrupts();
  driver.next = next;
  driver.user = user;
  TIMER_INTERRUPTS_ON(CLOCK_TIMER) = TIMER_ON_MATCH(ALARM_CHANNEL);
  INTERRUPT_ENABLE = 1 << RADIO_INTERRUPT_NUMBER | 1 << CLOCK_INTERRUPT_NUMBER;
  unmask_interrupts();
}

static void stop(void *context) {
  (void)context;
  mask_interrupts();
  go_idle();
  turn_off();
  unmask_interrupts();
}

const rr_radio nrf52_radio = {.phy = "nrf-1m",
                              .max_frame = MAX_FRAME,
                              .lead_micros = LEAD,
                              .now_micros = clock_now_micros,
                              .check = check,
                              .start = start,
                              .stop = stop};
