package dev.radiorig.lab.process;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.support.Causes;
import dev.radiorig.support.Text;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The file that a command starts, and what about it keeps it from running. The system says "No such
 * file" also of a file that is there, and has a shell read one that it cannot run.
 */
public final class ProgramFile {
  private static final boolean POSIX = File.separatorChar == '/';
  private static final String WINDOWS_LINE_ENDS =
      "its #! line ends in a carriage return, as on Windows; save it with Unix line ends";

  private final List<String> words;
  private final String name;

  public ProgramFile(List<String> words) {
    this.words = words;
    name = words.get(0);
  }

  /** A file of that name on the PATH, an executable one if there is any. */
  static Optional<File> onPath(String name) {
    List<File> found =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(requireNonNullElse(System.getenv("PATH"), "/bin:/usr/bin"))
            .map(folder -> new File(folder.isEmpty() ? "." : folder, name))
            .filter(File::isFile)
            .toList();
    return found.stream().filter(File::canExecute).findFirst().or(() -> found.stream().findFirst());
  }

  private Optional<File> file() {
    return name.contains("/") ? Optional.of(new File(name)).filter(File::exists) : onPath(name);
  }

  /** Why it certainly cannot be started, with the remedy. */
  Optional<String> obstacle() {
    if (!POSIX) {
      return Optional.empty();
    }
    File file = file().orElse(null);
    if (file == null) {
      return Optional.of(explainAbsence());
    }
    if (file.isDirectory()) {
      return Optional.of("it is a folder");
    }
    if (!file.canExecute()) {
      return Optional.of(explainDenial(file));
    }
    ProgramHeader header = ProgramHeader.of(file);
    if (header.foreignProcessor().isPresent()) {
      // An emulator may be registered for it.
      return Optional.empty();
    }
    return header
        .interpreter()
        .filter(ProgramFile::cannotRun)
        .map(ProgramFile::explainInterpreter)
        .or(
            () ->
                header
                    .loader()
                    .filter(ProgramFile::cannotRun)
                    .map(
                        path ->
                            "it needs the loader "
                                + Text.excerpt(path, 200)
                                + ", which is not there; build it for this system"));
  }

  private static boolean cannotRun(String path) {
    return !new File(path).isFile() || !new File(path).canExecute();
  }

  private static String explainInterpreter(String path) {
    return path.endsWith("\r")
        ? WINDOWS_LINE_ENDS
        : "its #! line names "
            + Text.excerpt(path, 200)
            + (new File(path).exists() ? ", which cannot be run" : ", which is not there")
            + "; install it, or change that line";
  }

  /** What may be why it has started and then failed. */
  public Optional<String> suspicion() {
    if (!POSIX) {
      return Optional.empty();
    }
    return file()
        .map(ProgramHeader::of)
        .flatMap(
            header ->
                switch (header.kind()) {
                  case SCRIPT ->
                      header.firstLine().endsWith("\r")
                          ? Optional.of(WINDOWS_LINE_ENDS)
                          : Optional.empty();
                  case TEXT ->
                      Optional.of(
                          name
                              + " does not begin with #!, so /bin/sh read it; add that line, or"
                              + " name its interpreter in the command");
                  case ELF ->
                      header
                          .foreignProcessor()
                          .map(
                              processor ->
                                  name
                                      + " is built for "
                                      + processor
                                      + ", not for this machine; build it for the host, or put it"
                                      + " on a board and give serial:PORT");
                  case DATA ->
                      Optional.of(
                          name
                              + " is not a program for this system; name what runs it in the"
                              + " command, as in 'java -jar FILE'");
                  case UNKNOWN -> Optional.empty();
                });
  }

  private String explainAbsence() {
    for (int count = 2; count <= words.size(); count++) {
      String spaced = String.join(" ", words.subList(0, count));
      if (new File(spaced).isFile()) {
        return "its path has a space, so quote it: " + CommandWords.join(List.of(spaced));
      }
    }
    if (name.matches("~.*|.*[$*].*|\\w+=.*")) {
      return "there is no such file; no shell runs the command, so ~, $, * and NAME=VALUE mean"
          + " nothing";
    }
    if (name.matches("[A-Za-z]:[^/\\\\].*")) {
      return "there is no such file; a backslash is kept only inside quotes";
    }
    if (!name.contains("/")) {
      return "it is not on the PATH"
          + (new File(name).isFile() ? "; for the file in this folder, write ./" + name : "");
    }
    return explainMissingPath();
  }

  private String explainMissingPath() {
    try {
      Path path = Path.of(name);
      if (Files.isSymbolicLink(path)) {
        return "it is a link to " + Files.readSymbolicLink(path) + ", which is not there";
      }
      Files.readAttributes(path, BasicFileAttributes.class);
      return "it cannot be read";
    } catch (IOException | InvalidPathException e) {
      return Causes.of(e);
    }
  }

  private static String explainDenial(File file) {
    try {
      if (Files.getPosixFilePermissions(file.toPath())
          .contains(PosixFilePermission.OWNER_EXECUTE)) {
        return "permission denied: it belongs to another user, or its file system is mounted"
            + " noexec; copy it elsewhere, or name its interpreter in the command";
      }
    } catch (IOException | InvalidPathException unknown) {
      // The usual reason, then.
    }
    return "it is not executable; run chmod +x on it, or name its interpreter in the command";
  }
}
