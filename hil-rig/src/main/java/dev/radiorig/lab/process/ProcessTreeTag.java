package dev.radiorig.lab.process;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A mark on a program that all processes it starts inherit, by which they are found on Linux after
 * their parent has gone.
 *
 * <p>It is a huge random value of the limit on file locks, which the kernel shows in /proc and does
 * not enforce. Unlike a process group or a variable, it survives setsid, env -i and a daemon's new
 * title.
 */
final class ProcessTreeTag {
  private static final String LIMIT = "Max file locks";

  private final String prlimit;
  private final long value = new SecureRandom().nextLong(1L << 40, 1L << 62);
  private final Pattern line = Pattern.compile(expression());

  private ProcessTreeTag(String prlimit) {
    this.prlimit = prlimit;
  }

  /** A mark that no process has yet; absent on a system that cannot set or show one. */
  static Optional<ProcessTreeTag> create() {
    return ProgramFile.onPath("prlimit")
        .filter(File::canExecute)
        .filter(
            any -> Pattern.compile(LIMIT + " +\\S+ +unlimited").matcher(limitsOf("self")).find())
        .map(program -> new ProcessTreeTag(program.getPath()));
  }

  /** A command that takes the mark and then becomes the given one. */
  List<String> onto(List<String> command) {
    return Stream.concat(Stream.of(prlimit, "--locks=" + value + ":", "--"), command.stream())
        .toList();
  }

  /** What /proc/PID/limits has if the process is marked, for Java and for grep. */
  String expression() {
    return LIMIT + "  *" + value + " ";
  }

  List<ProcessHandle> bearers() {
    return ProcessHandle.allProcesses()
        .filter(process -> line.matcher(limitsOf(Long.toString(process.pid()))).find())
        .toList();
  }

  /** A stream, unlike a channel, can be read by a thread that Ctrl-C has interrupted. */
  private static String limitsOf(String process) {
    try (InputStream in = new FileInputStream("/proc/" + process + "/limits")) {
      return new String(in.readAllBytes(), US_ASCII);
    } catch (IOException gone) {
      return "";
    }
  }
}
