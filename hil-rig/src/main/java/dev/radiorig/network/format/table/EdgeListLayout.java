package dev.radiorig.network.format.table;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.network.builder.TopologyBuilder;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the links of a table begin, and which columns hold their ends.
 *
 * @param above the last line above the links
 * @param namesEnds whether the header leaves no doubt that these are links
 */
record EdgeListLayout(@Nullable Row header, long above, LinkColumns ends, boolean namesEnds) {
  private static final List<List<String>> LETTER_PAIRS =
      List.of(List.of("i", "j"), List.of("u", "v"));

  /** The first of two titles such as City1 and City2, or "Node A" and "Node B". */
  private static final Pattern FIRST_OF_TWO =
      Pattern.compile("(\\p{L}+)[ _.-]?1|(\\p{L}{2,})(?:[ _.-][Aa]|(?<=\\p{Ll})A)");

  static EdgeListLayout of(TopologyBuilder builder, Table table) {
    Optional<Row> known =
        table
            .findHeader(LinkColumns::isHeader)
            .filter(
                row ->
                    !builder.options().columns().isEmpty()
                        || !recurs(row, LinkColumns.of(row).orElseThrow(), table));
    if (known.isPresent()) {
      return below(builder, table, known.get(), LinkColumns.of(known.get()).orElseThrow(), true);
    }
    Optional<Row> paired = table.findHeader(row -> pairedTitles(row, table).isPresent());
    if (paired.isPresent()) {
      return below(
          builder, table, paired.get(), pairedTitles(paired.get(), table).orElseThrow(), true);
    }
    return table
        .findHeader(row -> isIndexHeader(row, table))
        .map(row -> below(builder, table, row, new LinkColumns(1, 2), false))
        .orElseGet(
            () ->
                new EdgeListLayout(
                    null, lineAboveData(builder, table), LinkColumns.FIRST_TWO, false));
  }

  private static EdgeListLayout below(
      TopologyBuilder builder, Table table, Row header, LinkColumns titled, boolean namesEnds) {
    Headings.countTitle(builder, table, header);
    List<String> others =
        IntStream.range(0, header.width())
            .filter(column -> column != titled.source() && column != titled.target())
            .mapToObj(header::cell)
            .toList();
    if (!LinkColumns.isHeader(header) || LinkColumns.isHeader(new Row(header.line(), others))) {
      builder.remark(
          "links are taken from the columns "
              + header.cell(titled.source())
              + " and "
              + header.cell(titled.target()));
    }
    Row full =
        namesEnds ? Headings.withRowNumbers(header, table.sampleAfter(header.line())) : header;
    int shift = full.width() - header.width();
    return new EdgeListLayout(
        full,
        header.line(),
        new LinkColumns(titled.source() + shift, titled.target() + shift),
        namesEnds);
  }

  /** Two titles that could as well be nodes, were the rows below them not of another kind. */
  private static Optional<LinkColumns> pairedTitles(Row row, Table table) {
    List<Row> data = table.sampleAfter(row.line());
    boolean onTop =
        table.sample().stream()
            .takeWhile(other -> other.line() < row.line())
            .noneMatch(other -> other.width() == row.width());
    if (data.isEmpty() || !onTop || row.cells().stream().anyMatch(Numbers::isNumber)) {
      return Optional.empty();
    }
    List<String> keys = row.keys();
    return IntStream.range(0, row.width() - 1)
        .filter(
            column ->
                LETTER_PAIRS.contains(keys.subList(column, column + 2))
                    ? data.get(0).cells().stream().anyMatch(Numbers::isNumber)
                    : areNumberedTitles(row, column, data))
        .mapToObj(column -> new LinkColumns(column, column + 1))
        .filter(ends -> !recurs(row, ends, table))
        .findFirst();
  }

  /** Among nodes such as n3 or gw1, n1 and n2 are nodes too. */
  private static boolean areNumberedTitles(Row row, int column, List<Row> data) {
    Matcher first = FIRST_OF_TWO.matcher(row.cell(column));
    if (!first.matches()) {
      return false;
    }
    String title = row.cell(column);
    String second =
        title.substring(0, title.length() - 1) + (char) (title.charAt(title.length() - 1) + 1);
    String stem = requireNonNullElse(first.group(1), first.group(2));
    Pattern alike =
        Pattern.compile(
            Pattern.quote(stem)
                + "[ _.-]?(\\d+|\\p{L})"
                + (stem.length() < 3 ? "|\\p{L}+\\d+" : ""));
    return row.cell(column + 1).equalsIgnoreCase(second)
        && data.stream()
            .flatMap(other -> Stream.of(other.cell(column), other.cell(column + 1)))
            .noneMatch(alike.asMatchPredicate());
  }

  /** pandas and R put their row numbers first, under an empty title. */
  private static boolean isIndexHeader(Row header, Table table) {
    return header.cell(0).isEmpty()
        && header.width() > 2
        && table.sample().stream()
            .allMatch(
                row ->
                    row.line() <= header.line()
                        || Numbers.isWhole(row.cell(0))
                        || SummaryRows.isName(row.cell(0)));
  }

  /** A node may well be called "source" or "start"; then the name turns up in other rows too. */
  private static boolean recurs(Row header, LinkColumns ends, Table table) {
    List<String> titles = List.of(header.cell(ends.source()), header.cell(ends.target()));
    return table.sample().stream()
        .anyMatch(
            row ->
                !row.cells().equals(header.cells())
                    && (row.line() > header.line() || row.width() == header.width())
                    && (titles.contains(row.cell(0)) || titles.contains(row.cell(1))));
  }

  private static long lineAboveData(TopologyBuilder builder, Table all) {
    long firstLine = all.sample().get(0).line();
    Table table =
        all.without(
            row ->
                row.line() > firstLine
                    && SummaryRows.isName(row.cell(0))
                    && (row.cell(1).isEmpty() || row.isNumeric(1, 2)));
    List<Predicate<Row>> signsOfData =
        List.of(
            row ->
                row.width() >= 2
                    && (row.isNumeric(0, 1) || row.isNumeric(1, 2))
                    && (row.width() == 2 || row.isNumeric(0, 2) || row.isNumeric(2, 3)),
            row -> row.isNumeric(2, 3) || (row.width() == 2 && table.isSpaceSeparated()),
            row -> row.width() >= 2);
    Row first = table.sample().get(0);
    boolean firstIsLinked =
        table.sample().stream()
            .skip(1)
            .anyMatch(
                row ->
                    Stream.of(0, 1)
                        .map(row::cell)
                        .anyMatch(
                            cell ->
                                !cell.isEmpty()
                                    && (cell.equals(first.cell(0)) || cell.equals(first.cell(1)))));
    long line =
        firstIsLinked && first.width() >= 2
            ? 0
            : signsOfData.stream()
                .mapToLong(isData -> Headings.lineAboveData(builder, table, isData))
                .filter(found -> found > 0)
                .findFirst()
                .orElse(0);
    if (line == 0
        && !firstIsLinked
        && table.sample().size() > 2
        && !first.isNumeric(0, 1)
        && table.isWhole()) {
      builder.remark(
          "line "
              + first.line()
              + " is read as a link; if it is a header, give --columns"
              + " source=TITLE,target=TITLE");
    }
    return line;
  }
}
