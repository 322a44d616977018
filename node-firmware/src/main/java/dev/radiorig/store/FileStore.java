package dev.radiorig.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.radiorig.json.Json;
import dev.radiorig.json.JsonProblems;
import dev.radiorig.support.AtomicFiles;
import dev.radiorig.support.Causes;
import dev.radiorig.support.Hashing;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.Optional;

/**
 * One owner-only file for each record: a line of JSON, {@code {"format":1,"value":…}}, then that
 * line's SHA-256.
 */
public final class FileStore implements Store, AutoCloseable {
  private static final int FORMAT = 1;

  private record Content(int format, Object value) {}

  private final Path folder;
  private final FileChannel lock;

  private FileStore(Path folder, FileChannel lock) {
    this.folder = folder;
    this.lock = lock;
  }

  /** Opens or creates a folder, for this process alone. */
  public static FileStore open(Path folder) {
    try {
      AtomicFiles.createPrivateFolder(folder);
      FileChannel lock =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.tryLock() == null) {
        lock.close();
        throw new InputException(
            "another device is using the state folder " + folder + "; give each its own");
      }
      return new FileStore(folder, lock);
    } catch (IOException e) {
      throw new InputException("cannot use the state folder " + folder + ": " + Causes.of(e), e);
    }
  }

  @Override
  public <T> Optional<T> load(String name, Class<T> type) {
    Path file = fileOf(name);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      String[] lines = new String(Files.readAllBytes(file), UTF_8).split("\n", -1);
      if (lines.length != 3 || !lines[1].equals(checksum(lines[0])) || !lines[2].isEmpty()) {
        throw new LabException("the store " + file + " is corrupt: its checksum does not match");
      }
      JsonNode content = Json.MAPPER.readTree(lines[0]);
      if (content.path("format").asInt() != FORMAT) {
        throw new LabException(
            "the store "
                + file
                + " has format "
                + content.path("format")
                + ", from a newer firmware");
      }
      return Optional.ofNullable(Json.MAPPER.treeToValue(content.path("value"), type));
    } catch (IOException e) {
      throw new LabException("cannot read the store " + file + ": " + JsonProblems.explain(e), e);
    }
  }

  @Override
  public void save(String name, Object value) {
    String line = Json.text(new Content(FORMAT, value));
    try {
      AtomicFiles.replacePrivately(
          fileOf(name), (line + "\n" + checksum(line) + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      throw new LabException("cannot write the store " + fileOf(name) + ": " + Causes.of(e), e);
    }
  }

  @Override
  public void delete(String name) {
    try {
      Files.deleteIfExists(fileOf(name));
    } catch (IOException e) {
      throw new LabException("cannot delete " + fileOf(name) + ": " + Causes.of(e), e);
    }
  }

  @Override
  public Optional<String> problem() {
    Path probe = folder.resolve(".probe");
    try {
      Files.write(probe, new byte[1]);
      Files.delete(probe);
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of("cannot write to its state folder " + folder + ": " + Causes.of(e));
    }
  }

  private Path fileOf(String name) {
    return folder.resolve(name + ".store");
  }

  private static String checksum(String line) {
    return HexFormat.of().formatHex(Hashing.sha256().digest(line.getBytes(UTF_8)));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
