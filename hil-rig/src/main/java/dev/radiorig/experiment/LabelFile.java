package dev.radiorig.experiment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.Documents;
import dev.radiorig.input.InputFile;
import dev.radiorig.input.NodeValues;
import dev.radiorig.input.Suggestions;
import dev.radiorig.json.Json;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.Stage;
import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Topology;
import dev.radiorig.node.Label;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code rig label} writes. A file written by hand needs only {@code labels}.
 *
 * @param topology the fingerprint of the network that the labels were made for
 * @param radio the options of the radio that they were made for; absent for the paper's
 * @param sources absent means all nodes
 * @param messageIds by source, the id of its message. It is for people and ports; the rig works the
 *     ids out from the sources
 * @param messages the texts that the user gave, by source
 * @param messageBytes the length of the texts, if they are drawn
 * @param links by node, its neighbours in that network that come after it. A run with other links
 *     counts the differences from them
 */
public record LabelFile(
    @Nullable Integer format,
    @Nullable String algorithm,
    @Nullable Integer version,
    @Nullable String topology,
    @Nullable String radio,
    @Nullable List<String> sources,
    @Nullable Map<String, Integer> messageIds,
    @Nullable Map<String, String> messages,
    @Nullable Integer messageBytes,
    @Nullable String coordinator,
    @Nullable Long rounds,
    @Nullable List<Stage> stages,
    @Nullable Map<String, Long> details,
    Map<String, String> labels,
    @Nullable List<Long> advice,
    @Nullable Map<String, List<String>> links) {
  /** A larger network's links are listed only where nothing else has them. */
  private static final int MOST_LINKS = 20_000;

  public LabelFile {
    Documents.requireFormat("the label file", format);
    if (!labels.keySet().stream()
        .allMatch(node -> Normalizer.isNormalized(node, Normalizer.Form.NFC))) {
      labels =
          labels.entrySet().stream()
              .collect(
                  Collectors.toMap(
                      entry -> Text.canonical(entry.getKey()),
                      Map.Entry::getValue,
                      (a, b) -> b,
                      LinkedHashMap::new));
    }
  }

  public static LabelFile of(Experiment experiment) {
    Graph graph = experiment.graph();
    Labeling labeling = experiment.labeling();
    Map<String, String> labels = new LinkedHashMap<>(2 * graph.size());
    for (int node = 0; node < graph.size(); node++) {
      labels.put(graph.name(node), labeling.labels().get(node).bits());
    }
    Map<String, String> messages = new LinkedHashMap<>();
    experiment.sources().stream()
        .filter(source -> experiment.packets().messageBytes() == null && !source.hasDefaultText())
        .forEach(source -> messages.put(source.node(), source.text()));
    Map<String, Integer> ids = new LinkedHashMap<>(2 * experiment.sources().size());
    experiment.sourcesById().forEach(source -> ids.put(source.node(), ids.size()));
    return new LabelFile(
        Documents.FORMAT,
        experiment.algorithm().name(),
        experiment.algorithm().version() == AlgorithmDefinition.AS_ANNOUNCED
            ? null
            : experiment.algorithm().version(),
        experiment.labeledFor().fingerprint(),
        experiment.labeledFor().radio(),
        experiment.sources().size() == graph.size()
            ? null
            : experiment.sources().stream().map(Source::node).toList(),
        ids,
        messages.isEmpty() ? null : messages,
        experiment.packets().messageBytes(),
        labeling.coordinator().isPresent() ? graph.name(labeling.coordinator().getAsInt()) : null,
        labeling.rounds().isPresent() ? labeling.rounds().getAsLong() : null,
        labeling.stages(),
        labeling.details(),
        labels,
        labeling.advice().isEmpty() ? null : labeling.advice(),
        linksOf(experiment));
  }

  private static @Nullable Map<String, List<String>> linksOf(Experiment experiment) {
    Graph planned = experiment.labeledFor().links();
    if (planned == null || (planned.edgeCount() > MOST_LINKS && experiment.isAsLabeled())) {
      return null;
    }
    Map<String, List<String>> later = new LinkedHashMap<>();
    planned.forEachEdge(
        (a, b) ->
            later.computeIfAbsent(planned.name(a), node -> new ArrayList<>()).add(planned.name(b)));
    return later;
  }

  /** The network that the labels were made for, given one with the same nodes. */
  LabeledFor labeledFor(Topology network, String origin) {
    LabeledFor same = LabeledFor.of(network, radio);
    if (topology == null || topology.equals(same.fingerprint())) {
      return same;
    }
    Graph graph = network.graph();
    return new LabeledFor(
        radio,
        topology,
        links == null
            ? null
            : Graph.of(
                graph.names(),
                links.entrySet().stream()
                    .flatMap(
                        node ->
                            node.getValue().stream()
                                .flatMap(other -> Stream.of(node.getKey(), other)))
                    .mapToInt(name -> Suggestions.node(graph, name, origin))
                    .toArray()));
  }

  /** Reads JSON or YAML, or a table of node and label. */
  public static LabelFile read(InputFile file, Graph graph) {
    return Documents.isDocument(file)
        ? Documents.read(file, LabelFile.class)
        : ofLabels(NodeValues.read(file, graph, List.of("label", "bits")));
  }

  /** A file that has nothing but labels, by node. */
  public static LabelFile ofLabels(Map<String, String> labels) {
    return Json.MAPPER.convertValue(Map.of("labels", labels), LabelFile.class);
  }

  /**
   * What labels that were planned for packets were made for, if an experiment has something else.
   */
  Optional<String> describeMisfit(Experiment experiment) {
    if (topology == null || !experiment.algorithm().traits().readsMessages()) {
      return Optional.empty();
    }
    int count = sources == null ? labels.size() : sources.size();
    if (count != experiment.sources().size()) {
      return Optional.of(Text.count(count, "source") + ", not " + experiment.sources().size());
    }
    if (messageBytes != null
        && DrawnTexts.longest(experiment.sources(), experiment.packets()) > messageBytes) {
      return Optional.of("messages of up to " + Text.count(messageBytes, "byte"));
    }
    Long limit = details == null ? null : details.get("packetLimit");
    PacketRules packets = experiment.packets().rules();
    return limit == null || packets == null || limit == packets.mtu()
        ? Optional.empty()
        : Optional.of("packets of " + Text.count(limit, "byte") + ", not " + packets.mtu());
  }

  /** A source, with its text if the file has one. */
  Source source(String node) {
    String text = messages == null ? null : messages.get(node);
    return text == null ? Source.of(node) : new Source(node, text);
  }

  /** The labels for a network; {@code origin} names this file in errors. */
  public Labeling toLabeling(Topology network, String origin, boolean anyLinks) {
    Graph graph = network.graph();
    String mismatch = origin + " was made for another topology: ";
    for (String node : labels.keySet()) {
      if (graph.indexOf(node) < 0) {
        throw new InputException(mismatch + Suggestions.unknown("node", node, graph.names()));
      }
    }
    List<String> unlabeled =
        graph.names().stream().filter(node -> !labels.containsKey(node)).toList();
    if (!unlabeled.isEmpty()) {
      throw new InputException(
          (network.fingerprint().equals(topology) ? origin + ": " : mismatch)
              + "it has no label for "
              + Text.some(unlabeled));
    }
    if (!anyLinks && topology != null && !topology.equals(network.fingerprint())) {
      throw new InputException(
          mismatch
              + "the nodes are those of "
              + network.origin()
              + ", but the links are not; --any-links runs them all the same");
    }
    return toLabeling(graph, origin);
  }

  /** The labels of a graph's nodes, whatever its links. */
  public Labeling toLabeling(Graph graph, String origin) {
    List<Label> byNode =
        graph.names().stream()
            .map(
                node -> {
                  try {
                    return new Label(requireNonNull(labels.get(node)).strip());
                  } catch (IllegalArgumentException e) {
                    throw new InputException(origin + ": node " + node + ": " + e.getMessage(), e);
                  }
                })
            .toList();
    return new Labeling(
        byNode,
        coordinator == null
            ? OptionalInt.empty()
            : OptionalInt.of(Suggestions.node(graph, coordinator, origin)),
        rounds == null ? OptionalLong.empty() : OptionalLong.of(rounds),
        requireNonNullElse(stages, List.of()),
        requireNonNullElse(details, Map.of()),
        requireNonNullElse(advice, List.of()));
  }
}
