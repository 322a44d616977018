// Makes an Arduino a device for the rig, on any Stream. radiorig.h says how to write an algorithm.
#ifndef RADIORIG_NODE_H
#define RADIORIG_NODE_H

#include <Arduino.h>

// Where TinyUSB provides Serial, as on Adafruit's nRF52840, only this include gets it linked.
#ifdef USE_TINYUSB
#include <Adafruit_TinyUSB.h>
#endif

#include "radiorig.h"

// A node without its buffers. Sketches use RadiorigNode.
class RadiorigPort {
 public:
  // `stream` has been begun, and nothing else reads it. `id` has up to 64 letters, digits, `-` and
  // `_`, and `algorithms` ends with nullptr; both must last. `baud` only sets time-outs.
  // Returns false, and says so on the stream, if an algorithm's state does not fit.
  bool begin(Stream &stream, const char *id, const rr_algorithm *const *algorithms,
             uint32_t baud = 115200);

  // Answers what has arrived. Call it from loop(), before the stream's own buffer can fill.
  void poll();

 protected:
  rr_config config_ = {};
  char *lineBuffer_ = nullptr;
  size_t partSize_ = 0;
  // A ring for what arrives during a write. An AVR core keeps only 64 bytes, less than a frame.
  uint8_t *inbox_ = nullptr;
  size_t inboxSize_ = 0;

 private:
  static int readByte(void *context, uint32_t waitMillis);
  static void write(void *context, const char *bytes, size_t size);
  static int64_t nowMillis(void *context);
  static uint32_t nowMicros(void *context);
  static void identify(void *context, int64_t lengthMillis);

  void collect();
  void blink();

  Stream *stream_ = nullptr;
  uint32_t baud_ = 0;
  bool serving_ = false, blinking_ = false;
  int64_t millis_ = 0, blinkUntilMillis_ = 0;
  rr_device device_ = {};
  rr_serial_line line_ = {};
  size_t inboxStart_ = 0, inboxCount_ = 0;
};

// The sizes are those of rr_config's buffers, and of a part on the serial line. The defaults fit a
// Mega 2560.
template <size_t MaxPacket = 1536, size_t MaxMessages = 32, size_t TextBytes = 1024,
          size_t StateBytes = 768, size_t ImageBytes = 384, size_t PartBytes = RR_PART_SIZE>
class RadiorigNode : public RadiorigPort {
  static_assert(PartBytes >= RR_SMALLEST_PART && PartBytes <= RR_LARGEST_PART,
                "PartBytes must be from 96 to 768");

 public:
  RadiorigNode() {
    config_.packet_buffer = packet_;
    config_.packet_size = sizeof packet_;
    config_.image_buffer = image_;
    config_.image_size = sizeof image_;
    config_.messages = messages_;
    config_.max_messages = MaxMessages;
    config_.text_buffer = texts_;
    config_.text_size = sizeof texts_;
    config_.state_buffer = state_;
    config_.state_size = sizeof state_;
    lineBuffer_ = lineBytes_;
    partSize_ = PartBytes;
    inbox_ = inboxBytes_;
    inboxSize_ = sizeof inboxBytes_;
  }
  RadiorigNode(const RadiorigNode &) = delete;
  RadiorigNode &operator=(const RadiorigNode &) = delete;

 private:
  char packet_[MaxPacket + 1], image_[ImageBytes], texts_[TextBytes];
  rr_held_message messages_[MaxMessages];
  int64_t state_[(StateBytes + 7) / 8];
  char lineBytes_[RR_LINE_BUFFER_SIZE(PartBytes)];
  uint8_t inboxBytes_[RR_FRAME_SIZE_FOR(PartBytes) + 64];
};

#endif
