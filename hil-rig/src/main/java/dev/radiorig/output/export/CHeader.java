package dev.radiorig.output.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.lab.process.CommandWords;
import dev.radiorig.lab.radio.AirPlan;
import dev.radiorig.labeling.scheme.SturdyScheme;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.support.Hashing;
import dev.radiorig.support.Resources;
import dev.radiorig.wire.AirRequest;
import dev.radiorig.wire.Image;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A labeled network as a C header, for firmware that runs on the air without a rig. */
public final class CHeader {
  private static final String TEMPLATE = "network.h.in";
  private static final String RADIO_DEFAULT = "RR_RADIO_DEFAULT";

  private CHeader() {}

  /**
   * The header's text.
   *
   * @param boards by node, the ids of those whose boards are not named after them
   */
  public static String of(Experiment experiment, AirPlan plan, Map<Integer, String> boards) {
    NodeImages images = experiment.images();
    AirRequest.Slots slots = plan.slots();
    Map<String, Object> values = new HashMap<>();
    values.put(
        "COMMAND",
        CommandWords.join(experiment.description().command())
            .replaceFirst("^rig run", "rig label")
            .replaceAll("[^ -~]|[\\\\?]", "_"));
    values.put("ALGORITHM", images.algorithm().replaceAll("\\W", "_"));
    values.put("PHY", quoted(plan.tuning().phy()));
    values.put("CHANNEL", requireNonNullElse(plan.tuning().channel(), RADIO_DEFAULT));
    values.put("POWER", requireNonNullElse(plan.tuning().power(), RADIO_DEFAULT));
    values.put("NODES", experiment.graph().size());
    values.put("MESSAGES", images.sources().size());
    values.put(
        "MESSAGE_BYTES",
        images.sources().stream()
            .mapToInt(source -> source.text().getBytes(UTF_8).length)
            .max()
            .orElse(0));
    values.put("ADVICE_COUNT", images.advice().size());
    values.put(
        "ADVICE",
        images.advice().isEmpty()
            ? "0"
            : images.advice().stream().map(CHeader::int64).collect(joining(", ")));
    values.put(
        "TAG",
        Hashing.of(
                List.of(images.algorithm(), images.labels(), images.advice(), slots.slotMicros())
                    .toString())
            & 0xffff);
    values.put("LIMIT", slots.limit());
    values.put("SLOT", slots.slotMicros());
    values.put("GUARD", slots.guardMicros());
    values.put("LEAD_IN", slots.leadIn());
    values.put(
        "LAST_ROUND",
        Math.min(
            slots.lastRound(),
            experiment.labeling().details().getOrDefault(SturdyScheme.LAST_ROUND, Long.MAX_VALUE)));
    values.put(
        "ROWS",
        IntStream.range(0, experiment.graph().size())
            .mapToObj(
                node -> {
                  String name = experiment.graph().name(node);
                  Image image = images.imageOf(node);
                  return "    {"
                      + String.join(
                          ", ",
                          quoted(name),
                          quoted(boards.getOrDefault(node, name)),
                          quoted(image.label()),
                          Integer.toString(images.sourceOf()[node]),
                          int64(requireNonNullElse(image.seed(), 0L)),
                          Boolean.toString(node == plan.starter()))
                      + "},";
                })
            .collect(joining("\n")));
    return Pattern.compile("@(\\w+)@")
        .matcher(Resources.text(CHeader.class, TEMPLATE))
        .replaceAll(
            place ->
                Matcher.quoteReplacement(
                    String.valueOf(requireNonNull(values.get(place.group(1))))));
  }

  private static String int64(long number) {
    if (number == Long.MIN_VALUE) {
      return "INT64_MIN";
    }
    return number == (short) number ? Long.toString(number) : "INT64_C(" + number + ")";
  }

  /** Octal escapes keep out quotes, trigraphs and whatever a compiler's character set lacks. */
  private static String quoted(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (byte each : text.getBytes(UTF_8)) {
      literal.append(
          each < ' ' || each > '~' || "\"\\?".indexOf(each) >= 0
              ? String.format(Locale.ROOT, "\\%03o", each & 0xff)
              : String.valueOf((char) each));
    }
    return literal.append('"').toString();
  }
}
