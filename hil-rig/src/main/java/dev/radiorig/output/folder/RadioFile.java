package dev.radiorig.output.folder;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.Documents;
import dev.radiorig.input.Suggestions;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.Signals;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.options.RunDescription;
import dev.radiorig.support.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** radio.json: a run's radio in full, so that a replay needs no topology file. */
record RadioFile(
    int format,
    RunDescription settings,
    @Nullable Double sendRatio,
    @Nullable List<Signal> signals) {
  /** One node reaching another. Without a ratio it only interferes there. */
  record Signal(String from, String to, @Nullable Double ratio, @Nullable Double dBm) {}

  static RadioFile of(NetworkRadio radio, Graph graph) {
    Signals all = radio.signals();
    if (all == null) {
      return new RadioFile(Documents.FORMAT, radio.options(), null, null);
    }
    List<Signal> named = new ArrayList<>(all.listeners().length);
    for (int sender = 0; sender < graph.size(); sender++) {
      for (int i = all.starts()[sender]; i < all.starts()[sender + 1]; i++) {
        named.add(
            new Signal(
                graph.name(sender),
                graph.name(all.listeners()[i]),
                all.ratios()[i] == Signals.INTERFERES ? null : all.ratios()[i],
                all.captureDb() == null ? null : all.strengthsDbm()[i]));
      }
    }
    return new RadioFile(Documents.FORMAT, radio.options(), all.sendRatio(), named);
  }

  NetworkRadio toRadio(Graph graph) {
    if (signals == null) {
      return new NetworkRadio(settings, null);
    }
    List<Signal> sorted =
        signals.stream()
            .sorted(Comparator.comparingInt(signal -> node(graph, signal.from())))
            .toList();
    Double captureDb =
        NetworkRadio.captureDb(settings, sorted.stream().anyMatch(signal -> signal.dBm() != null));
    if (captureDb != null && sorted.stream().anyMatch(signal -> signal.dBm() == null)) {
      throw new InputException(
          RunFolder.RADIO + " asks for capture, but a signal in it has no dBm");
    }
    int[] starts = new int[graph.size() + 1];
    sorted.forEach(signal -> starts[node(graph, signal.from()) + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    return new NetworkRadio(
        settings,
        new Signals(
            starts,
            sorted.stream().mapToInt(signal -> node(graph, signal.to())).toArray(),
            sorted.stream()
                .mapToDouble(signal -> requireNonNullElse(signal.ratio(), Signals.INTERFERES))
                .toArray(),
            captureDb == null
                ? new double[0]
                : sorted.stream().mapToDouble(signal -> requireNonNull(signal.dBm())).toArray(),
            requireNonNullElse(sendRatio, 1.0),
            captureDb));
  }

  private static int node(Graph graph, String name) {
    return Suggestions.node(graph, name, RunFolder.RADIO);
  }
}
