package dev.radiorig.cli;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.Suggestions;
import dev.radiorig.lab.LabFile;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.link.LinkKind;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.support.InputException;
import dev.radiorig.wire.Topics;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import picocli.CommandLine.Option;

/** Which nodes run on which devices. */
final class BindingOptions {
  @Option(
      names = "--device",
      paramLabel = "NODE=ID",
      description =
          "Run NODE on a device: its id, serial:PATH, exec:COMMAND, or any for a free one."
              + " Repeatable. The other nodes are virtual.")
  private List<String> bindings = new ArrayList<>();

  @Option(names = "--use-free", description = "Give every free device a node.")
  private boolean useFree;

  /**
   * For boards whose places matter, so that none can stand in for another. A survey names unbound
   * nodes after their boards, and such a node gets the board of its name.
   */
  Placement inPlace(Graph graph, LabFile lab) {
    if (useFree) {
      throw new InputException(
          "on the air it matters where each board stands, so --use-free cannot pick them");
    }
    Map<Integer, String> targets = new TreeMap<>(placement(graph, lab).targets());
    for (int node = 0; node < graph.size(); node++) {
      String name = graph.name(node);
      if (lab.devices() != null
          ? lab.devices().contains(name)
          : Topics.isId(name) && !name.matches("\\d+")) {
        targets.putIfAbsent(node, name);
      }
    }
    return Placement.on(targets);
  }

  /** The nodes on their devices, and all else inside the rig. */
  Placement placement(Graph graph, LabFile lab) {
    Map<Integer, String> targets =
        Placement.byNumber(
            graph, requireNonNullElse(lab.bindings(), Map.of()), "the lab file's bindings");
    Set<String> seen = new HashSet<>();
    for (String binding : bindings) {
      int split = LinkKind.splitBinding(binding);
      if (split < 1) {
        throw new InputException("--device " + binding + ": expected NODE=ID");
      }
      String node = binding.substring(0, split);
      if (!seen.add(node)) {
        throw new InputException("--device names node " + node + " twice");
      }
      String target = binding.substring(split + 1);
      if (graph.indexOf(node) < 0 && graph.indexOf(target) >= 0) {
        throw new InputException(
            "--device "
                + binding
                + ": the node comes first; did you mean "
                + target
                + "="
                + node
                + "?");
      }
      if (target.startsWith("/") || target.startsWith("./")) {
        throw new InputException(
            "--device "
                + binding
                + ": for a serial port, write "
                + node
                + "="
                + LinkKind.SERIAL.target(target)
                + ", and for a program "
                + node
                + "="
                + LinkKind.PROGRAM.target(target));
      }
      targets.put(Suggestions.node(graph, node, "--device"), target);
    }
    // A lab file that lists devices and binds none means to have them used.
    boolean all =
        useFree || (targets.isEmpty() && !requireNonNullElse(lab.devices(), List.of()).isEmpty());
    return all ? Placement.on(targets).withFreeDevices() : Placement.on(targets);
  }
}
