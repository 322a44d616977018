package dev.radiorig.input;

import dev.radiorig.support.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A file of rows and columns, separated by commas, semicolons, tabs, bars or spaces. Comments and
 * blank rows are passed over.
 */
public final class Table {
  private static final int SAMPLE_ROWS = 200;
  private static final int HEADER_WITHIN = 12;
  private static final Pattern HASH_NAME = Pattern.compile("#[^\\s#]");

  /** Ends a pass over the file early. */
  private static final class PassEnded extends RuntimeException {
    PassEnded() {
      super(
          "the pass has ended",
          null,
          /* enableSuppression= */ false,
          /* writableStackTrace= */ false);
    }
  }

  private final InputFile file;
  private final long preambleLines;
  private final char separator;
  private final boolean hasHashNames;
  private final List<Row> sample = new ArrayList<>();

  /** What becomes of a row of the file. */
  private final Function<Row, Optional<Row>> view;

  private boolean whole;

  public Table(InputFile file) {
    this(file, 0);
  }

  /** A table that begins after some lines of something else. */
  public Table(InputFile file, int preambleLines) {
    this.file = file;
    this.preambleLines = preambleLines;
    view = Optional::of;
    separator =
        Separator.of(
            file.head()
                .lines()
                .skip(preambleLines)
                .filter(line -> !Lines.trim(line).isEmpty() && !isComment(Lines.trim(line)))
                .limit(SAMPLE_ROWS)
                .toList());
    hasHashNames =
        Pattern.compile(
                Pattern.quote(String.valueOf(separator))
                    + "\"?#\\p{L}[^\\s/!]*(\\R|$|[\",;])|(?m)^\"#")
            .matcher(file.head())
            .find();
    try {
      forEach(
          row -> {
            sample.add(row);
            if (sample.size() == SAMPLE_ROWS
                || (long) sample.size() * row.width() > Limits.LINE_CHARS / 16) {
              throw new PassEnded();
            }
          });
      whole = true;
    } catch (PassEnded expected) {
      // The sample is full.
    }
  }

  private Table(Table all, Predicate<Row> leftOut, UnaryOperator<Row> change) {
    file = all.file;
    preambleLines = all.preambleLines;
    separator = all.separator;
    hasHashNames = all.hasHashNames;
    whole = all.whole;
    view = row -> all.view.apply(row).filter(leftOut.negate()).map(change);
    all.sample.stream().filter(leftOut.negate()).map(change).forEach(sample::add);
  }

  /** The same table without some of its rows. */
  public Table without(Predicate<Row> rows) {
    return new Table(this, rows, UnaryOperator.identity());
  }

  /** The same table with only some of its columns, in the order given. */
  public Table withColumns(List<Integer> columns) {
    return new Table(
        this, row -> false, row -> new Row(row.line(), columns.stream().map(row::cell).toList()));
  }

  /** The rows below a header's line, with that header in place of whatever stands above them. */
  public Table under(Row header) {
    Table rest = without(row -> row.line() <= header.line());
    rest.sample.add(0, header);
    return rest;
  }

  public InputFile file() {
    return file;
  }

  public boolean isSpaceSeparated() {
    return separator == Separator.SPACES;
  }

  /** The first rows. */
  public List<Row> sample() {
    return sample;
  }

  /** The first rows below a line. */
  public List<Row> sampleAfter(long line) {
    return sample.stream().filter(row -> row.line() > line).toList();
  }

  /** Whether the sample is all of the table. */
  public boolean isWhole() {
    return whole;
  }

  /** The first row near the top that passes a test. What stands above it is a title. */
  public Optional<Row> findHeader(Predicate<Row> test) {
    return sample.stream().limit(HEADER_WITHIN).filter(test).findFirst();
  }

  /** Visits the rows below a line; all of them for line 0. */
  public void forEachAfter(long line, Consumer<Row> visitor) {
    forEach(
        row -> {
          if (row.line() > line) {
            view.apply(row).ifPresent(visitor);
          }
        });
  }

  private void forEach(Consumer<Row> visitor) {
    if (isSpaceSeparated()) {
      Lines.forEach(
          file,
          (number, line) -> {
            if (number > preambleLines && !isComment(line) && !Separator.isHint(line)) {
              visitor.accept(new Row(number, Lines.words(line)));
            }
          });
    } else {
      file.read(text -> parseCsv(text, visitor));
    }
  }

  private long parseCsv(BufferedReader text, Consumer<Row> visitor) throws IOException {
    for (int i = 0; i < preambleLines; i++) {
      text.readLine();
    }
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    long line = preambleLines;
    boolean begun = false;
    try (CSVParser parser = format.parse(new ShortLines(file, text))) {
      for (CSVRecord record : parser) {
        line = preambleLines + parser.getCurrentLineNumber();
        List<String> cells = record.toList();
        int width = cells.size();
        while (width > 0 && Lines.trim(cells.get(width - 1)).isEmpty()) {
          width--;
        }
        Row row = new Row(line, cells.subList(0, width));
        if (width > 0 && !isComment(row, begun) && !(width == 1 && Separator.isHint(row.cell(0)))) {
          begun = true;
          visitor.accept(row);
        }
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw file.error(line + 1, "a quotation mark is never closed");
      }
      throw e;
    }
    return line;
  }

  /**
   * Among the rows of a CSV file, "#a,b" may be a comment, a hashtag or a spreadsheet's error. It
   * is a name only if others look like it.
   */
  private boolean isComment(Row row, boolean amongRows) {
    if (!amongRows || row.width() < 2 || !HASH_NAME.matcher(row.cell(0)).lookingAt()) {
      return isComment(row.cell(0));
    }
    if (!hasHashNames) {
      throw file.error(
          row.line(),
          "'"
              + Text.excerpt(row.cell(0), 40)
              + "' may be a comment or a value; for a comment, put a space after the #");
    }
    return false;
  }

  private static boolean isComment(String line) {
    return line.startsWith("#")
        || line.startsWith("%")
        || line.startsWith("//")
        || line.startsWith("```");
  }
}
