package dev.radiorig.run.twin;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.Steps;
import dev.radiorig.support.Text;
import dev.radiorig.verdict.Divergence;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** The first thing that a device did wrong, before it has a name and a node. */
public record Departure(long round, String expected, String actual) {
  private static final int BYTES_AROUND = 6;

  /** In words that follow the device's name. */
  public String describe() {
    return Divergence.describe(round, expected, actual);
  }

  /** Two actions for one round, which differ in more than how long they wait. */
  static Departure of(long round, Action expected, Action actual, SourceTable table) {
    String wanted = describe(expected);
    Message right = Steps.sent(expected).orElse(null);
    Message wrong = Steps.sent(actual).orElse(null);
    int offset = right == null || wrong == null ? -1 : Arrays.mismatch(right.data(), wrong.data());
    if (right != null
        && wrong != null
        && offset >= 0
        && Math.max(right.dataLength(), wrong.dataLength()) > 2 * BYTES_AROUND
        && right.isRaw() == wrong.isRaw()) {
      return new Departure(round, bytesAround(right, offset), bytesAround(wrong, offset));
    }
    if (right == null || wrong == null || !wanted.equals(describe(actual))) {
      return new Departure(round, wanted, describe(actual));
    }
    OptionalInt index =
        IntStream.range(0, Math.max(right.valueCount(), wrong.valueCount()))
            .filter(i -> right.value(i) != wrong.value(i))
            .findFirst();
    return index.isPresent()
        ? new Departure(round, valueAt(right, index.getAsInt()), valueAt(wrong, index.getAsInt()))
        : new Departure(round, wanted, wanted)
            .naming(table.open(right.payload()), table.open(wrong.payload()));
  }

  /** Tells apart two sets of one size, by a message of each that the other lacks. */
  Departure naming(List<SourceMessage> right, List<SourceMessage> wrong) {
    OptionalInt lacking = firstIdNotIn(wrong, right);
    OptionalInt extra = firstIdNotIn(right, wrong);
    if (right.size() != wrong.size() || lacking.isEmpty() || extra.isEmpty()) {
      return this;
    }
    return new Departure(
        round,
        expected + ", among them id " + lacking.getAsInt(),
        actual
            + (extra.equals(lacking) ? ", with another text for id " : ", in its place id ")
            + extra.getAsInt());
  }

  private static OptionalInt firstIdNotIn(List<SourceMessage> others, List<SourceMessage> these) {
    Set<SourceMessage> known = Set.copyOf(others);
    return these.stream().filter(one -> !known.contains(one)).mapToInt(SourceMessage::id).min();
  }

  private static String bytesAround(Message packet, int offset) {
    int from = Math.max(0, offset - BYTES_AROUND);
    int after = Math.min(packet.dataLength(), offset + 1);
    HexFormat hex = HexFormat.of();
    return "transmit "
        + packet.kind()
        + " of "
        + Text.count(packet.dataLength(), "byte")
        + " with "
        + hex.formatHex(packet.data(from, offset))
        + "["
        + hex.formatHex(packet.data(offset, after))
        + "]"
        + hex.formatHex(packet.data(after, Math.min(packet.dataLength(), after + BYTES_AROUND)))
        + " around offset "
        + offset;
  }

  private static String valueAt(Message message, int index) {
    return "transmit "
        + message.kind()
        + " whose value "
        + (index + 1)
        + " is "
        + message.value(index);
  }

  static String describe(Action action) {
    return switch (action.verb()) {
      case TRANSMIT -> "transmit " + Text.excerpt(Steps.sent(action).orElseThrow().toString(), 160);
      case LISTEN -> "listen";
      case SLEEP -> "sleep";
      case STOP -> "stop";
    };
  }
}
