package dev.radiorig.medium.job;

import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Binding;
import dev.radiorig.medium.devices.DeviceNodes;
import dev.radiorig.medium.devices.Dispatcher;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.RecordedAir;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Medium;
import dev.radiorig.medium.rounds.MediumSettings;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.Watchdog;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** All that it takes to play a run, here or on a medium server. */
public record Job(Graph graph, NodeImages images, MediumSettings rules, Binding binding) {
  /** Whether any node may run inside the medium. */
  public boolean needsAlgorithm() {
    return binding.addresses().size() < graph.size() || binding.takeover();
  }

  /** Plays the run in this process, on the radio of its rules. */
  public Outcome play(
      @Nullable Algorithm algorithm,
      SourceTable table,
      Switchboard switchboard,
      @Nullable MqttConnection broker,
      Consumer<Event> events) {
    return play(algorithm, table, switchboard, broker, null, events);
  }

  /**
   * Plays the run in this process.
   *
   * @param algorithm may be absent unless the job {@link #needsAlgorithm}
   * @param table begins with the images's sources, and gives the outcome's holdings their meaning
   * @param switchboard reaches the binding's devices
   * @param recorded what stands in for the radio, if the run was on a real air
   * @param broker where rounds are announced, if there is one
   */
  public Outcome play(
      @Nullable Algorithm algorithm,
      SourceTable table,
      Switchboard switchboard,
      @Nullable MqttConnection broker,
      @Nullable RecordedAir recorded,
      Consumer<Event> events) {
    IntFunction<NodeProgram> factory = images.factory(algorithm, table);
    Watchdog watchdog =
        algorithm == null ? Watchdog.NONE : Watchdog.over(algorithm, binding.timeout());
    if (binding.addresses().isEmpty() && broker == null) {
      return new Medium(graph, table, rules, factory, null, recorded, events).run(watchdog);
    }
    Dispatcher dispatcher = new Dispatcher(binding, switchboard, broker, rules.paceNanos() > 0);
    try (DeviceNodes devices =
        new DeviceNodes(graph, binding, table, factory, dispatcher, events)) {
      return new Medium(graph, table, rules, factory, devices, recorded, events).run(watchdog);
    }
  }
}
