package dev.radiorig.device;

import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.store.Store;
import dev.radiorig.support.Causes;
import dev.radiorig.support.LabException;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Reply;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The flashed image of each slot. Every answer comes from the store, so a read-back means
 * something.
 */
final class Images {
  /** An image and the run that flashed it. */
  private record Flashed(String run, Image image) {}

  private final Store store;
  private final Map<String, Algorithm> algorithms;

  Images(Store store, Map<String, Algorithm> algorithms) {
    this.store = store;
    this.algorithms = algorithms;
  }

  void flash(String run, int slot, Image image) throws Refusal {
    Algorithm algorithm = algorithmOf(image);
    try {
      image.boot(algorithm, new SourceTable(List.of()));
    } catch (Throwable e) {
      throw new Refusal(
          Reply.Refused.UNSUPPORTED, "the image does not boot: " + Causes.ofPlugin(e));
    }
    store.save(nameOf(slot), new Flashed(run, image));
  }

  Image read(int slot) throws Refusal {
    return load(slot).image();
  }

  /** Builds the slot's program, provided that this very run flashed it. */
  NodeProgram boot(String run, int slot, SourceTable table) throws Refusal {
    Flashed flashed = load(slot);
    if (!flashed.run().equals(run)) {
      throw new Refusal(Reply.Refused.STORE, "its label was flashed by another run");
    }
    return flashed.image().boot(algorithmOf(flashed.image()), table);
  }

  /** What slot 0 holds, in a few words. */
  @Nullable String summary() {
    try {
      return store
          .load(nameOf(0), Flashed.class)
          .map(flashed -> (flashed.image().algorithm() + " " + flashed.image().label()).strip())
          .orElse(null);
    } catch (LabException e) {
      return Reply.Info.CORRUPT;
    }
  }

  private Flashed load(int slot) throws Refusal {
    return store
        .load(nameOf(slot), Flashed.class)
        .orElseThrow(() -> new Refusal(Reply.Refused.STORE, "it has no label"));
  }

  private Algorithm algorithmOf(Image image) throws Refusal {
    Algorithm algorithm = algorithms.get(image.algorithm());
    if (algorithm == null || algorithm.version() != image.version()) {
      throw new Refusal(
          Reply.Refused.UNSUPPORTED,
          "it does not have version " + image.version() + " of " + image.algorithm());
    }
    return algorithm;
  }

  private static String nameOf(int slot) {
    return "label-" + slot;
  }
}
