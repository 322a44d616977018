package dev.radiorig.cli;

import dev.radiorig.input.Documents;
import dev.radiorig.lab.LabFile;
import dev.radiorig.lab.broker.BrokerSetting;
import dev.radiorig.lab.broker.Credentials;
import dev.radiorig.lab.broker.HostNames;
import dev.radiorig.output.report.Summary;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Make a lab's certificate and passwords, with the matching Mosquitto configuration and"
            + " ACL.",
    footer = "%nRun it again to add devices or to change the port: all else is kept.")
final class CredentialsCommand extends RigCommand {
  @Parameters(paramLabel = "DIR", description = "The folder for them, which only you can read.")
  private Path folder;

  @Option(
      names = "--host",
      required = true,
      split = ",",
      paramLabel = "NAME",
      description = "The names and addresses under which clients reach the broker.")
  private List<String> hosts = new ArrayList<>();

  @Option(
      names = "--devices",
      split = ",",
      paramLabel = "ID",
      description = "The devices that get a password.")
  private List<String> devices = new ArrayList<>();

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "The broker's port. Default: as before, or 8883.")
  private @Nullable Integer chosenPort;

  @Override
  int run(Terminal terminal) {
    Credentials credentials = new Credentials(folder);
    int port = chosenPort == null ? credentials.port() : chosenPort;
    if (port < 1 || port > 0xffff) {
      throw new InputException("a port is a number from 1 to 65535, not " + port);
    }
    if (hosts.isEmpty()) {
      throw new InputException("--host names no host");
    }
    String uri = HostNames.tlsUri(hosts.get(0), port);
    Path labFile = folder.resolve("lab.yaml");
    Optional<BrokerSetting> setting =
        Files.exists(labFile) ? BrokerSetting.findIn(labFile) : Optional.empty();

    credentials.create(hosts, port, devices);
    if (!Files.exists(labFile)) {
      firstLabFile(credentials, uri).create(labFile);
    }
    setting.ifPresent(old -> update(old, credentials, uri, terminal));

    String program = Credentials.mosquittoProgram();
    terminal.print("credentials are in " + folder);
    terminal.print(
        Summary.line("broker", program + " -c " + forShell(credentials.mosquittoConfig())));
    String option = " --credentials " + forShell(folder);
    terminal.print(Summary.line("or", "rig broker --bind 0.0.0.0 --port " + port + option));
    terminal.print(Summary.line("devices", "rig provision HOST... --broker " + uri + option));
    terminal.print(Summary.line("rig", "rig devices --lab " + forShell(labFile)));
    return ExitStatus.PASS;
  }

  private LabFile firstLabFile(Credentials credentials, String uri) {
    return LabFile.withKeys(
        Map.of(
            "format",
            Documents.FORMAT,
            "broker",
            uri,
            "username",
            "rig",
            "passwordFile",
            folder.relativize(credentials.passwordFile("rig")).toString(),
            "caFile",
            folder.relativize(credentials.caFile()).toString()));
  }

  /** A host that the certificate names is the user's choice, and so is a port without --port. */
  private void update(BrokerSetting old, Credentials credentials, String uri, Terminal terminal) {
    String wanted =
        old.address()
            .filter(address -> credentials.certifies(address.getHost()))
            .map(
                address ->
                    HostNames.tlsUri(
                        address.getHost(), chosenPort == null ? address.getPort() : chosenPort))
            .orElse(uri);
    if (!old.address().equals(Optional.of(URI.create(wanted)))) {
      old.replaceWith(wanted);
      terminal.notice(
          "the lab file's broker is now "
              + wanted
              + "; restart the broker, and give devices the new address with 'rig provision'");
    }
  }

  private static String forShell(Path path) {
    String word = path.toString();
    return word.matches("[\\w./:@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
