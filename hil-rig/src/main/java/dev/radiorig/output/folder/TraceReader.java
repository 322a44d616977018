package dev.radiorig.output.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.radiorig.json.Json;
import dev.radiorig.json.JsonProblems;
import dev.radiorig.support.Causes;
import dev.radiorig.support.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Streams the lines of a trace. A last line that was cut off, as by a power failure, is left out.
 */
public final class TraceReader implements AutoCloseable {
  private static final ObjectReader LINE = Json.MAPPER.readerFor(TraceLine.class);

  private final Path path;
  private final BufferedReader text;
  private long number;

  TraceReader(Path path) {
    this.path = path;
    try {
      text = new BufferedReader(new InputStreamReader(Files.newInputStream(path), UTF_8));
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** The next line, or null at the end. */
  public @Nullable TraceLine next() {
    try {
      String line = text.readLine();
      number++;
      return line == null ? null : parse(line);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private @Nullable TraceLine parse(String line) throws IOException {
    try {
      return LINE.readValue(line);
    } catch (JsonProcessingException e) {
      if (text.readLine() == null) {
        return null;
      }
      throw new InputException(path + ":" + number + ": " + JsonProblems.explain(e), e);
    }
  }

  private InputException unreadable(IOException e) {
    return new InputException("cannot read " + path + ": " + Causes.of(e), e);
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }
}
