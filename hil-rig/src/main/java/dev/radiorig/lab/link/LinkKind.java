package dev.radiorig.lab.link;

import dev.radiorig.medium.devices.Address;
import java.util.Arrays;
import java.util.Optional;

/** The kinds of link, in the order in which they are asked for a device. */
public enum LinkKind {
  PROGRAM("exec:"),
  SERIAL("serial:"),
  MQTT("");

  /** Programs are named by this and a number. */
  static final String PROGRAM_ID = "program-";

  private final String prefix;

  LinkKind(String prefix) {
    this.prefix = prefix;
  }

  /** The kind that a target names. A bare id is looked for on the broker last. */
  public static LinkKind of(String target) {
    return Arrays.stream(values())
        .filter(kind -> target.startsWith(kind.prefix))
        .findFirst()
        .orElseThrow();
  }

  /** Where the node's name ends in {@code NODE=TARGET}, when both may hold that sign; or -1. */
  public static int splitBinding(String binding) {
    return Arrays.stream(values())
        .filter(kind -> !kind.prefix.isEmpty())
        .mapToInt(kind -> binding.indexOf("=" + kind.prefix))
        .filter(index -> index >= 0)
        .min()
        .orElse(binding.lastIndexOf('='));
  }

  /** The device that a target stands for, unless each use of it makes a device of its own. */
  public static Optional<Object> deviceOf(String target) {
    return switch (of(target)) {
      case PROGRAM -> Optional.empty();
      case SERIAL -> Optional.of(target);
      case MQTT -> Optional.of(Address.parse(target));
    };
  }

  /** The target for a place on such a link, which may have its prefix already. */
  public String target(String location) {
    return location.startsWith(prefix) ? location : prefix + location;
  }

  public String location(String target) {
    return target.substring(prefix.length());
  }

  public Connector connector(LinkContext context) {
    return switch (this) {
      case PROGRAM -> new ProgramConnector(context);
      case SERIAL -> new SerialConnector(context);
      case MQTT -> new BrokerConnector(context);
    };
  }
}
