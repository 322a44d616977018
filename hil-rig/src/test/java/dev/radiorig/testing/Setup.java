package dev.radiorig.testing;

import static dev.radiorig.options.RunOptions.COORDINATOR;
import static dev.radiorig.options.RunOptions.LABELS;
import static dev.radiorig.options.RunOptions.OPTION;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.LabelFile;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.experiment.Source;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.network.Topology;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption;
import dev.radiorig.support.Feedback;
import java.util.List;

/** The description of a test's run, with the contents that a user would keep in files. */
public final class Setup {
  private final RunInputs inputs;
  private RunDescription run = RunDescription.on("test");

  Setup(Topology topology) {
    inputs = new RunInputs(Feedback.SILENT).with(Networks.CATALOG).with(topology);
  }

  public <T> Setup with(RunOption<T> option, T value) {
    run = run.with(option, value);
    return this;
  }

  public void option(String key, String value) {
    run = run.plus(OPTION, key + "=" + value);
  }

  public void coordinator(String node) {
    with(COORDINATOR, node);
  }

  public void sources(List<Source> sources) {
    inputs.withSources(sources);
  }

  public void scenario(Scenario scenario) {
    inputs.with(scenario);
  }

  public void labels(LabelFile labels) {
    inputs.with(labels);
    with(LABELS, "labels");
  }

  Experiment build() {
    return ExperimentBuilder.quietly(run, inputs);
  }
}
