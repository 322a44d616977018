package dev.radiorig.lab.provision;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.support.Durations;
import dev.radiorig.support.Resources;
import dev.radiorig.support.Text;
import dev.radiorig.support.Threads;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs a script as root on a host, through the user's own ssh with its host-key checks as they are.
 *
 * <p>The remote command is a constant, as-root.sh. Everything else, secrets included, travels on
 * standard input.
 */
final class RootShell {
  /** The exit status of as-root.sh when sudo says no. */
  private static final int SUDO_REFUSED = 77;

  private static final String NOTE = "note: ";

  /** How a script ended; without a problem, well. */
  record Outcome(@Nullable String problem, boolean needsPassword, List<String> notes) {}

  private final List<String> command = new ArrayList<>();
  private final Duration timeout;

  RootShell(String destination, @Nullable Path sshConfig, Duration timeout) {
    this.timeout = timeout;
    // A pseudo-terminal would echo the secrets.
    command.addAll(List.of("ssh", "-T"));
    List.of("BatchMode=yes", "ConnectTimeout=15", "ServerAliveInterval=15")
        .forEach(option -> command.addAll(List.of("-o", option)));
    if (sshConfig != null) {
      command.addAll(List.of("-F", sshConfig.toString()));
    }
    command.addAll(List.of("--", destination, Resources.text(RootShell.class, "as-root.sh")));
  }

  /** With an empty password, sudo must do without. */
  Outcome run(String script, String sudoPassword) throws IOException, InterruptedException {
    Path log = Files.createTempFile("radiorig", ".log");
    try {
      Process ssh =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      try {
        Thread upload = Threads.start("upload", () -> send(ssh, sudoPassword, script));
        if (!ssh.waitFor(timeout.toNanos(), TimeUnit.NANOSECONDS)) {
          return new Outcome(
              (upload.isAlive() ? "the upload" : "the installation")
                  + " was not finished within "
                  + Durations.format(timeout)
                  + "; check the host and its network, or raise --timeout",
              false,
              List.of());
        }
        return outcome(ssh.exitValue(), new String(Files.readAllBytes(log), UTF_8));
      } finally {
        // By handle: Process.destroy would wait for an upload that is stuck.
        ssh.descendants().forEach(ProcessHandle::destroy);
        ssh.toHandle().destroy();
      }
    } finally {
      Files.delete(log);
    }
  }

  private static void send(Process ssh, String sudoPassword, String script) {
    try (OutputStream in = ssh.getOutputStream()) {
      in.write((sudoPassword + "\n").getBytes(UTF_8));
      in.write(script.getBytes(UTF_8));
    } catch (IOException sshEnded) {
      // Its output says why.
    }
  }

  private static Outcome outcome(int status, String output) {
    List<String> notes =
        output
            .lines()
            .filter(line -> line.startsWith(NOTE))
            .map(line -> Text.excerpt(line.substring(NOTE.length()), 400))
            .toList();
    return new Outcome(
        status == 0 ? null : explain(status, output),
        status == SUDO_REFUSED && output.matches("(?s).*(password|authentication) is required.*"),
        notes);
  }

  private static String explain(int status, String output) {
    if (status == SUDO_REFUSED && output.contains("incorrect password")) {
      return "sudo did not accept the password";
    }
    List<String> lines =
        output.lines().filter(line -> !line.isBlank() && !line.startsWith(NOTE)).toList();
    if (lines.isEmpty()) {
      return "ssh ended with status " + status;
    }
    String last = String.join(" ", lines.subList(Math.max(0, lines.size() - 2), lines.size()));
    return Text.excerpt(last, 400)
        + (last.contains("Host key verification failed")
            ? " Log in once with ssh and check the key."
            : "");
  }
}
