package dev.radiorig.lab.process;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import dev.radiorig.console.BrokerOptions;
import dev.radiorig.support.Causes;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Threads;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Users' programs, which end with their descendants when this is closed. In case the rig is killed
 * first, a watcher ends them as soon as its pipe from the rig closes.
 */
public final class ChildProcesses implements AutoCloseable {
  private static final Path SHELL = Path.of("/bin/sh");

  /**
   * Reads process ids: one to add, or after = all there are. Its argument finds the marked ones, in
   * several passes since they may be starting others.
   */
  private static final String WATCHER =
      """
      trap '' HUP INT TERM
      ids=
      while read -r line; do
        case $line in =*) ids=${line#=} ;; *) ids="$ids $line" ;; esac
      done
      [ -z "$ids" ] || kill -KILL $ids
      [ -z "$1" ] || for pass in 1 2 3 4 5; do
        kill -KILL $(grep -ls "$1" /proc/[0-9]*/limits | cut -d / -f 3)
      done
      """;

  private static final Duration GRACE = Duration.ofMillis(500);
  private static final Duration POLL = Duration.ofMillis(5);
  private static final Duration CENSUS_PERIOD = Duration.ofSeconds(1);

  private final List<Process> children = new ArrayList<>();
  private final Set<ProcessHandle> family = new HashSet<>();
  private @Nullable ProcessTreeTag mark;
  private @Nullable Process watcher;
  private @Nullable Thread census;

  /**
   * Starts a program, which does not inherit the broker's password.
   *
   * @throws IOException with the reason in plain words
   */
  public synchronized Process start(ProcessBuilder program) throws IOException {
    Optional<String> obstacle = new ProgramFile(program.command()).obstacle();
    if (obstacle.isPresent()) {
      throw new IOException(obstacle.get());
    }
    if (census == null) {
      mark = ProcessTreeTag.create().orElse(null);
      watcher = Files.isExecutable(SHELL) ? startWatcher() : null;
      census = Threads.repeat("children", CENSUS_PERIOD, this::findDescendants);
    }
    program.environment().remove(BrokerOptions.PASSWORD_VARIABLE);
    if (mark != null) {
      program.command(mark.onto(program.command()));
    }
    Process child;
    try {
      child = program.start();
    } catch (IOException e) {
      throw new IOException(Causes.of(e).replaceFirst(".*error(=|: )\\d+,? ", "").strip());
    }
    children.add(child);
    family.add(child.toHandle());
    tellWatcher(Long.toString(child.pid()));
    return child;
  }

  /** In a session of its own, it also outlasts a signal to the rig's whole process group. */
  private Process startWatcher() throws IOException {
    List<String> command = new ArrayList<>();
    ProgramFile.onPath("setsid")
        .filter(File::canExecute)
        .ifPresent(setsid -> command.add(setsid.getPath()));
    command.addAll(
        List.of(
            SHELL.toString(),
            "-c",
            WATCHER,
            "radiorig-watcher",
            mark == null ? "" : mark.expression()));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  /** A wrapper script's children must be known before the script ends and orphans them. */
  private synchronized void findDescendants() {
    boolean changed = family.removeIf(process -> !process.isAlive());
    for (ProcessHandle process : ProcessHandle.current().descendants().toList()) {
      if (!family.contains(process) && process.parent().filter(family::contains).isPresent()) {
        changed |= family.add(process);
      }
    }
    if (changed) {
      tellWatcher(
          family.stream()
              .map(process -> Long.toString(process.pid()))
              .collect(joining(" ", "=", "")));
    }
  }

  private void tellWatcher(String line) {
    if (watcher == null) {
      return;
    }
    try {
      OutputStream ids = watcher.getOutputStream();
      ids.write((line + "\n").getBytes(US_ASCII));
      ids.flush();
    } catch (IOException gone) {
      // Closing still ends the programs.
    }
  }

  /** Leaves alone whatever the programs have started in the background. */
  synchronized void disown() {
    family.clear();
    mark = null;
    endWatcher();
  }

  /** Gives the programs a moment to end by themselves, after a cue such as the end of input. */
  public synchronized void letEnd(Runnable cue) {
    findDescendants();
    cue.run();
    awaitChildren();
  }

  private void awaitChildren() {
    CompletableFuture.allOf(
            children.stream().map(Process::onExit).toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, GRACE.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }

  /** Asks all to end, and after a moment kills those that have not. */
  @Override
  public synchronized void close() {
    if (census == null) {
      return;
    }
    census.interrupt();
    findDescendants();
    survivors().forEach(ProcessHandle::destroy);
    repeatWhileAnySurvives(process -> {});
    repeatWhileAnySurvives(ProcessHandle::destroyForcibly);
    family.forEach(ProcessHandle::destroyForcibly);
    children.forEach(child -> child.destroyForcibly().onExit().join());
    family.clear();
    endWatcher();
  }

  /** A process may start another while it is being ended, so one look is not enough. */
  private void repeatWhileAnySurvives(Consumer<ProcessHandle> action) {
    Deadline deadline = Deadline.in(GRACE);
    for (List<ProcessHandle> left = survivors(); !left.isEmpty(); left = survivors()) {
      left.forEach(action);
      if (deadline.hasPassed()) {
        return;
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
  }

  /** An orphan that has ended counts as alive until something reaps it, but has no command. */
  private List<ProcessHandle> survivors() {
    if (mark != null) {
      family.addAll(mark.bearers());
    }
    return family.stream()
        .filter(process -> process.isAlive() && process.info().command().isPresent())
        .toList();
  }

  private void endWatcher() {
    if (watcher != null) {
      watcher.destroyForcibly().onExit().join();
    }
  }
}
