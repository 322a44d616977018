package dev.radiorig.input;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import dev.radiorig.json.Json;
import dev.radiorig.json.JsonProblems;
import dev.radiorig.support.InputException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** YAML and JSON files, bound to records. An error gives the line and what was expected. */
public final class Documents {
  /** The version of every format that this release writes. */
  public static final int FORMAT = 1;

  private Documents() {}

  /** Loaded on first use, which most runs never come to. */
  private static final class Yaml {
    static final YAMLFactory FACTORY =
        new SpellingYamlParser.Factory(
            YAMLFactory.builder()
                .loaderOptions(ofAnyLength())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(Limits.NESTING).build())
                .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
                .disable(YAMLGenerator.Feature.USE_NATIVE_TYPE_ID));

    /** The limit on a file's size is applied when it is opened. */
    private static LoaderOptions ofAnyLength() {
      LoaderOptions options = new LoaderOptions();
      options.setCodePointLimit(Integer.MAX_VALUE);
      return options;
    }
  }

  /** Whether a file is JSON or YAML rather than a table. */
  public static boolean isDocument(InputFile file) {
    return isJson(file) || Set.of("yaml", "yml").contains(file.extension());
  }

  private static boolean isJson(InputFile file) {
    return file.extension().equals("json") || file.head().matches("(?s)\\s*\\{\\s*\".*");
  }

  /** A JSON parser that forgives comments, trailing commas and Python's NaN. */
  public static JsonParser jsonParser(Reader text) throws IOException {
    return Json.MAPPER
        .reader()
        .withFeatures(
            JsonReadFeature.ALLOW_JAVA_COMMENTS,
            JsonReadFeature.ALLOW_TRAILING_COMMA,
            JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
        .createParser(text);
  }

  public static JsonParser yamlParser(Reader text) throws IOException {
    return Yaml.FACTORY.createParser(text);
  }

  /** Reads a file that a person may have written, in which an unknown key is a mistake. */
  public static <T> T read(InputFile file, Class<T> type) {
    return bind(
        file,
        type,
        Json.MAPPER
            .readerFor(type)
            .withHandler(new TypedValues())
            .with(
                DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
                DeserializationFeature.FAIL_ON_TRAILING_TOKENS));
  }

  /** Reads a file of a run folder, to which later releases may add keys. */
  public static <T> T readOurs(Path path, Class<T> type) {
    return bind(InputFile.ours(path), type, Json.MAPPER.readerFor(type));
  }

  private static <T> T bind(InputFile file, Class<T> type, ObjectReader reader) {
    boolean json = isJson(file);
    requireFormat(file, json);
    return file.read(
        text -> {
          try (JsonParser parser = json ? jsonParser(text) : yamlParser(text)) {
            T value = parser.nextToken() == null ? null : type.cast(reader.readValue(parser));
            if (value == null) {
              throw file.error(0, "the file is empty");
            }
            return value;
          } catch (JsonProcessingException e) {
            throw explain(file, e);
          }
        });
  }

  /** A newer format may have other keys, so its number is looked at before anything else. */
  private static void requireFormat(InputFile file, boolean json) {
    Matcher format =
        Pattern.compile(
                json ? "\\A\\s*\\{\\s*\"format\"\\s*:\\s*(\\d{1,9})" : "(?m)^format *: *(\\d{1,9})")
            .matcher(file.head());
    if (format.find()) {
      requireFormat(file.name(), Integer.parseInt(format.group(1)));
    }
  }

  /**
   * Refuses a format that this release does not know. A file without a number is taken for the
   * current one.
   */
  public static void requireFormat(String subject, @Nullable Integer format) {
    if (format != null && format != FORMAT) {
      throw new InputException(
          subject
              + " has format "
              + format
              + ", but this release of Radiorig reads format "
              + FORMAT);
    }
  }

  public static InputException explain(InputFile file, JsonProcessingException problem) {
    if (file.head().stripLeading().startsWith("```")) {
      return file.error("the file is wrapped in a fence of Markdown; remove the lines with ```");
    }
    int noBreak = isJson(file) ? -1 : file.head().indexOf(":\u00a0");
    if (noBreak >= 0) {
      return file.error(
          file.head().substring(0, noBreak + 1).lines().count(),
          "a no-break space follows the colon; YAML needs a plain one");
    }
    for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
      if (cause instanceof MarkedYAMLException yaml) {
        return file.error(yaml.getProblemMark().getLine() + 1L, yaml.getProblem());
      }
    }
    long line = problem.getLocation() == null ? 0 : problem.getLocation().getLineNr();
    if (problem instanceof UnrecognizedPropertyException unknown) {
      List<String> known =
          unknown.getKnownPropertyIds().stream().map(String::valueOf).sorted().toList();
      return file.error(
          lineOfKey(file, unknown.getPropertyName(), line),
          Suggestions.unknown("key", unknown.getPropertyName(), known));
    }
    if (problem instanceof InvalidTypeIdException type && type.getTypeId() != null) {
      List<String> known =
          Arrays.stream(type.getBaseType().getRawClass().getAnnotation(JsonSubTypes.class).value())
              .map(JsonSubTypes.Type::name)
              .toList();
      return file.error(line, Suggestions.unknown("type", type.getTypeId(), known));
    }
    return file.error(line, JsonProblems.explain(problem));
  }

  /** Jackson reports a record's unknown key only at the record's end. */
  private static long lineOfKey(InputFile file, String key, long fallback) {
    Pattern use = Pattern.compile("(^|[\\s{,\"'])" + Pattern.quote(key) + "[\"']?\\s*:");
    List<String> lines = file.head().lines().toList();
    return IntStream.range(0, lines.size())
        .filter(i -> use.matcher(lines.get(i)).find())
        .mapToLong(i -> i + 1L)
        .findFirst()
        .orElse(fallback);
  }

  public static String toYaml(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator yaml = Yaml.FACTORY.createGenerator(text)) {
      Json.MAPPER.writeValue(yaml, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
