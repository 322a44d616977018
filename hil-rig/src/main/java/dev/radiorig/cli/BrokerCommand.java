package dev.radiorig.cli;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.lab.broker.Credentials;
import dev.radiorig.lab.broker.EmbeddedBroker;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.wire.BrokerAccess;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Run the embedded broker, for devices to join, until Ctrl-C.")
final class BrokerCommand extends RigCommand {
  @Option(
      names = "--port",
      paramLabel = "P",
      description =
          "Default: 1883, or the one that the credentials were made for. 0 picks a free one.")
  private @Nullable Integer port;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Where to listen; 0.0.0.0 is everywhere. Default: ${DEFAULT-VALUE}.")
  private String bind = EmbeddedBroker.LOOPBACK;

  @Option(
      names = "--credentials",
      paramLabel = "DIR",
      description = "What 'rig credentials' made. Turns on TLS, passwords and the access rules.")
  private @Nullable Path credentials;

  @Option(names = "--insecure", description = "Listen beyond loopback even without credentials.")
  private boolean insecure;

  @Override
  int run(Terminal terminal) {
    Credentials lab = credentials == null ? null : new Credentials(credentials);
    try (EmbeddedBroker broker =
        EmbeddedBroker.start(
            bind,
            requireNonNullElse(port, lab == null ? BrokerAccess.DEFAULT_PORT : lab.port()),
            lab,
            insecure)) {
      terminal.ctrlC().allowCleanUp();
      terminal.print("listening on " + broker.uri());
      new CountDownLatch(1).await();
    } catch (InterruptedException ctrlC) {
      terminal.notice("the broker has stopped");
    }
    return ExitStatus.PASS;
  }
}
