package dev.radiorig.tools.sweep;

import static dev.radiorig.options.RunOptions.ALGORITHM;
import static dev.radiorig.options.RunOptions.COORDINATOR;
import static dev.radiorig.options.RunOptions.CRASH;
import static dev.radiorig.options.RunOptions.FLIP;
import static dev.radiorig.options.RunOptions.JAM;
import static dev.radiorig.options.RunOptions.OPTION;
import static dev.radiorig.options.RunOptions.SOURCE;
import static dev.radiorig.options.RunOptions.SOURCES;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import dev.radiorig.input.Suggestions;
import dev.radiorig.options.RunOption;
import dev.radiorig.options.RunOptions;
import dev.radiorig.support.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads an entry of a plan. Values keep the spelling that they have in the file. */
final class SweepPartReader extends JsonDeserializer<SweepPart> {
  private static final Map<String, RunOption<?>> PLURALS =
      Map.of("algorithms", ALGORITHM, "options", OPTION);

  /** To these, "no" and "off" are names, and not a way to turn them off. */
  private static final Set<RunOption<?>> NAMING_NODES =
      Set.of(COORDINATOR, SOURCES, SOURCE, CRASH, JAM, FLIP);

  private static final Set<String> OWN_KEYS = Set.of("topologies", "k", "seeds");

  @Override
  public SweepPart deserialize(JsonParser parser, DeserializationContext context)
      throws IOException {
    try {
      return read(parser);
    } catch (InputException e) {
      throw JsonMappingException.from(parser, e.getMessage(), e);
    }
  }

  private static SweepPart read(JsonParser parser) throws IOException {
    if (!parser.isExpectedStartObjectToken()) {
      throw new InputException("expected keys with values for an entry of 'sweeps'");
    }
    Map<String, List<String>> own = new HashMap<>();
    Map<RunOption<?>, List<String>> texts = new HashMap<>();
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      RunOption<?> option = OWN_KEYS.contains(key) ? null : optionOf(key);
      JsonToken first = parser.nextToken();
      if (first == JsonToken.VALUE_NULL) {
        continue;
      }
      if (option == null) {
        own.put(key, values(parser));
      } else {
        boolean turnedOff =
            first == JsonToken.VALUE_FALSE
                || (first == JsonToken.VALUE_STRING
                    && parser.getText().matches("(?i)false|no|off")
                    && !NAMING_NODES.contains(option));
        texts.put(
            option, turnedOff ? List.of() : option == OPTION ? settings(parser) : values(parser));
        SweepPart.check(option, texts.get(option));
      }
    }
    List<String> topologies = own.getOrDefault("topologies", List.of());
    if (topologies.isEmpty()) {
      throw new InputException("a sweep needs at least one topology, under 'topologies'");
    }
    List<String> seeds = own.get("seeds");
    return new SweepPart(
        topologies,
        own.getOrDefault("k", List.of()),
        seeds == null ? null : count(String.join(",", seeds)),
        texts);
  }

  private static RunOption<?> optionOf(String key) {
    List<String> known =
        Stream.of(
                OWN_KEYS.stream(),
                PLURALS.keySet().stream(),
                RunOptions.all().stream().map(RunOption::key))
            .flatMap(keys -> keys)
            .sorted()
            .toList();
    if (!known.contains(key)) {
      throw new InputException(Suggestions.unknown("key", key, known));
    }
    return PLURALS.containsKey(key) ? PLURALS.get(key) : RunOptions.withKey(key);
  }

  private static int count(String seeds) {
    if (!seeds.matches("\\d{1,9}")) {
      throw new InputException("'seeds' is how many seeds to try, such as 40, not '" + seeds + "'");
    }
    return Integer.parseInt(seeds);
  }

  /** One value, or a list of them. */
  private static List<String> values(JsonParser parser) throws IOException {
    if (!parser.isExpectedStartArrayToken()) {
      return List.of(text(parser));
    }
    List<String> values = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      values.add(text(parser));
    }
    return values;
  }

  private static String text(JsonParser parser) throws IOException {
    if (!parser.currentToken().isScalarValue() || parser.hasToken(JsonToken.VALUE_NULL)) {
      throw new InputException("expected a value, or a list of values");
    }
    return parser.getText();
  }

  /** Settings for labelers: as {@code --option} takes them, or as keys with their values. */
  private static List<String> settings(JsonParser parser) throws IOException {
    if (!parser.isExpectedStartObjectToken()) {
      return values(parser);
    }
    List<String> settings = new ArrayList<>();
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      parser.nextToken();
      List<String> values = values(parser);
      if (values.isEmpty()) {
        throw new InputException("a list of values cannot be empty");
      }
      for (String value : values) {
        settings.add(key + "=" + value);
      }
    }
    return settings;
  }
}
