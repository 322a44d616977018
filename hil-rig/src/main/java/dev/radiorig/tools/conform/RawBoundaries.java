package dev.radiorig.tools.conform;

import static dev.radiorig.options.RunOptions.ALGORITHM;
import static dev.radiorig.options.RunOptions.FRAGMENT;
import static dev.radiorig.options.RunOptions.MAX_ROUNDS;
import static dev.radiorig.options.RunOptions.MTU;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.experiment.Source;
import dev.radiorig.labeling.PacketBudget;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.network.Topology;
import dev.radiorig.options.RunDescription;
import dev.radiorig.run.twin.ModelRun;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.tools.conform.script.ModelPlayback;
import dev.radiorig.tools.conform.script.SizeBoundary;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Reply;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * The boundaries of an algorithm that sends raw bytes. The rig cannot write such packets itself, so
 * it takes them from real runs with long texts, many sources or many nodes.
 */
final class RawBoundaries {
  private static final int MOST_STEPS = 300;
  private static final int STEPS_AFTER_DELIVERY = 12;
  private static final int MOST_SOURCES = 257;
  private static final int MOST_TEXT_BYTES = 4_097;

  private final AlgorithmCatalog catalog;
  private final String algorithm;

  private RawBoundaries(AlgorithmCatalog catalog, String algorithm) {
    this.catalog = catalog;
    this.algorithm = algorithm;
  }

  /** Texts get as long as the link carries in good time, which is {@code mostBytes}. */
  static List<SizeBoundary> of(
      AlgorithmCatalog catalog, String algorithm, Reply.Info device, int mostBytes) {
    RawBoundaries runs = new RawBoundaries(catalog, algorithm);
    int declared = requireNonNullElse(device.maxMessages(), MOST_SOURCES);
    // Base64 makes four characters of three bytes, and the envelope needs room too.
    int longest =
        Math.min(
            Math.min(mostBytes, MOST_TEXT_BYTES),
            (requireNonNullElse(device.maxPacket(), Codec.MAX_PACKET_BYTES) - 250) / 4 * 3);
    return List.of(
        new SizeBoundary(
            List.of(1L),
            0,
            false,
            size -> "texts beyond ASCII",
            size -> runs.play("path:2", 1, 2, ImageRules.AWKWARD_TEXT, 0)),
        SizeBoundary.ofLengths(
            longest,
            0,
            bytes -> "texts of " + Text.count(bytes, "byte"),
            bytes -> runs.play("path:2", 1, 2, textOf(bytes), 2 * bytes)),
        SizeBoundary.ofLengths(
            Math.min(MOST_SOURCES, declared + 1L),
            0,
            count -> Text.count(count, "source"),
            count -> runs.play("star:" + Math.max(2, count), 1, count, "x", 5 * count)),
        new SizeBoundary(
            List.of(9L, 17L, 33L),
            0,
            false,
            count -> Text.count(count, "neighbour"),
            count -> runs.play("star:" + (count + 1), 0, 2, "x", 0)),
        new SizeBoundary(
            List.of(17L, 129L, 300L),
            0,
            false,
            count -> "a network of " + Text.count(count, "node"),
            count -> runs.play("star:" + count, (int) count - 1, 2, "x", 0)));
  }

  /** No part of it repeats soon, so that a text that is cut or overwritten shows. */
  private static String textOf(long bytes) {
    return LongStream.range(0, bytes)
        .mapToObj(Long::toString)
        .collect(joining(" "))
        .substring(0, (int) bytes);
  }

  /**
   * What a node goes through until a little after it holds all; nothing if the algorithm does not
   * apply.
   */
  private Optional<ModelPlayback> play(
      String network, int node, long sources, String text, long moreThanUsualBytes) {
    RunDescription run =
        RunDescription.on(network)
            .with(ALGORITHM, algorithm)
            .with(MTU, PacketBudget.ASSUMED_LIMIT + (int) moreThanUsualBytes)
            .with(FRAGMENT, true)
            .with(MAX_ROUNDS, 10_000L);
    RunInputs inputs = new RunInputs(Feedback.SILENT).with(catalog);
    Topology topology = inputs.topology(run);
    inputs.withSources(
        topology.graph().names().stream()
            .limit(sources)
            .map(name -> new Source(name, text))
            .toList());
    try {
      Experiment experiment = ExperimentBuilder.quietly(run, inputs);
      List<Event.DeviceStep> steps =
          requireNonNull(new ModelRun(experiment, List.of(node)).steps().get(node));
      long wanted =
          steps.stream().takeWhile(step -> step.held() < sources).count()
              + STEPS_AFTER_DELIVERY
              + (node == 0 ? 3L * topology.graph().size() : 0);
      return Optional.of(
              new ModelPlayback(
                  experiment.images().imageOf(node),
                  steps.stream().limit(Math.min(MOST_STEPS, wanted)).toList()))
          .filter(played -> !steps.isEmpty());
    } catch (InputException doesNotApply) {
      return Optional.empty();
    }
  }
}
