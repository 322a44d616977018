package dev.radiorig.lab;

import dev.radiorig.input.Suggestions;
import dev.radiorig.lab.link.LinkKind;
import dev.radiorig.lab.process.CommandWords;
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
 * @param targets by node: a device's id, {@code serial:PATH}, {@code exec:COMMAND} or {@code any}
 * @param useFree whether the other nodes take all free devices
 * @param program the command that runs each node that is then left
 * @param virtualOverMqtt whether virtual nodes go through the broker too
 * @param medium the id of a medium server; absent means inside the rig
 * @param takeover whether a virtual node replaces a device that stays away
 */
public record Placement(
    Map<Integer, String> targets,
    boolean useFree,
    @Nullable String program,
    boolean virtualOverMqtt,
    @Nullable String medium,
    boolean takeover) {
  public static final Placement ALL_VIRTUAL = on(Map.of());
  public static final String ANY = "any";

  public Placement {
    Set<Object> taken = new HashSet<>();
    for (String target : targets.values()) {
      if (!target.equals(ANY) && !LinkKind.deviceOf(target).map(taken::add).orElse(true)) {
        throw new InputException("two nodes cannot share the device " + target);
      }
    }
    if (program != null) {
      CommandWords.split(program);
    }
    if (medium != null) {
      Topics.requireId(medium);
    }
  }

  /** These nodes on these devices, and all else inside the rig. */
  public static Placement on(Map<Integer, String> targets) {
    return on(targets, null);
  }

  /** These nodes on these devices, and the others on a program if there is one. */
  public static Placement on(Map<Integer, String> targets, @Nullable String program) {
    return new Placement(targets, false, program, false, null, false);
  }

  /** With each other node on a free device, for as long as there are any. */
  public Placement withFreeDevices() {
    return new Placement(targets, true, program, virtualOverMqtt, medium, takeover);
  }

  /** Targets by node number; {@code where} names the option or file in errors. */
  public static Map<Integer, String> byNumber(
      Graph graph, Map<String, String> targets, String where) {
    Map<Integer, String> byNumber = new TreeMap<>();
    targets.forEach((node, target) -> byNumber.put(Suggestions.node(graph, node, where), target));
    return byNumber;
  }

  /** Whether the rig is to choose devices. */
  public boolean picksFreeDevices() {
    return useFree || targets.containsValue(ANY);
  }

  /** Whether any node is on a device outside this process. */
  public boolean usesDevices() {
    return useFree || program != null || !targets.isEmpty();
  }
}
