package dev.radiorig.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Writes JSON files that suit both people and grep: a line for each top-level key, and for each
 * element of that key's list or map.
 */
public final class JsonFiles {
  private JsonFiles() {}

  public static JsonGenerator generator(OutputStream out) throws IOException {
    return Json.MAPPER
        .createGenerator(out)
        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER.mappedFeature())
        .setPrettyPrinter(new TwoLevels());
  }

  public static void write(Object value, OutputStream out) throws IOException {
    try (JsonGenerator json = generator(out)) {
      Json.MAPPER.writeValue(json, value);
    }
  }

  private static final class TwoLevels extends MinimalPrettyPrinter {
    private static final int BROKEN_LEVELS = 2;

    private int level;

    private void breakLine(JsonGenerator json, int indent, String otherwise) throws IOException {
      json.writeRaw(level > BROKEN_LEVELS ? otherwise : "\n    ".substring(0, 1 + 2 * indent));
    }

    private void close(JsonGenerator json, int entries, char bracket) throws IOException {
      if (entries > 0) {
        breakLine(json, level - 1, "");
      }
      json.writeRaw(bracket);
      if (--level == 0) {
        json.writeRaw('\n');
      }
    }

    @Override
    public void writeStartObject(JsonGenerator json) throws IOException {
      level++;
      json.writeRaw('{');
    }

    @Override
    public void writeStartArray(JsonGenerator json) throws IOException {
      level++;
      json.writeRaw('[');
    }

    @Override
    public void beforeObjectEntries(JsonGenerator json) throws IOException {
      breakLine(json, level, "");
    }

    @Override
    public void beforeArrayValues(JsonGenerator json) throws IOException {
      breakLine(json, level, "");
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      json.writeRaw(',');
      breakLine(json, level, " ");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      writeObjectEntrySeparator(json);
    }

    @Override
    public void writeEndObject(JsonGenerator json, int entries) throws IOException {
      close(json, entries, '}');
    }

    @Override
    public void writeEndArray(JsonGenerator json, int values) throws IOException {
      close(json, values, ']');
    }
  }
}
