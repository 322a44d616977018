#include "RadiorigNode.h"

static RadiorigPort &portOf(void *context) {
  return *static_cast<RadiorigPort *>(context);
}

bool RadiorigPort::begin(Stream &stream, const char *id, const rr_algorithm *const *algorithms,
                         uint32_t baud) {
  config_.context = this;
  config_.read_byte = readByte;
  config_.write = write;
  config_.now_millis = nowMillis;
  config_.now_micros = nowMicros;
#ifdef LED_BUILTIN
  config_.identify = identify;
#endif
  config_.id = id;
  config_.firmware = "radiorig-c on Arduino";
  config_.algorithms = algorithms;
  baud_ = baud;
  serving_ = false;
  stream_ = rr_device_init(&device_, &config_) ? &stream : nullptr;
  if (!stream_) stream.println(F("Radiorig: an algorithm's state is larger than StateBytes"));
  return stream_ != nullptr;
}

void RadiorigPort::poll() {
  if (!stream_) return;
  blink();
  if (!serving_) {
    if (stream_->available() <= 0) return;
    // The core has no source of chance, so the exact time of the first byte stands in.
    config_.boot_random = nowMicros(this);
    rr_serial_line_init(&line_, &device_, baud_, lineBuffer_, partSize_);
    serving_ = true;
  }
  while (inboxCount_ > 0 || stream_->available() > 0) rr_serial_line_poll(&line_, 0);
}

void RadiorigPort::collect() {
  for (int next; inboxCount_ < inboxSize_ && (next = stream_->read()) >= 0; inboxCount_++) {
    size_t end = inboxStart_ + inboxCount_;
    inbox_[end < inboxSize_ ? end : end - inboxSize_] = static_cast<uint8_t>(next);
  }
}

int RadiorigPort::readByte(void *context, uint32_t) {
  RadiorigPort &port = portOf(context);
  port.collect();
  if (port.inboxCount_ == 0) {
    yield();  // to the USB stack or the watchdog, on cores that have one
    return RR_NO_BYTE;
  }
  uint8_t next = port.inbox_[port.inboxStart_];
  if (++port.inboxStart_ == port.inboxSize_) port.inboxStart_ = 0;
  port.inboxCount_--;
  return next;
}

void RadiorigPort::write(void *context, const char *bytes, size_t size) {
  RadiorigPort &port = portOf(context);
  port.stream_->write(reinterpret_cast<const uint8_t *>(bytes), size);
  port.collect();
}

// Widens millis(), which wraps after 49 days.
int64_t RadiorigPort::nowMillis(void *context) {
  int64_t &widened = portOf(context).millis_;
  return widened += static_cast<uint32_t>(millis() - static_cast<uint32_t>(widened));
}

uint32_t RadiorigPort::nowMicros(void *) {
  return static_cast<uint32_t>(micros());
}

void RadiorigPort::identify(void *context, int64_t lengthMillis) {
  RadiorigPort &port = portOf(context);
  port.blinkUntilMillis_ =
      nowMillis(context) + (lengthMillis < INT32_MAX ? lengthMillis : INT32_MAX);
  port.blinking_ = true;
#ifdef LED_BUILTIN
  pinMode(LED_BUILTIN, OUTPUT);
#endif
}

void RadiorigPort::blink() {
  if (!blinking_) return;
  blinking_ = nowMillis(this) < blinkUntilMillis_;
#ifdef LED_BUILTIN
  digitalWrite(LED_BUILTIN, blinking_ && (millis() & 128) ? HIGH : LOW);
#endif
}
