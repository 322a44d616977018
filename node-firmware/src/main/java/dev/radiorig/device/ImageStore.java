package dev.radiorig.device;

import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.PluginErrors;
import dev.radiorig.runtime.Watchdog;
import dev.radiorig.store.Store;
import dev.radiorig.support.LabException;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Reply;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The flashed image of each slot. Every answer comes from the store, so a read-back means
 * something.
 */
final class ImageStore {
  /** An image and the run that flashed it. */
  private record Flashed(String run, Image image) {}

  /** An image with the algorithm that runs it. */
  record Bootable(Image image, Algorithm algorithm) {
    private static final Duration DEFAULT_CALL_LIMIT = Duration.ofMinutes(2);

    NodeProgram boot(SourceTable table) {
      return image.boot(algorithm, table);
    }

    Watchdog watchdog(@Nullable Long callMillis) {
      return Watchdog.over(
          algorithm,
          callMillis == null
              ? DEFAULT_CALL_LIMIT
              : Duration.ofMillis(Math.max(1, Math.min(Integer.MAX_VALUE, callMillis))));
    }
  }

  /** Within the rig's default time-out, so that it hears of the cause. */
  private static final long BOOT_LIMIT_MILLIS = 15_000;

  private final Store store;
  private final Map<String, Algorithm> algorithms;

  ImageStore(Store store, Map<String, Algorithm> algorithms) {
    this.store = store;
    this.algorithms = algorithms;
  }

  void flash(String run, int slot, Image image) {
    Bootable bootable = new Bootable(image, algorithmOf(image));
    try {
      bootable
          .watchdog(BOOT_LIMIT_MILLIS)
          .supervise(() -> bootable.boot(new SourceTable(List.of())));
    } catch (Throwable e) {
      throw new Refusal(
          Reply.Refused.UNSUPPORTED, "the image does not boot: " + PluginErrors.describe(e));
    }
    Flashed flashed = new Flashed(run, image);
    // A write can take seconds, in which the rig will have asked again.
    if (!holds(slot, flashed)) {
      store.save(nameOf(slot), flashed);
    }
  }

  private boolean holds(int slot, Flashed flashed) {
    try {
      return store.load(nameOf(slot), Flashed.class).equals(Optional.of(flashed));
    } catch (LabException corrupt) {
      return false;
    }
  }

  Image read(int slot) {
    return load(slot).image();
  }

  /** The slot's image, provided that this very run flashed it. */
  Bootable bootable(String run, int slot) {
    Flashed flashed = load(slot);
    if (!flashed.run().equals(run)) {
      throw new Refusal(Reply.Refused.STORE, "its label was flashed by another run");
    }
    return new Bootable(flashed.image(), algorithmOf(flashed.image()));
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

  private Flashed load(int slot) {
    return store
        .load(nameOf(slot), Flashed.class)
        .orElseThrow(() -> new Refusal(Reply.Refused.STORE, "it has no label"));
  }

  private Algorithm algorithmOf(Image image) {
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
