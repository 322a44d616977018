package dev.radiorig.medium.remote;

import dev.radiorig.medium.devices.Binding;
import dev.radiorig.medium.job.Cast;
import dev.radiorig.medium.job.Job;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Rules;
import java.util.List;

/** The rig's text: a {@link Job} as one line of JSON. */
record Order(List<String> nodes, int[] links, Cast cast, Rules rules, Binding binding) {
  static Order of(Job job) {
    return new Order(
        job.graph().names(), job.graph().ends(), job.cast(), job.rules(), job.binding());
  }

  Job toJob() {
    return new Job(Graph.of(nodes, links), cast, rules, binding);
  }
}
