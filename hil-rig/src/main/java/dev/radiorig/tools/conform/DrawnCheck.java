package dev.radiorig.tools.conform;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.support.Deadline;
import dev.radiorig.support.Text;
import dev.radiorig.tools.conform.draw.CaseDraws;
import dev.radiorig.tools.conform.draw.CasePicker;
import dev.radiorig.tools.conform.draw.Dice;
import dev.radiorig.tools.conform.draw.Focus;
import dev.radiorig.tools.conform.draw.Playback;
import dev.radiorig.verdict.Check;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A check that draws cases, and sends the device those that reach something new. */
final class DrawnCheck {
  /** What one check may send by default, in exchanges of some hundred bytes. */
  private static final int ON_A_SERIAL_LINE = 450;

  private static final int OVER_A_BROKER = 1_500;
  private static final int ON_A_PROGRAM = 66_000;
  private static final int RUNS_IN_A_BATCH = 40;

  /**
   * If batches yield fewer than this, drawing takes longer than playing, and the check ends early.
   */
  private static final long EXCHANGES_OF_A_BATCH = 3_000;

  /** A batch that adds less than this share of the first has reached all that the draws can. */
  private static final int DRY = 12;

  /** More than a 16-bit length can hold. */
  private static final int MOST_BYTES = 70_000;

  private final DeviceUnderTest device;
  private final CaseDraws draws;
  private final Focus focus;
  private final Coverage coverage;
  private final CasePicker picker = new CasePicker();
  private int played;
  private int refused;
  private int cutShort;
  private int situations;
  private long spent;

  DrawnCheck(DeviceUnderTest device, CaseDraws draws, Focus focus, Coverage coverage) {
    this.device = device;
    this.draws = draws;
    this.focus = focus;
    this.coverage = coverage;
  }

  /** A check of one kind of twist has fewer situations to reach. */
  private int budgetOnASerialLine() {
    return switch (focus) {
      case RUNS, ANY_TWIST, RAW_BYTES -> ON_A_SERIAL_LINE;
      case EQUAL_TEXTS, MESSAGE_IDS, TEXT_LENGTH, MESSAGE_COUNT -> ON_A_SERIAL_LINE / 4;
    };
  }

  /**
   * Returns what is worth saying about a device that has passed.
   *
   * @param share of what a check may send to a program by default
   * @param time for how long to go on instead
   */
  String run(Dice dice, double share, @Nullable Duration time, Shrinker shrinker) {
    long budget =
        time != null
            ? Long.MAX_VALUE
            : device.serialLine().isPresent()
                ? budgetOnASerialLine()
                : (long)
                    Math.max(
                        OVER_A_BROKER * Math.min(1, 4 * share),
                        device.isProgram() ? share * ON_A_PROGRAM : 0);
    Deadline end = Deadline.in(requireNonNullElse(time, Duration.ofDays(1)));
    int mostBytes = Math.max(300, device.bytesWithin(Duration.ofMillis(300), MOST_BYTES));
    int runs =
        draws.model().isQuick()
            ? RUNS_IN_A_BATCH * (budget <= OVER_A_BROKER ? 4 : focus == Focus.RUNS ? 2 : 1)
            : RUNS_IN_A_BATCH / 4;
    long mostBatches =
        time != null
            ? Long.MAX_VALUE
            : 1 + budget / (EXCHANGES_OF_A_BATCH * (draws.model().isQuick() ? 1 : 6));
    int firstGain = 0;
    try (ScriptPlayer player = new ScriptPlayer(device)) {
      for (long batch = 0;
          batch < mostBatches && spent < budget && (batch == 0 || !end.hasPassed());
          batch++) {
        int before = picker.reached();
        for (int run = 0; run < runs; run++) {
          draws.draw(dice, focus, mostBytes).forEach(picker::offer);
        }
        // The first batch could use it all up, on cases that add less than later ones will.
        long allowed = time != null ? budget : budget * (batch + 1) / mostBatches;
        while (spent < allowed && (played == 0 || !end.hasPassed())) {
          CasePicker.Pick pick = picker.next().orElse(null);
          if (pick == null) {
            break;
          }
          if (pick.cost() <= budget / 3) {
            play(pick, player, shrinker);
          }
        }
        picker.keepOnlyTheBest();
        situations = Math.max(situations, picker.reached());
        firstGain = Math.max(firstGain, picker.reached() - before);
        if (picker.reached() - before < firstGain / DRY) {
          picker.startOver();
        }
      }
      coverage.add(played, situations, player.exchanges());
    }
    if (played == 0) {
      throw CheckFailure.skipped(
          refused > 0
              ? "it has room for none of the cases that were drawn"
              : "it applies to none of the cases that were drawn");
    }
    return Text.count(played, "case")
        + " reached "
        + Text.count(situations, "situation")
        + (refused == 0
            ? ""
            : "; it has no room for " + Text.number(refused) + " more, and says so")
        + (cutShort == 0 ? "" : "; it waits in short pieces, so the longest waits were left out");
  }

  private void play(CasePicker.Pick pick, ScriptPlayer player, Shrinker shrinker) {
    Playback whole = pick.candidate().played();
    Playback part =
        pick.steps() == whole.steps().size()
            ? whole
            : draws.model().play(whole.script(), pick.steps()).orElse(whole);
    if (!part.script().fitsThePacketsOf(device.info())) {
      return;
    }
    device.showProgress(Text.count(played, "case") + " played");
    long before = player.exchanges();
    ScriptPlayer.Ending ending;
    try {
      ending = player.play(part);
    } catch (CheckFailure failure) {
      throw failure.outcome() == Check.Outcome.FAILURE
          ? shrinker.shrink(
              draws, pick.candidate().drawn(), player.history(), player.steps(), failure)
          : failure;
    }
    spent +=
        Math.max(
            player.exchanges() - before, ending == ScriptPlayer.Ending.PLAYED ? pick.cost() : 0);
    picker.played(pick, player.steps());
    if (ending == ScriptPlayer.Ending.FULL) {
      CheckFailure.require(
          !draws.isPromised(pick.candidate()),
          "with "
              + Text.count(part.holding().size(), "short source message")
              + ", it refused with 'full' what it must have room for");
      picker.refused(pick);
      refused++;
    } else {
      played++;
      cutShort += ending == ScriptPlayer.Ending.TOO_LONG ? 1 : 0;
    }
  }
}
