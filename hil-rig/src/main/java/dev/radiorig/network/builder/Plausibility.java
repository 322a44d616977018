package dev.radiorig.network.builder;

import static java.util.stream.Collectors.joining;

import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Point;
import dev.radiorig.network.graph.Components;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges the network that came of a guess: of a table whose header does not name a link's ends, or
 * of coordinates that nothing says are in a plane. A doubtful one is refused, with the first rows
 * as they were split and the option that settles it.
 */
public final class Plausibility {
  public static final String NAME_THE_ENDS =
      "if two columns are a link's ends, name them with --columns source=N,target=M, and otherwise"
          + " convert the file to a table source,target or to a square matrix";
  private static final String NAME_THE_AXES =
      "give --columns lon,lat or --columns lat,lon for degrees in that order, or --columns x,y for"
          + " a plane";

  private static final int SAMPLED_POINTS = 100_000;

  /** A time of day, a date, or the seconds since 1970 in any unit down to nanoseconds. */
  private static final Pattern TIME =
      Pattern.compile(
          "\\[?(\\d+:\\d\\d(:\\d\\d)?|\\d{4}[-/]\\d\\d[-/]\\d\\d.*|\\d\\d?[./]\\d\\d?[./]\\d{4}.*|1\\d{9}(\\d{3}){0,3})([.,]\\d+)?]?");

  /** Base64 may end in equals signs; a key has a value after one. */
  private static final Pattern SETTING = Pattern.compile("=|.*=[^=]+");

  /**
   * What the rows of a guessed table had.
   *
   * @param sources the nodes of the first column, and {@code targets} those of the second
   * @param hasWords whether anything but numbers follows the two ends
   */
  public record LinkRows(
      BitSet sources, BitSet targets, long count, int widest, boolean hasWords) {}

  private final FilePlace place;
  private final NodeList nodes;
  private final ReadingNotes notes;
  private List<List<String>> firstRows = List.of();
  private @Nullable LinkRows links;

  Plausibility(FilePlace place, NodeList nodes, ReadingNotes notes) {
    this.nodes = nodes;
    this.place = place;
    this.notes = notes;
  }

  /** Takes the rows that a refusal shows. */
  public void show(Stream<List<String>> rows) {
    firstRows = rows.limit(3).toList();
  }

  /** The links were guessed. Their names are judged at once, and their graph once it is built. */
  public void guessedLinks(LinkRows rows) {
    List<String> names = nodes.names();
    links = rows;
    for (BitSet column : List.of(rows.sources(), rows.targets())) {
      if (most(names, column, SETTING.asMatchPredicate(), 0.2)) {
        throw doubtOfEnds("names hold '=', as keys with their values do");
      }
      if (most(names, column, TIME.asMatchPredicate(), 0.9)
          && 10 * shared(rows) < column.cardinality()) {
        throw doubtOfEnds("the names in one of them look like times");
      }
    }
  }

  /**
   * A time or a counter may well equal a node's number, but two other columns then make better
   * links.
   */
  public void refuseBetterEnds(List<Row> rows) {
    boolean loops = hasLoop(rows, 0);
    boolean flawed =
        loops
            || rows.stream().map(row -> row.cells().subList(0, 2)).distinct().count() < rows.size();
    DoubleSummaryStatistics numbers =
        nodes.names().stream().mapToDouble(Numbers::parse).summaryStatistics();
    boolean gapless = numbers.getMax() - numbers.getMin() < numbers.getCount();
    double own = likeness(rows, 0);
    for (int column = 1; column + 1 < rows.get(0).width() && (flawed || !gapless); column++) {
      double toBeat = loops || (flawed && column == 1) ? Math.min(0.3, 2 * own) : 2 * own;
      if (likeness(rows, column) > Math.max(0.2, toBeat) && !hasLoop(rows, column)) {
        String ends = "--columns source=" + (column + 1) + ",target=" + (column + 2);
        throw doubtOfEnds("the first may be a time, and " + ends + " fits better");
      }
    }
  }

  private static boolean hasLoop(List<Row> rows, int column) {
    return rows.stream().anyMatch(row -> row.cell(column).equals(row.cell(column + 1)));
  }

  /** Of the names in a column or the next, the share that is in both. */
  private static double likeness(List<Row> rows, int column) {
    Set<String> left = rows.stream().map(row -> row.cell(column)).collect(Collectors.toSet());
    Set<String> right = rows.stream().map(row -> row.cell(column + 1)).collect(Collectors.toSet());
    double both = (double) left.stream().filter(right::contains).count();
    return both / (left.size() + right.size() - both);
  }

