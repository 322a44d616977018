package dev.radiorig.tools.conform;

import dev.radiorig.node.Algorithm;
import dev.radiorig.support.Text;
import dev.radiorig.tools.conform.script.ModelPlayback;
import dev.radiorig.tools.conform.script.SizeBoundary;
import dev.radiorig.verdict.Check;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Takes a device across boundaries. It begins with the largest size, which is all that a sound
 * device needs, and goes down only to find where the device's room ends, or where a failure begins.
 */
final class BoundaryRunner {
  /**
   * What a device that waits in short pieces may add to a check: enough to count past 256 twice.
   */
  private static final int EXTRA_EXCHANGES = 600;

  /** Each script needs a few for a device that waits round by round. */
  private static final int EXTRA_FOR_EACH = 20;

  private static final int SCRIPTS_IN_A_RUN = 8;

  private final DeviceUnderTest device;
  private final Algorithm model;
  private final Function<ModelPlayback, Path> keeper;
  private final Set<String> refused = new LinkedHashSet<>();
  private int spare = EXTRA_EXCHANGES;
  private boolean cutShort;
  private int played;
  private @Nullable ScriptedRun run;

  /** The {@code keeper} writes a failing script to a file. */
  BoundaryRunner(DeviceUnderTest device, Algorithm model, Function<ModelPlayback, Path> keeper) {
    this.device = device;
    this.model = model;
    this.keeper = keeper;
  }

  /** Returns what is worth saying about a device that has passed. */
  String cross(List<SizeBoundary> boundaries) {
    try {
      for (int index = 0; index < boundaries.size(); index++) {
        device.showProgress(index, boundaries.size());
        descend(boundaries.get(index));
      }
    } finally {
      endRun();
    }
    if (played == 0) {
      throw CheckFailure.skipped("no script fits its packets");
    }
    List<String> notes = new ArrayList<>();
    if (!refused.isEmpty()) {
      notes.add("it has no room for " + Text.some(refused, 3) + ", and says so");
    }
    if (cutShort) {
      notes.add("it waits in short pieces, so the longest waits were left out");
    }
    return String.join("; ", notes);
  }

  private void descend(SizeBoundary boundary) {
    long tooLarge = 0;
    for (int index = boundary.sizes().size() - 1; index >= 0; index--) {
      long size = boundary.sizes().get(index);
      ScriptPlayer.Ending ending = attempt(boundary, size).orElse(null);
      if (ending == ScriptPlayer.Ending.FULL) {
        tooLarge = size;
      } else if (ending == ScriptPlayer.Ending.PLAYED) {
        tooLarge =
            boundary.countable() && tooLarge > 0 ? findEdge(boundary, size, tooLarge) : tooLarge;
        break;
      }
    }
    if (tooLarge > 0) {
      refused.add(boundary.describe(tooLarge));
    }
  }

  /**
   * Returns the smallest size that it refuses. The one before is where a buffer is overrun by one.
   */
  private long findEdge(SizeBoundary boundary, long fits, long tooLarge) {
    while (tooLarge - fits > 1) {
      long middle = (fits + tooLarge) / 2;
      if (attempt(boundary, middle).equals(Optional.of(ScriptPlayer.Ending.FULL))) {
        tooLarge = middle;
      } else {
        fits = middle;
      }
    }
    return tooLarge;
  }

  /** A failure is that of the smallest size that shows one. */
  private Optional<ScriptPlayer.Ending> attempt(SizeBoundary boundary, long size) {
    try {
      return play(boundary, size);
    } catch (CheckFailure failure) {
      CheckFailure smallest = failure;
      long failing = size;
      for (long smaller : boundary.sizes().stream().filter(other -> other < size).toList()) {
        try {
          var unused = play(boundary, smaller);
        } catch (CheckFailure earlier) {
          if (earlier.outcome() == Check.Outcome.FAILURE) {
            smallest = earlier;
            failing = smaller;
          }
          break;
        }
      }
      if (smallest.outcome() != Check.Outcome.FAILURE) {
        throw smallest;
      }
      throw smallest
          .with(boundary.describe(failing))
          .withEvidence(
              List.of("as test vectors: " + keeper.apply(boundary.at(failing).orElseThrow())));
    }
  }

  private Optional<ScriptPlayer.Ending> play(SizeBoundary boundary, long size) {
    ModelPlayback playback =
        boundary
            .at(size)
            .filter(found -> found.script().fitsThePacketsOf(device.info()))
            .orElse(null);
    if (playback == null) {
      return Optional.empty();
    }
    if (played++ % SCRIPTS_IN_A_RUN == 0) {
      endRun();
    }
    ScriptedRun current = run == null ? device.newRun(List.of()) : run;
    run = current;
    ScriptPlayer player = new ScriptPlayer(current, model, playback);
    try {
      ScriptPlayer.Ending ending =
          device.during(
              current,
              () -> {
                current.keepLease();
                ScriptPlayer.Ending end = player.play(spare + EXTRA_FOR_EACH);
                CheckFailure.require(
                    end != ScriptPlayer.Ending.FULL || size > boundary.promised(),
                    "it refused with 'full' what it must have room for");
                return end;
              });
      spare = Math.max(0, spare - Math.max(0, player.extraExchanges() - EXTRA_FOR_EACH));
      cutShort |= ending == ScriptPlayer.Ending.TOO_LONG;
      if (ending == ScriptPlayer.Ending.FULL) {
        endRun();
      }
      return Optional.of(ending);
    } catch (CheckFailure failure) {
      endRun();
      throw failure;
    }
  }

  private void endRun() {
    if (run != null) {
      device.end(run);
      run = null;
    }
  }
}
