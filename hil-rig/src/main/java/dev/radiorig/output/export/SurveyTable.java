package dev.radiorig.output.export;

import dev.radiorig.lab.radio.LinkSurvey;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.Components;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A survey as a table of links, which is a topology file. */
public final class SurveyTable {
  private final List<String> names;
  private final int frames;
  private final Map<List<Integer>, LinkSurvey.Measurement> heard = new HashMap<>();

  /** Of boards with these names, each of which sent so many frames. */
  public SurveyTable(List<String> names, int frames, List<LinkSurvey.Measurement> measurements) {
    this.names = names;
    this.frames = frames;
    measurements.stream()
        .filter(one -> one.frames() > 0 && one.from() != one.to())
        .forEach(one -> heard.put(List.of(one.from(), one.to()), one));
  }

  public int directions() {
    return heard.size();
  }

  public List<String> unheard() {
    return namesNotAt(0);
  }

  public List<String> deaf() {
    return namesNotAt(1);
  }

  /** Whether the pairs that heard each other both ways join all boards. */
  public boolean isConnected() {
    int[] ends =
        heard.keySet().stream()
            .filter(pair -> pair.get(0) < pair.get(1))
            .filter(pair -> heard.containsKey(List.of(pair.get(1), pair.get(0))))
            .flatMapToInt(pair -> IntStream.of(pair.get(0), pair.get(1)))
            .toArray();
    return Components.find(Graph.of(names, ends)).count() == 1;
  }

  private List<String> namesNotAt(int end) {
    Set<Integer> present =
        heard.keySet().stream().map(pair -> pair.get(end)).collect(Collectors.toSet());
    return IntStream.range(0, names.size())
        .filter(board -> !present.contains(board))
        .mapToObj(names::get)
        .toList();
  }

  /**
   * A pair that was heard one way gets a row of 0 for the other, which a reader would otherwise
   * assume to be the same. A board without any link gets such rows too, so that it stays a node.
   */
  public void write(OutputStream out) throws IOException {
    Set<String> alone = new HashSet<>(unheard());
    alone.retainAll(deaf());
    CsvWriter csv = new CsvWriter(out);
    csv.row("src", "dst", "pdr", "rssi");
    for (int from = 0; from < names.size(); from++) {
      for (int to = 0; to < names.size(); to++) {
        LinkSurvey.Measurement one = heard.get(List.of(from, to));
        boolean keepsANode =
            Math.abs(from - to) == 1
                && (alone.contains(names.get(from)) || alone.contains(names.get(to)));
        if (one != null) {
          csv.row(
              names.get(from),
              names.get(to),
              BigDecimal.valueOf(one.frames())
                  .divide(BigDecimal.valueOf(frames), 4, RoundingMode.HALF_EVEN)
                  .stripTrailingZeros()
                  .toPlainString(),
              one.meanDbm());
        } else if (keepsANode || heard.containsKey(List.of(to, from))) {
          csv.row(names.get(from), names.get(to), 0, null);
        }
      }
    }
    csv.flush();
  }
}
