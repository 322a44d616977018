package dev.radiorig.tools.conform.draw;

import dev.radiorig.medium.rounds.Event;
import dev.radiorig.node.Label;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.wire.WireMessage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the cases that reach most that is new for what they cost, each cut off where it has
 * shown that.
 */
public final class CasePicker {
  /** A device that acts late gives itself away in these. */
  private static final int STEPS_AFTER = 4;

  /** Flash, read back, and collect. */
  private static final int EXCHANGES_AROUND = 3;

  /** So many bytes take as long on a serial line as one more exchange. */
  private static final int BYTES_OF_AN_EXCHANGE = 300;

  private static final int MOST_KEPT = 200;

  /** A case, and how much of it is worth playing. */
  public record Pick(CaseDraws.Candidate candidate, int steps, int cost, int gain) {
    double worth() {
      return (double) gain / cost;
    }
  }

  private final Set<Integer> reached = new HashSet<>();
  private final PriorityQueue<Pick> queue =
      new PriorityQueue<>(Comparator.comparingDouble(pick -> -pick.worth()));
  private final List<long[]> refusedSizes = new ArrayList<>();

  public void offer(CaseDraws.Candidate candidate) {
    Pick pick = weigh(candidate);
    if (pick.gain() > 0) {
      queue.add(pick);
    }
  }

  /**
   * Nothing once no case on offer is new. What a case is worth can only fall, so few need weighing
   * again.
   */
  public Optional<Pick> next() {
    while (!queue.isEmpty()) {
      Pick pick = weigh(queue.remove().candidate());
      if (pick.gain() > 0 && !isTooLarge(pick.candidate())) {
        if (queue.isEmpty() || pick.worth() >= queue.element().worth()) {
          return Optional.of(pick);
        }
        queue.add(pick);
      }
    }
    return Optional.empty();
  }

  /** Cases take much memory, so few wait for the next batch. */
  public void keepOnlyTheBest() {
    List<Pick> best =
        Stream.generate(this::next)
            .takeWhile(Optional::isPresent)
            .limit(MOST_KEPT)
            .map(Optional::orElseThrow)
            .toList();
    queue.clear();
    queue.addAll(best);
  }

  private Pick weigh(CaseDraws.Candidate candidate) {
    int[] fresh =
        candidate.situations().entrySet().stream()
            .filter(situation -> !reached.contains(situation.getKey()))
            .mapToInt(Map.Entry::getValue)
            .toArray();
    List<Event.DeviceStep> all = candidate.played().steps();
    int steps = Math.min(all.size(), Arrays.stream(fresh).max().orElse(0) + 1 + STEPS_AFTER);
    long bytes =
        all.subList(0, steps).stream()
                .mapToLong(step -> bytesOf(step.heard()) + bytesOf(step.action().message()))
                .sum()
            + 3 * bytesOf(Stream.ofNullable(candidate.played().image().source()).toList());
    return new Pick(
        candidate,
        steps,
        EXCHANGES_AROUND + steps + (int) (bytes / BYTES_OF_AN_EXCHANGE),
        fresh.length);
  }

  private static long bytesOf(@Nullable WireMessage message) {
    return message == null
        ? 0
        : message.data() != null ? message.data().length() : bytesOf(message.payload());
  }

  private static long bytesOf(List<SourceMessage> messages) {
    return messages.stream().mapToLong(message -> 20L + message.text().length()).sum();
  }

  /** The device has played so many steps of a case. */
  public void played(Pick pick, int steps) {
    pick.candidate()
        .situations()
        .forEach(
            (situation, step) -> {
              if (step < Math.max(1, steps)) {
                reached.add(situation);
              }
            });
  }

  /** The device has no room for a case, and so none for any that is as large in every way. */
  public void refused(Pick pick) {
    refusedSizes.add(sizesOf(pick.candidate()));
  }

  private boolean isTooLarge(CaseDraws.Candidate candidate) {
    long[] sizes = refusedSizes.isEmpty() ? new long[0] : sizesOf(candidate);
    return refusedSizes.stream()
        .anyMatch(
            refused -> IntStream.range(0, sizes.length).allMatch(i -> sizes[i] >= refused[i]));
  }

  private static long[] sizesOf(CaseDraws.Candidate candidate) {
    Playback played = candidate.played();
    LongStream advice =
        IntStream.range(0, 8)
            .mapToLong(
                index ->
                    index < played.image().advice().size()
                        ? Label.widthOf(Math.max(0, played.image().advice().get(index)))
                        : 0);
    return LongStream.concat(
            LongStream.of(
                played.holding().size(),
                bytesOf(played.holding()),
                candidate.degree(),
                played.image().label().length(),
                played.script().messages().stream()
                    .mapToLong(message -> bytesOf(message) + message.values().size())
                    .max()
                    .orElse(0)),
            advice)
        .toArray();
  }

  /** How many situations the device has been through. */
  public int reached() {
    return reached.size();
  }

  /** Lets every situation count as new again, for a check that has time for each more than once. */
  public void startOver() {
    reached.clear();
  }
}
