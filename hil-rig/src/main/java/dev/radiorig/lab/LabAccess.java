package dev.radiorig.lab;

import dev.radiorig.link.SerialLink;
import dev.radiorig.support.InputException;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to reach the lab.
 *
 * @param broker absent means the one on this machine, which is started if need be
 * @param serialPorts the paths or patterns of the only ports that may be opened
 * @param pool the devices that may be picked when the user names none; empty means all
 * @param timeout how long any one answer may take
 * @param resets by device, a command that restarts it
 */
public record LabAccess(
    @Nullable BrokerAccess broker,
    List<String> serialPorts,
    int baud,
    List<String> pool,
    Duration timeout,
    Map<String, String> resets) {
  public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(20);

  public LabAccess {
    if (timeout.toMillis() < 1) {
      throw new InputException("a time-out must be at least 1ms");
    }
    if (baud < 1) {
      throw new InputException("a baud rate must be positive, not " + baud);
    }
    pool.forEach(Topics::requireId);
    resets.keySet().forEach(Topics::requireId);
  }

  public static LabAccess through(@Nullable BrokerAccess broker, Duration timeout) {
    return new LabAccess(broker, List.of(), SerialLink.DEFAULT_BAUD, List.of(), timeout, Map.of());
  }

  /** An empty pool stands for all devices. */
  public boolean isInPool(String device) {
    return pool.isEmpty() || pool.contains(device);
  }
}
