package dev.radiorig.tools.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.input.Documents;
import dev.radiorig.json.Json;
import dev.radiorig.json.JsonProblems;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.output.report.Page;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import dev.radiorig.support.SmallFiles;
import dev.radiorig.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sweep's folder. Each finished row is appended to a journal at once, from which the sweep can be
 * resumed or merged with other shards.
 */
public final class SweepFolder {
  public static final String TABLE = "sweep.csv";
  public static final String PLOTS = "sweep.html";
  private static final String JOURNAL = "sweep.jsonl";

  /**
   * The journal's first line.
   *
   * @param plan a hash of all the runs of the whole sweep
   * @param inputs a hash of the signals, phys, plug-ins and program that they rest on; absent from
   *     the journals of an earlier release
   */
  record Header(int format, String plan, @Nullable String inputs, int runs, Shard shard) {
    Header {
      Documents.requireFormat("the sweep", format);
    }
  }

  private record Entry(int run, SweepRow row) {}

  private final RunFolder folder;
  private final Header header;
  private final SortedMap<Integer, SweepRow> rows = new TreeMap<>();

  private SweepFolder(Path path, Header header) {
    folder = new RunFolder(path);
    this.header = header;
  }

  static SweepFolder create(Path path, Header header) {
    SweepFolder fresh = new SweepFolder(path, header);
    if (!Files.exists(path.resolve(JOURNAL))) {
      fresh.folder.claim(JOURNAL);
    } else if (isAt(path)) {
      fresh.folder.requireUnused();
    }
    fresh.writeJournal();
    return fresh;
  }

  /** An empty journal, as a full disk leaves it, holds no sweep. */
  static boolean isAt(Path path) {
    return path.resolve(JOURNAL).toFile().length() > 0;
  }

  static InputException inputsChanged(String subject) {
    return new InputException(
        subject
            + " other inputs: the links' ratios or strengths, the order of the nodes, a phy's"
            + " figures, a plug-in or the program have changed, so the rows would not belong"
            + " together");
  }

  static String withoutInputs(Path path) {
    return path
        + " is from an earlier release, which did not record the links' ratios or the plug-ins";
  }

  /** Opens a folder. A last line that was cut off by a kill is left out. */
  static SweepFolder open(Path path) {
    Path journal = path.resolve(JOURNAL);
    if (!isAt(path)) {
      throw new InputException(
          path
              + " is not the folder of a sweep that can be resumed or merged: its "
              + JOURNAL
              + " is missing or empty");
    }
    String text = SmallFiles.text(journal);
    List<String> lines = text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    SweepFolder opened =
        new SweepFolder(path, parse(journal, 1, lines.isEmpty() ? "" : lines.get(0), Header.class));
    for (int line = 1; line < lines.size(); line++) {
      if (!lines.get(line).isBlank()) {
        Entry entry = parse(journal, line + 1, lines.get(line), Entry.class);
        opened.rows.put(entry.run(), entry.row());
      }
    }
    return opened;
  }

  private static <T> T parse(Path journal, int line, String text, Class<T> type) {
    try {
      return Optional.ofNullable(Json.MAPPER.readValue(text, type))
          .orElseThrow(() -> new IOException("expected keys with values"));
    } catch (IOException e) {
      throw new InputException(journal + ":" + line + ": " + JsonProblems.explain(e), e);
    }
  }

  /** Joins the shards of one sweep into the folder that one machine would have written. */
  public static Collection<SweepRow> merge(List<Path> shards, Path out, Feedback feedback) {
    List<SweepFolder> parts = shards.stream().map(SweepFolder::open).toList();
    Header first = parts.get(0).header;
    SortedMap<Integer, SweepRow> all = new TreeMap<>();
    for (SweepFolder part : parts) {
      if (!part.header.plan().equals(first.plan())) {
        throw new InputException(
            shards.get(0) + " and " + part.folder.path() + " are shards of different sweeps");
      }
      if (part.header.inputs() == null) {
        feedback.notice(
            withoutInputs(part.folder.path())
                + "; make sure that they were the same for all shards");
      }
      all.putAll(part.rows);
    }
    List<SweepFolder> checked =
        parts.stream().filter(part -> part.header.inputs() != null).toList();
    for (SweepFolder part : checked) {
      if (!Objects.equals(part.header.inputs(), checked.get(0).header.inputs())) {
        throw inputsChanged(
            part.folder.path() + " has, unlike " + checked.get(0).folder.path() + ",");
      }
    }
    List<Integer> missing =
        IntStream.range(0, first.runs()).filter(run -> !all.containsKey(run)).boxed().toList();
    if (!missing.isEmpty()) {
      int count = Math.max(1, first.shard().count());
      throw new InputException(
          Text.number(missing.size())
              + " of "
              + Text.count(first.runs(), "run")
              + " are in none of these folders; add or --resume the shards "
              + Text.some(
                  missing.stream()
                      .map(run -> run % count + 1)
                      .distinct()
                      .sorted()
                      .map(index -> new Shard(index, count))
                      .toList()));
    }
    SweepFolder merged =
        create(
            out,
            new Header(
                Documents.FORMAT,
                first.plan(),
                checked.size() == parts.size() ? first.inputs() : null,
                first.runs(),
                Shard.WHOLE));
    merged.rows.putAll(all);
    merged.finish();
    return merged.rows();
  }

  Header header() {
    return header;
  }

  synchronized Optional<SweepRow> rowOf(int run) {
    return Optional.ofNullable(rows.get(run));
  }

  synchronized Collection<SweepRow> rows() {
    return List.copyOf(rows.values());
  }

  synchronized void add(int run, SweepRow row) {
    rows.put(run, row);
    folder.append(JOURNAL, lineOf(new Entry(run, row)));
  }

  /** Writes the journal afresh, in the plan's order and without a line that was cut off. */
  synchronized void writeJournal() {
    folder.write(
        JOURNAL,
        out -> {
          out.write(lineOf(header));
          for (Map.Entry<Integer, SweepRow> row : rows.entrySet()) {
            out.write(lineOf(new Entry(row.getKey(), row.getValue())));
          }
        });
  }

  private static byte[] lineOf(Object value) {
    return (Json.text(value) + "\n").getBytes(UTF_8);
  }

  /** Writes the table and the plots of the rows so far. */
  synchronized void finish() {
    writeJournal();
    folder.write(TABLE, out -> SweepRow.writeCsv(rows.values(), out));
    folder.write(
        PLOTS,
        out -> Page.write(PLOTS, rows.values().stream().map(SweepRow::forPage).toList(), out));
  }
}
