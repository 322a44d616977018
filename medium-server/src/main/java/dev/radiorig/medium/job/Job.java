package dev.radiorig.medium.job;

import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Binding;
import dev.radiorig.medium.devices.DeviceNodes;
import dev.radiorig.medium.devices.Dispatcher;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Medium;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.medium.rounds.Rules;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** All that it takes to play a run, here or on a medium server. */
public record Job(Graph graph, NodeImages images, Rules rules, Binding binding) {
  /**
   * Plays the run in this process.
   *
   * @param table begins with the images's sources, and gives the outcome's holdings their meaning
   * @param switchboard reaches the binding's devices
   * @param broker where rounds are announced, if there is one
   */
  public Outcome play(
      Algorithm algorithm,
      SourceTable table,
      Switchboard switchboard,
      @Nullable MqttConnection broker,
      Consumer<Event> events) {
    IntFunction<NodeProgram> factory = images.factory(algorithm, table);
    if (binding.addresses().isEmpty() && broker == null) {
      return new Medium(graph, images.sources(), rules, factory, null, events).run();
    }
    Dispatcher dispatcher = new Dispatcher(binding, switchboard, broker, rules.paceNanos() > 0);
    try (DeviceNodes devices =
        new DeviceNodes(graph, binding, table, factory, dispatcher, events)) {
      return new Medium(graph, images.sources(), rules, factory, devices, events).run();
    }
  }
}
