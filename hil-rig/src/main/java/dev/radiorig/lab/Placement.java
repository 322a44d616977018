package dev.radiorig.lab;

import dev.radiorig.input.Suggestions;
import dev.radiorig.lab.link.LinkKind;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.support.InputException;
import dev.radiorig.wire.Topics;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where the nodes and the medium are to run.
 *
 * @param targets by node: a device's id, {@code serial:PATH} or {@code any}
 * @param useFree whether the other nodes take all free devices
 * @param virtualOverMqtt whether virtual nodes go through the broker too
 * @param medium the id of a medium server; absent means inside the rig
 * @param takeover whether a virtual node replaces a device that stays away
 */
public record Placement(
    Map<Integer, String> targets,
    boolean useFree,
    boolean virtualOverMqtt,
    @Nullable String medium,
    boolean takeover) {
  public static final Placement ALL_VIRTUAL = on(Map.of());
  public static final String ANY = "any";

  public Placement {
    Set<Object> taken = new HashSet<>();
    for (String target : targets.values()) {
      if (!target.equals(ANY)
          && !taken.add(LinkKind.of(target) == LinkKind.MQTT ? Address.parse(target) : target)) {
        throw new InputException("two nodes cannot share the device " + target);
      }
    }
    if (medium != null) {
      Topics.requireId(medium);
    }
  }

  /** These nodes on these devices, and all else inside the rig. */
  public static Placement on(Map<Integer, String> targets) {
    return new Placement(targets, false, false, null, false);
  }

  /** Targets by node number; {@code where} names the option or file in errors. */
  public static Map<Integer, String> byNumber(
      Graph graph, Map<String, String> targets, String where) {
    Map<Integer, String> byNumber = new TreeMap<>();
    targets.forEach((node, target) -> byNumber.put(Suggestions.node(graph, node, where), target));
    return byNumber;
  }

  /** Whether any node is on a device outside this process. */
  public boolean usesDevices() {
    return useFree || !targets.isEmpty();
  }
}
