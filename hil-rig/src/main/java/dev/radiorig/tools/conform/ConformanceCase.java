package dev.radiorig.tools.conform;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.node.Label;
import dev.radiorig.wire.WireMessage;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A small experiment, with what the model does at each of its nodes. */
record ConformanceCase(Experiment experiment, Map<Integer, List<Event.DeviceStep>> steps) {

  private static final String ROLE = "role ";

  /**
   * The kinds of thing that a node goes through: its role, each reaction, and each pair of
   * reactions in a row. A device needs testing at only so many nodes as show them all.
   */
  Set<String> situations(int node) {
    Label label = experiment.labeling().labels().get(node);
    String role =
        experiment.algorithm().fields(label).values().stream()
            .map(value -> value.replaceFirst("^([2-9]|\\d\\d+)$", "more"))
            .collect(joining(" "));
    Set<String> situations = new HashSet<>(List.of(ROLE + role, "bits " + label.length()));
    String before = "";
    int held = 0;
    for (Event.DeviceStep step : requireNonNull(steps.get(node))) {
      WireMessage sent = step.action().message();
      String reaction =
          (step.noise() == null ? kindOf(step.heard()) : "noise")
              + (step.held() > held ? "+" : "")
              + ">"
              + (sent == null ? step.action().verb() : sent.kind());
      held = step.held();
      situations.add(reaction);
      if (!reaction.equals(">listen")) {
        situations.add(before + " " + reaction);
        before = reaction;
      }
    }
    return situations;
  }

  static boolean isRole(String situation) {
    return situation.startsWith(ROLE);
  }

  private static String kindOf(@Nullable WireMessage message) {
    return message == null ? "" : message.kind();
  }

  boolean hasFaults() {
    return !experiment.scenario().faults().isEmpty();
  }
}
