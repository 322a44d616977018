package dev.radiorig.link;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.support.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The paths of the serial ports that the user allowed, with or without wildcards. */
public final class PortPatterns {
  private final Set<String> patterns = new LinkedHashSet<>();

  /** Says whether any of them is new. */
  public boolean addAll(Collection<String> pathsOrPatterns) {
    return patterns.addAll(pathsOrPatterns);
  }

  public boolean isEmpty() {
    return patterns.isEmpty();
  }

  /** What the wildcards match just now, and each plain path whether or not it exists. */
  public Stream<String> ports() {
    return patterns.stream().flatMap(PortPatterns::expand);
  }

  public Stream<String> unmatched() {
    return patterns.stream().filter(pattern -> expand(pattern).findAny().isEmpty());
  }

  /** Whether two paths lead to one port, as a link and its target do. */
  public static boolean isSamePort(String a, String b) {
    try {
      return Files.isSameFile(Path.of(a), Path.of(b));
    } catch (IOException | InvalidPathException missing) {
      return false;
    }
  }

  private static Stream<String> expand(String pattern) {
    File file = new File(pattern);
    if (!file.getName().matches(".*[*?\\[].*")) {
      return Stream.of(pattern);
    }
    List<String> matches = new ArrayList<>();
    try (DirectoryStream<Path> ports =
        Files.newDirectoryStream(
            Path.of(requireNonNullElse(file.getParent(), ".")), file.getName())) {
      ports.forEach(port -> matches.add(port.toString()));
    } catch (IOException absent) {
      // A folder such as /dev/serial/by-id exists only while something is plugged in.
    } catch (IllegalArgumentException e) {
      throw new InputException("'" + pattern + "' is not a pattern for serial ports", e);
    }
    return matches.stream().sorted();
  }
}
