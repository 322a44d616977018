package dev.radiorig.lab.provision;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.radiorig.broker.Credentials;
import dev.radiorig.plugin.Plugins;
import dev.radiorig.support.Causes;
import dev.radiorig.support.Durations;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Resources;
import dev.radiorig.support.SmallFiles;
import dev.radiorig.support.Text;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Topics;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Installs and configures the firmware through the user's own ssh, with its host-key checks as they
 * are.
 *
 * <p>The remote command is a constant. Everything else, secrets included, travels on standard input
 * as base64.
 */
public final class Provisioner {
  private static final String AS_ROOT =
      "if [ \"$(id -u)\" = 0 ]; then sh -s; else sudo -n sh -s; fi";
  private static final Pattern HOST =
      Pattern.compile("(?:([^=]+)=)?((?:[\\w][\\w.-]*@)?([\\w][\\w.:-]*))");
  private static final int PARALLEL = 16;
  private static final Duration LIMIT = Duration.ofMinutes(20);

  /**
   * What every device gets.
   *
   * @param credentials supply each device's password and the certificate to trust
   * @param serial the device's own port, such as /dev/ttyGS0
   */
  public record Settings(
      Path deb,
      @Nullable String broker,
      @Nullable Credentials credentials,
      @Nullable String serial,
      List<Path> plugins,
      @Nullable Path sshConfig) {}

  /** How it went on one host; without a problem, well. */
  public record Result(String host, @Nullable String problem) {}

  private final Settings settings;

  public Provisioner(Settings settings) {
    this.settings = settings;
  }

  /**
   * Provisions hosts, each written {@code [ID=][USER@]HOST}. Nothing is touched unless all the
   * input is good.
   */
  public List<Result> provision(List<String> hosts) {
    List<Callable<Result>> tasks = hosts.stream().map(this::prepare).toList();
    ExecutorService pool = Executors.newFixedThreadPool(PARALLEL);
    try {
      List<Result> results = new ArrayList<>();
      for (Future<Result> done : pool.invokeAll(tasks)) {
        results.add(done.get());
      }
      return results;
    } catch (InterruptedException e) {
      throw LabException.interrupted();
    } catch (ExecutionException e) {
      throw new LabException("provision: " + Causes.of(e), e);
    } finally {
      pool.shutdownNow();
    }
  }

  private Callable<Result> prepare(String argument) {
    Matcher host = HOST.matcher(argument);
    if (!host.matches()) {
      throw new InputException("'" + argument + "' is not a host; write [ID=][USER@]HOST");
    }
    String id =
        host.group(1) == null && settings.credentials() != null
            ? host.group(3).replaceFirst("\\.(?!\\d).*", "")
            : host.group(1);
    Map<String, byte[]> files = files(id == null ? null : Topics.requireId(id));
    return () -> new Result(argument, install(host.group(2), files));
  }

  private Map<String, byte[]> files(@Nullable String id) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    Map<String, @Nullable String> config = new LinkedHashMap<>();
    config.put("device-id", id);
    config.put("serial", settings.serial());
    if (settings.broker() != null) {
      config.put("broker", BrokerAccess.anonymous(settings.broker()).uri());
    }
    if (settings.credentials() != null && settings.broker() != null && id != null) {
      BrokerAccess access = settings.credentials().access(settings.broker(), id);
      files.put("password", requireNonNull(access.password()).getBytes(UTF_8));
      files.put("ca.pem", requireNonNull(access.caPem()).getBytes(UTF_8));
      config.put("password-file", "/etc/radiorig/password");
      config.put("ca-file", "/etc/radiorig/ca.pem");
    }
    files.put(
        "settings",
        config.entrySet().stream()
            .filter(entry -> entry.getValue() != null)
            .map(entry -> Text.printable(entry.getKey() + " = " + entry.getValue()) + "\n")
            .collect(joining())
            .getBytes(UTF_8));
    settings.plugins().stream()
        .flatMap(path -> Plugins.jarsAt(path).stream())
        .forEach(
            jar ->
                files.put(
                    "plugins/" + jar.getFileName().toString().replaceAll("[^\\w.-]", "_"),
                    SmallFiles.bytes(jar)));
    return files;
  }

  private @Nullable String install(String destination, Map<String, byte[]> files)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "ssh",
                "-o",
                "BatchMode=yes",
                "-o",
                "ConnectTimeout=15",
                "-o",
                "ServerAliveInterval=15"));
    if (settings.sshConfig() != null) {
      command.addAll(List.of("-F", settings.sshConfig().toString()));
    }
    command.addAll(List.of("--", destination, AS_ROOT));
    Path log = Files.createTempFile("radiorig", ".log");
    Process ssh =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      sendScript(ssh, files);
      if (!ssh.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS)) {
        return "not finished within " + Durations.format(LIMIT);
      }
      List<String> output =
          new String(Files.readAllBytes(log), UTF_8)
              .lines()
              .filter(line -> !line.isBlank())
              .toList();
      String last = String.join(" ", output.subList(Math.max(0, output.size() - 2), output.size()));
      return ssh.exitValue() == 0
          ? null
          : Text.excerpt(last, 400)
              + (last.contains("Host key verification failed")
                  ? " Log in once with ssh and check the key."
                  : "");
    } finally {
      ssh.destroy();
      Files.delete(log);
    }
  }

  private void sendScript(Process ssh, Map<String, byte[]> files) {
    String[] script = Resources.text(Provisioner.class, "provision.sh").split("@FILES@\n", 2);
    Map<String, byte[]> all = new LinkedHashMap<>(files);
    all.put("firmware.deb", SmallFiles.bytes(settings.deb()));
    try (Writer in = new OutputStreamWriter(ssh.getOutputStream(), UTF_8)) {
      in.write(script[0]);
      for (Map.Entry<String, byte[]> file : all.entrySet()) {
        in.write(
            "base64 -d > "
                + file.getKey()
                + " <<'END_OF_FILE'\n"
                + Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(file.getValue())
                + "\nEND_OF_FILE\n");
      }
      in.write(script[1]);
    } catch (IOException sshEnded) {
      // Its output says why.
    }
  }
}
