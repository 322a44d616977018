package dev.radiorig.lab.process;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import dev.radiorig.console.BrokerOptions;
import dev.radiorig.support.Threads;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Users' programs, which end with their descendants when this is closed. In case the rig is killed
 * first, a watcher ends them as soon as its pipe from the rig closes.
 */
public final class ChildProcesses implements AutoCloseable {
  private static final Path SHELL = Path.of("/bin/sh");

  /** A constant, which reads nothing but process ids: one to add, or after = all there are. */
  private static final String WATCHER =
      "trap '' HUP INT TERM; ids=; while read -r line; do case $line in =*) ids=${line#=} ;; *)"
          + " ids=\"$ids $line\" ;; esac; done; [ -z \"$ids\" ] || kill -KILL $ids";

  private static final Duration GRACE = Duration.ofMillis(500);
  private static final Duration CENSUS_PERIOD = Duration.ofSeconds(1);

  private final List<Process> children = new ArrayList<>();
  private final Set<ProcessHandle> family = new HashSet<>();
  private @Nullable Process watcher;
  private @Nullable Thread census;

  /** Starts a program, which does not inherit the broker's password. */
  public synchronized Process start(ProcessBuilder program) throws IOException {
    if (census == null) {
      watcher = Files.isExecutable(SHELL) ? startWatcher() : null;
      census = Threads.repeat("children", CENSUS_PERIOD, this::findDescendants);
    }
    program.environment().remove(BrokerOptions.PASSWORD_VARIABLE);
    Process child = program.start();
    children.add(child);
    family.add(child.toHandle());
    tellWatcher(Long.toString(child.pid()));
    return child;
  }

  private static Process startWatcher() throws IOException {
    return new ProcessBuilder(SHELL.toString(), "-c", WATCHER)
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
    tellWatcher("=");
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
    family.forEach(ProcessHandle::destroy);
    awaitChildren();
    family.forEach(ProcessHandle::destroyForcibly);
    children.forEach(child -> child.destroyForcibly().onExit().join());
    family.clear();
    if (watcher != null) {
      watcher.destroyForcibly().onExit().join();
    }
  }
}
