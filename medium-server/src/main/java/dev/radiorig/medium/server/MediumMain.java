package dev.radiorig.medium.server;

import dev.radiorig.console.BrokerOptions;
import dev.radiorig.console.Commands;
import dev.radiorig.console.VerboseOption;
import dev.radiorig.medium.remote.MediumServer;
import dev.radiorig.plugin.Plugins;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code java -jar medium-server.jar}. */
@Command(
    name = "medium-server",
    mixinStandardHelpOptions = true,
    versionProvider = Commands.Version.class,
    sortOptions = false,
    description =
        "The Radiorig medium on its own machine. It plays the runs of 'rig run --medium ID'.")
public final class MediumMain implements Callable<Integer> {
  @Mixin private BrokerOptions broker;

  @Option(
      names = "--medium-id",
      paramLabel = "ID",
      description = "The name that rigs ask for. Default: ${DEFAULT-VALUE}.")
  private String id = "remote";

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "A jar with algorithms for virtual nodes, or a folder of them. Repeatable.")
  private List<Path> plugins = new ArrayList<>();

  @Mixin VerboseOption verbose;

  public static void main(String[] args) {
    System.exit(Commands.configure(new CommandLine(new MediumMain())).execute(args));
  }

  @Override
  public Integer call() throws InterruptedException {
    if (broker.uri == null) {
      throw new InputException("--broker URI is required");
    }
    Consumer<String> log = line -> System.err.println("medium " + id + ": " + line);
    Plugins loaded = Plugins.load(plugins);
    loaded.problems().forEach(log);
    MediumServer server =
        new MediumServer(broker.access(broker.uri, "medium"), id, loaded.algorithms(), log);
    server.start();
    Commands.serveUntilShutdown(server::close);
    return ExitStatus.PASS;
  }
}
