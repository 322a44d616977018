package dev.radiorig.medium.radio;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Who reaches whom, how reliably and how strongly. The signals of node v are those from {@code
 * starts[v]} up to {@code starts[v + 1]} in the other arrays.
 *
 * @param ratios the chance that a signal is decoded if nothing disturbs it, or {@link #INTERFERES}
 * @param strengthsDbm empty without capture
 * @param sendRatio the chance that a transmission reaches anybody
 * @param captureDb by how much the strongest signal must exceed all others to be heard among them
 */
public record Signals(
    int[] starts,
    int[] listeners,
    double[] ratios,
    double[] strengthsDbm,
    double sendRatio,
    @Nullable Double captureDb) {
  /** In place of a ratio, for a signal that comes over no link. */
  public static final double INTERFERES = -1;

  /** The signals of the paper's radio: one over each link, and none ever fails. */
  public static Signals overLinksOf(Graph graph) {
    double[] ratios = new double[graph.targets.length];
    Arrays.fill(ratios, 1);
    return new Signals(graph.starts, graph.targets, ratios, new double[0], 1, null);
  }

  /** These signals, over links that never fail by chance. */
  public Signals withSteadyLinks() {
    double[] steady = Arrays.stream(ratios).map(ratio -> ratio == INTERFERES ? ratio : 1).toArray();
    return new Signals(starts, listeners, steady, strengthsDbm, 1, captureDb);
  }
}
