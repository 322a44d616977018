package dev.radiorig.firmware;

import dev.radiorig.device.Device;
import dev.radiorig.device.MqttAttachment;
import dev.radiorig.device.SerialAttachment;
import dev.radiorig.gpio.Pins;
import dev.radiorig.store.Store;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Threads;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Reply;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A running device with its links. */
final class Firmware {
  private static final String BROKER_RECORD = "broker";
  private static final Duration LEASE_CHECK = Duration.ofMillis(250);

  private final Device device;
  private final Store store;
  private final Pins pins;
  private final Consumer<String> log;
  private volatile @Nullable MqttAttachment mqtt;
  private volatile @Nullable SerialAttachment serial;
  private @Nullable BrokerAccess broker;

  Firmware(Device device, Store store, Pins pins, Consumer<String> log) {
    this.device = device;
    this.store = store;
    this.pins = pins;
    this.log = log;
    Threads.repeat("lease", LEASE_CHECK, device::expireLease);
    pins.onButton(this::reportButton);
  }

  /** The broker that was last set over the serial line. */
  Optional<BrokerAccess> storedBroker() {
    try {
      return store.load(BROKER_RECORD, BrokerAccess.class);
    } catch (LabException e) {
      log.accept(e.getMessage() + "; set the broker again with 'rig configure'");
      return Optional.empty();
    }
  }

  synchronized void useBroker(BrokerAccess access) {
    if (access.equals(broker)) {
      return;
    }
    broker = access;
    if (mqtt != null) {
      mqtt.close();
    }
    MqttAttachment attachment = new MqttAttachment(device, access, log);
    mqtt = attachment;
    attachment.connection().connectEventually();
  }

  void useSerial(String path, int baud) {
    SerialAttachment attachment =
        new SerialAttachment(
            device,
            path,
            baud,
            access -> {
              store.save(BROKER_RECORD, access);
              useBroker(access);
            },
            log);
    serial = attachment;
    attachment.open();
  }

  private void reportButton() {
    Optional.ofNullable(mqtt).ifPresent(link -> link.tell(new Reply.Pressed()));
    Optional.ofNullable(serial).ifPresent(link -> link.tell(new Reply.Pressed()));
  }

  void stop() {
    Optional.ofNullable(mqtt).ifPresent(MqttAttachment::close);
    Optional.ofNullable(serial).ifPresent(SerialAttachment::close);
    pins.close();
  }
}