  void judgeLinks(Graph graph) {
    LinkRows rows = links;
    if (rows == null) {
      return;
    }
    int fewer = Math.min(rows.sources().cardinality(), rows.targets().cardinality());
    long leaves = IntStream.range(0, graph.size()).filter(node -> graph.degree(node) <= 1).count();
    // Stars and trees have many leaves too, but they hang together.
    if (rows.widest() > 2
        && 2 * leaves > graph.size()
        && 4 * shared(rows) < graph.size()
        && fewer > 1
        && Components.find(graph).count() > 1) {
      throw doubtOfEnds(
          "most of the " + Text.count(graph.size(), "node") + " would appear in just one link");
    }
    if (rows.hasWords() ? 20 * shared(rows) < fewer : shared(rows) == 0) {
      judgeTwoSides(rows, graph);
    }
  }

  /** With no name at both ends, only a plain star or bipartite graph is believed. */
  private void judgeTwoSides(LinkRows rows, Graph graph) {
    List<String> names = graph.names();
    boolean numbered = most(names, rows.sources(), Numbers::isNumber, 0.99);
    boolean unlike = numbered != most(names, rows.targets(), Numbers::isNumber, 0.99);
    boolean repeats = graph.edgeCount() < rows.count();
    boolean neverMeet = rows.count() > 2 && graph.size() == 2 * rows.count();
    boolean gaps =
        numbered && names.stream().anyMatch(name -> Numbers.parse(name) > 4.0 * rows.count());
    if ((neverMeet && (unlike || gaps))
        || (rows.hasWords() && (unlike || repeats))
        || (unlike && rows.widest() > (repeats ? 2 : 3))) {
      throw doubtOfEnds("the names of the one do not recur in the other");
    }
  }

  /**
   * Degrees that are taken for a plane link every node to every other.
   *
   * @param isDefined whether the format is a plane by definition, so that a doubt is only a notice
   */
  void judgePlane(List<Point> all, double range, boolean isDefined) {
    // A receiver without a fix reports 0, 0.
    List<Point> points =
        all.stream()
            .limit(SAMPLED_POINTS)
            .map(point -> Point.of(point.x(), point.y()))
            .filter(point -> !point.equals(Point.of(0, 0)))
            .distinct()
            .toList();
    if (points.size() < 2) {
      return;
    }
    double[] x = points.stream().mapToDouble(Point::x).sorted().toArray();
    double[] y = points.stream().mapToDouble(Point::y).sorted().toArray();
    double whole = Math.hypot(x[x.length - 1] - x[0], y[y.length - 1] - y[0]);
    // Half of the nodes are within this distance of the middle, however far some others are.
    int median = Math.max(1, (points.size() - 1) / 2);
    double half =
        points.stream()
            .mapToDouble(Point.of(x[median], y[median])::distanceTo)
            .sorted()
            .toArray()[median];
    double farX = Math.max(-x[0], x[x.length - 1]);
    double farY = Math.max(-y[0], y[y.length - 1]);
    boolean degrees =
        Math.min(farX, farY) <= 90 && Math.max(farX, farY) <= 180 && isFinerThan(points, 0.5);
    boolean absurd = range > 200 * half || (range > 5 * whole && isFinerThan(points, 0.01));
    boolean huddled = 3 * whole < Math.max(farX, farY);
    if (degrees && absurd && !isDefined) {
      throw doubt(
          "the coordinates look like degrees, since the range is many times the map",
          NAME_THE_AXES);
    } else if (degrees && (absurd || (huddled && (isDefined || range > whole)))) {
      notes.remark(
          "the coordinates look like degrees, but are taken for x and y in a plane; "
              + NAME_THE_AXES);
    } else if (range > 10 * whole) {
      notes.remark("the range is many times the whole map; it must be in the coordinates' unit");
    }
  }

  private static boolean isFinerThan(List<Point> points, double grid) {
    return points.stream()
        .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y()))
        .anyMatch(value -> Math.abs(Math.IEEEremainder(value, grid)) > 1e-9);
  }

  private static boolean most(
      List<String> names, BitSet nodes, Predicate<String> test, double share) {
    return nodes.stream().mapToObj(names::get).filter(test).count() > share * nodes.cardinality();
  }

  private static long shared(LinkRows rows) {
    return rows.sources().stream().filter(rows.targets()::get).count();
  }

  public InputException doubtOfEnds(String sign) {
    return doubt(
        "it is not clear that the first two columns are a link's ends: " + sign, NAME_THE_ENDS);
  }

  public InputException doubt(String cause, String remedy) {
    String rows =
        firstRows.stream()
            .map(row -> "[" + Text.excerpt(String.join(" | ", row), 60) + "]")
            .collect(joining(" "));
    return place.error(cause + "; the first rows were split as " + rows + "; " + remedy);
  }
}
