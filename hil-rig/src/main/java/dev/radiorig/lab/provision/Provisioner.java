package dev.radiorig.lab.provision;

import dev.radiorig.lab.broker.Credentials;
import dev.radiorig.support.Causes;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Installs and configures the firmware on several hosts at once. */
public final class Provisioner {
  private static final String NO_PASSWORD =
      "sudo asks for a password, and none was given; run this in a terminal and type it, name a"
          + " file that holds it with --sudo-password-file, or allow sudo without a password";
  private static final Pattern HOST =
      Pattern.compile("(?:([^=]+)=)?((?:[\\w][\\w.-]*@)?([\\w][\\w.:-]*))");
  private static final int PARALLEL = 16;

  /**
   * What every device gets.
   *
   * @param credentials supply each device's password and the certificate to trust
   * @param serial the device's own port, such as /dev/ttyGS0
   * @param relay the ports of the boards that it relays in place of being a device; {@code off}
   *     ends that, and with none it stays as it is
   * @param plugins replace the device's plug-ins; with none, those stay
   * @param timeout for each host, the upload included
   */
  public record Settings(
      Path deb,
      @Nullable String broker,
      @Nullable Credentials credentials,
      @Nullable String serial,
      List<String> relay,
      List<Path> plugins,
      @Nullable Path sshConfig,
      Duration timeout) {}

  /** How it went on one host; without a problem, well. */
  public record Result(String host, @Nullable String problem, List<String> notes) {}

  private final Settings settings;
  private final Supplier<Optional<String>> askForSudoPassword;
  private boolean asked;
  private Optional<String> answer = Optional.empty();

  /** The password is asked for at most once, and only if a host's sudo wants one. */
  public Provisioner(Settings settings, Supplier<Optional<String>> askForSudoPassword) {
    this.settings = settings;
    this.askForSudoPassword = askForSudoPassword;
  }

  /**
   * Provisions hosts, each written {@code [ID=][USER@]HOST}. Nothing is touched unless all the
   * input is good.
   */
  public List<Result> provision(List<String> hosts) {
    InstallScript script = new InstallScript(settings.deb(), settings.plugins());
    List<Callable<Result>> tasks = hosts.stream().map(host -> prepare(host, script)).toList();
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

  private Callable<Result> prepare(String argument, InstallScript script) {
    Matcher host = HOST.matcher(argument);
    if (!host.matches()) {
      throw new InputException("'" + argument + "' is not a host; write [ID=][USER@]HOST");
    }
    Map<String, byte[]> files = new HostFiles(settings, host.group(1), host.group(3)).byName();
    return () -> install(argument, host.group(2), script.with(files));
  }

  /** Tries without a password first, so that only a host that asks for it is ever sent one. */
  private Result install(String host, String destination, String script)
      throws IOException, InterruptedException {
    RootShell shell = new RootShell(destination, settings.sshConfig(), settings.timeout());
    RootShell.Outcome outcome = shell.run(script, "");
    if (outcome.needsPassword()) {
      Optional<String> password = sudoPassword();
      if (password.isEmpty()) {
        return new Result(host, NO_PASSWORD, List.of());
      }
      outcome = shell.run(script, password.get());
    }
    return new Result(host, outcome.problem(), outcome.notes());
  }

  private synchronized Optional<String> sudoPassword() {
    if (!asked) {
      asked = true;
      answer = askForSudoPassword.get().filter(password -> !password.isEmpty());
    }
    return answer;
  }
}
