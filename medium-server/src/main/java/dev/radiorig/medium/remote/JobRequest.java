package dev.radiorig.medium.remote;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.radiorig.medium.devices.Binding;
import dev.radiorig.medium.job.Job;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.MediumSettings;
import java.util.List;

/** The rig's text: a {@link Job} as one line of JSON. */
record JobRequest(
    List<String> nodes,
    int[] links,
    @JsonProperty("cast") NodeImages images,
    MediumSettings rules,
    Binding binding) {
  static JobRequest of(Job job) {
    return new JobRequest(
        job.graph().names(), job.graph().ends(), job.images(), job.rules(), job.binding());
  }

  Job toJob() {
    return new Job(Graph.of(nodes, links), images, rules, binding);
  }
}
