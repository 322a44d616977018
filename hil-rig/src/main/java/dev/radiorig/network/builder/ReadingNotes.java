package dev.radiorig.network.builder;

import static java.util.stream.Collectors.joining;

import dev.radiorig.support.Text;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Collects what was left out, changed or guessed while a file was read, for one line of notice. */
public final class ReadingNotes {
  private final Map<List<String>, Long> counts = new LinkedHashMap<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private final Set<String> reading = new LinkedHashSet<>();

  /** As in count(2, "self-loop", "left out"). */
  public void count(long number, String noun, String outcome) {
    if (number > 0) {
      counts.merge(List.of(noun, outcome), number, Long::sum);
    }
  }

  /**
   * Published files count each link once or twice, whichever way they list them; any other
   * difference may be a cut-off file.
   */
  public void compareCount(String where, long promised, long found) {
    if (found != promised && 2 * found != promised && found != 2 * promised) {
      remark(
          where
              + " promises "
              + Text.count(promised, "link")
              + ", but "
              + Text.number(found)
              + " are listed");
    }
  }

  public void remark(String text) {
    remarks.add(text);
  }

  /**
   * Says what the file is taken to hold, and where. That is no notice; {@code inspect} shows it.
   */
  public void readAs(String text) {
    reading.add(text);
  }

  String reading(String format) {
    return Stream.concat(Stream.of(format), reading.stream()).collect(joining("; "));
  }

  Optional<String> line() {
    Stream<String> counted =
        counts.entrySet().stream()
            .map(
                entry ->
                    Text.count(entry.getValue(), entry.getKey().get(0))
                        + " "
                        + entry.getKey().get(1));
    return Optional.of(Stream.concat(counted, remarks.stream()).collect(joining("; ")))
        .filter(line -> !line.isEmpty());
  }
}
