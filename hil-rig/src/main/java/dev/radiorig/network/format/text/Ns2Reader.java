package dev.radiorig.network.format.text;

import dev.radiorig.input.FileStart;
import dev.radiorig.input.HeapEstimate;
import dev.radiorig.input.Lines;
import dev.radiorig.input.Numbers;
import dev.radiorig.network.builder.Coordinates;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The starting positions in an ns-2 scenario, which ns-3 reads too: {@code $node_(0) set X_ 10.5}.
 * The script is never run, and movements are left out.
 */
public final class Ns2Reader {
  private static final Pattern PLACEMENT = Pattern.compile("\\$(.+?)\\h+set\\h+([XYZ])_\\h+(.+)");
  private static final Pattern MOVEMENT =
      Pattern.compile("\\$([\\w()]+)\\h+(setdest|set\\h+[XYZ]_)\\h");
  private static final Pattern TIMED = Pattern.compile("\\$\\w+\\h+at\\h");
  private static final Pattern PLACED_AT_TIME_0 =
      Pattern.compile("\\$\\w+\\h+at\\h+0(?:\\.0*)?\\h+\"(.+ set [XYZ]_ [-+.\\d]+)\\h*\"");
  private static final Pattern VARIABLE = Pattern.compile("(\\w+)(?:\\((\\w+)\\))?");
  private static final int VARIABLE_BYTES = 160;

  private final TopologyBuilder builder;

  /** The texts of x, y and z, by the variable that holds the node. */
  private final Map<String, String[]> coordinates = new LinkedHashMap<>();

  private final Set<String> moved = new LinkedHashSet<>();

  private Ns2Reader(TopologyBuilder builder) {
    this.builder = builder;
  }

  public static boolean recognises(FileStart start) {
    return start.codeContains("\\$[\\w()$]+\\h+(set\\h+[XY]_|setdest)\\h");
  }

  public static void read(TopologyBuilder builder) {
    Ns2Reader reader = new Ns2Reader(builder);
    Lines.forEach(builder.file(), reader::line);
    reader.addNodes();
  }

  private void line(long number, String text) {
    builder.at(number);
    for (String part : text.split(";", -1)) {
      Matcher atStart = PLACED_AT_TIME_0.matcher(Lines.trim(part));
      String command = atStart.matches() ? atStart.group(1) : Lines.trim(part);
      if (command.startsWith("#")) {
        return;
      }
      Matcher placement = PLACEMENT.matcher(command);
      if (!TIMED.matcher(command).lookingAt() && placement.matches()) {
        place(placement.group(1), "XYZ".indexOf(placement.group(2)), placement.group(3));
      } else if (command.contains("setdest") || TIMED.matcher(command).lookingAt()) {
        move(command);
      } else if (MOVEMENT.matcher(command).find() || command.contains(" set X_ ")) {
        throw computed(command);
      }
    }
  }

  private void place(String variable, int axis, String value) {
    String number = value.replace("\"", "");
    if (!VARIABLE.matcher(variable).matches() || !Numbers.isNumber(number)) {
      throw computed("$" + variable + " set " + "XYZ".charAt(axis) + "_ " + value);
    }
    if (!coordinates.containsKey(variable)) {
      builder.heap().add(VARIABLE_BYTES + HeapEstimate.NODE_BYTES);
    }
    String[] point = coordinates.computeIfAbsent(variable, fresh -> new String[] {"", "", ""});
    builder.count(
        point[axis].isEmpty() || point[axis].equals(number) ? 0 : 1,
        "coordinate",
        "replaced by a later one");
    point[axis] = number;
  }

  private InputException computed(String command) {
    return builder.error(
        "expected a node and a number, found '"
            + Text.excerpt(command, 60)
            + "'; ns-2 scripts are never run, so write the positions out");
  }

  private void move(String command) {
    Matcher movement = MOVEMENT.matcher(command);
    boolean named = movement.find();
    if (named && VARIABLE.matcher(movement.group(1)).matches()) {
      moved.add(movement.group(1));
    }
    builder.count(
        named || command.contains("setdest") ? 1 : 0,
        "movement",
        "left out, so nodes stay where they start");
  }

  private void addNodes() {
    builder.at(0);
    if (coordinates.isEmpty()) {
      throw builder.error(
          "expected starting positions such as '$node_(0) set X_ 10', and found none");
    }
    moved.forEach(variable -> coordinates.putIfAbsent(variable, new String[] {"", "", ""}));
    // The elements of a single array are named by their index alone.
    boolean oneArray =
        coordinates.keySet().stream()
                .map(variable -> variable.substring(0, variable.indexOf('(') + 1))
                .distinct()
                .count()
            == 1;
    builder.positionsOnly(null);
    builder.positions().inPlane();
    coordinates.forEach(
        (variable, point) ->
            builder.uniqueNode(
                oneArray ? variable.replaceAll(".*\\(|\\)", "") : variable,
                null,
                Coordinates.point(
                    builder, point[0], point[1], point[2].isEmpty() ? "0" : point[2], false)));
  }
}
