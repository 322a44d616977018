package dev.radiorig.labeling.scheme;

import dev.radiorig.algorithm.gossippaper.CodebookWriter;
import dev.radiorig.algorithm.gossippaper.ExactEncodings;
import dev.radiorig.algorithm.gossippaper.PaperGossipLabel;
import dev.radiorig.labeling.AckLabeling;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.labeling.Stage;
import dev.radiorig.node.Label;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * λ_gossip of Section 3.2: λ_ack, a distinguishing colouring, and the term bit from a simulation of
 * Aggregate. That costs as many transmissions as the run, and is given up after 50 million.
 */
public final class PaperGossipScheme implements LabelingScheme, Weakness.Declaring {
  private static final String DELAYS = "delays";

  @Override
  public String algorithm() {
    return "gossip-paper";
  }

  @Override
  public Set<String> options() {
    return Set.of(DELAYS);
  }

  @Override
  public Set<Weakness> weaknesses() {
    return Set.of(Weakness.UNBOUNDED_NUMBERS);
  }

  @Override
  public Labeling label(LabelingRequest request) {
    GossipTree tree = GossipTree.of(request, algorithm());
    CodebookWriter codebook = wantsCodebook(request) ? new CodebookWriter() : null;
    if (codebook == null) {
      ExactDelays.requireFeasible(tree.rooted(), tree.colours());
    }
    AggregateSimulation aggregate =
        new AggregateSimulation(
            tree.rooted(), tree.colours(), codebook == null ? new ExactEncodings() : codebook);

    AckLabeling ack = AckLabeling.from(request.graph(), tree.rooted().root());
    long m = ack.m();
    long lastArrives = 3 * m + 2 * aggregate.steps() - 1;
    long inform = lastArrives + 2 * m + 2;
    return tree.labeling(
            node ->
                new PaperGossipLabel(
                        ack.bitsOf(node), node == aggregate.lastToArrive(), tree.colours()[node])
                    .encode(tree.colourBits()))
        .withRounds(
            inform - 1 + 2 * m,
            Stages.initialize(),
            new Stage(
                "Aggregate",
                3 * m + 1,
                "Each node repeats what it holds at a prime interval of its own, so its parent"
                    + " hears it alone in the end."),
            new Stage(
                "Finish",
                lastArrives + 1,
                "The coordinator has everything, and a wave tells all to fall silent."),
            Stages.inform(inform))
        .withAdvice(codebook == null ? List.of() : codebook.toAdvice())
        .withDetail("m", m)
        .withDetail("aggregateSteps", aggregate.steps())
        .withDetail("codebookEntries", codebook == null ? 0 : codebook.entryCount());
  }

  private static boolean wantsCodebook(LabelingRequest request) {
    return switch (request.options().getOrDefault(DELAYS, "exact")) {
      case "exact" -> false;
      case "codebook" -> true;
      default -> throw new IllegalArgumentException("--delays takes exact or codebook");
    };
  }

  @Override
  public Map<String, String> fields(Label label) {
    return LabelFields.of(label, "join", "stay", "ack", "term", "sched");
  }
}
