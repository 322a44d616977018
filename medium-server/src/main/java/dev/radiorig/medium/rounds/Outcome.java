package dev.radiorig.medium.rounds;

import dev.radiorig.node.MessageSet;
import java.util.List;

/**
 * The end of a run.
 *
 * @param holdings what each node itself says that it holds; empty if the run broke off before that
 *     was collected
 */
public record Outcome(RunStatistics statistics, List<MessageSet> holdings) {}
