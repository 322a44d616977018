package dev.radiorig.cli;

import dev.radiorig.broker.Credentials;
import dev.radiorig.input.Documents;
import dev.radiorig.lab.LabFile;
import dev.radiorig.report.Summary;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.wire.BrokerAccess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Make a lab's certificate and passwords, with the matching Mosquitto configuration and"
            + " ACL.",
    footer = "%nRun it again to add devices: what exists is kept.")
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
    String host = hosts.get(0);
    String uri =
        BrokerAccess.anonymous(
                "ssl://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port)
            .uri();
    credentials.create(hosts, port, devices);
    Path labFile = folder.resolve("lab.yaml");
    if (!Files.exists(labFile)) {
      new LabFile(
              Documents.FORMAT,
              uri,
              "rig",
              folder.relativize(credentials.passwordFile("rig")).toString(),
              folder.relativize(credentials.caFile()).toString(),
              null,
              null,
              null,
              null,
              null,
              null)
          .create(labFile);
    }
    terminal.print("credentials are in " + folder);
    terminal.print(Summary.line("broker", "mosquitto -c " + credentials.mosquittoConfig()));
    terminal.print(
        Summary.line(
            "or", "rig broker --bind 0.0.0.0 --port " + port + " --credentials " + folder));
    terminal.print(
        Summary.line(
            "devices", "rig provision HOST... --broker " + uri + " --credentials " + folder));
    terminal.print(Summary.line("rig", "rig devices --lab " + labFile));
    return ExitStatus.PASS;
  }
}
