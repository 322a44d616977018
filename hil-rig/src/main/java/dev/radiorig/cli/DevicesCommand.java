package dev.radiorig.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.Documents;
import dev.radiorig.lab.DeviceStatus;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.LabFile;
import dev.radiorig.lab.LeaseHolder;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Reply;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "List the devices on the broker and on the allowed serial ports.")
final class DevicesCommand extends RigCommand {
  private record Listing(int format, List<Entry> devices) {}

  private record Entry(
      String id,
      String link,
      String state,
      @Nullable String firmware,
      @Nullable String label,
      @Nullable Integer slots,
      @Nullable String holder,
      @Nullable String heldSince,
      @Nullable Double roundTripMillis,
      @Nullable String problem) {
    static Entry of(DeviceStatus seen) {
      Optional<Reply.Info> info = Optional.ofNullable(seen.info());
      Optional<LeaseHolder> holder = info.map(Reply.Info::lease).map(LeaseHolder::of);
      return new Entry(
          seen.id(),
          seen.link(),
          info.map(Entry::stateOf).orElse("offline"),
          info.map(Reply.Info::firmware).orElse(null),
          info.map(Reply.Info::stored).orElse(null),
          info.map(Reply.Info::slots).orElse(null),
          holder.map(LeaseHolder::who).orElse(null),
          holder.map(LeaseHolder::since).map(String::valueOf).orElse(null),
          info.isEmpty() ? null : Math.rint(seen.roundTrip().toNanos() / 1e4) / 100,
          seen.problem());
    }

    private static String stateOf(Reply.Info info) {
      return info.lease() != null ? "busy" : info.problem() != null ? "sick" : "free";
    }

    List<String> cells() {
      return Stream.of(
              id + (slots != null && slots > 1 ? " (" + slots + " slots)" : ""),
              link,
              firmware,
              label,
              state
                  + (holder == null
                      ? ""
                      : ": "
                          + new LeaseHolder(
                                  holder, heldSince == null ? null : Instant.parse(heldSince))
                              .describe()),
              roundTripMillis == null ? null : roundTripMillis + " ms",
              requireNonNullElse(problem, ""))
          .map(cell -> Text.excerpt(requireNonNullElse(cell, "-"), 120))
          .toList();
    }
  }

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(
      names = "--write",
      paramLabel = "FILE",
      description = "Also write a lab file with the devices that answered.")
  private @Nullable Path labFile;

  @Mixin private OutputFiles output;
  @Mixin private LabOptions options;

  @Override
  int run(Terminal terminal) {
    Optional.ofNullable(labFile).ifPresent(output::requireWritable);
    LabAccess access = options.access(terminal);
    List<DeviceStatus> found;
    try (Lab lab = new Lab(access, terminal)) {
      found = lab.survey();
      lab.linkProblems().forEach(terminal::notice);
    }
    show(found.stream().map(Entry::of).toList(), terminal);
    if (labFile != null) {
      LabFile description =
          options.describe(
              access,
              found.stream().filter(seen -> seen.info() != null).map(DeviceStatus::id).toList());
      output.write(labFile, out -> out.write(Documents.toYaml(description).getBytes(UTF_8)));
    }
    return ExitStatus.PASS;
  }

  private void show(List<Entry> entries, Terminal terminal) {
    if (json) {
      terminal.printJson(new Listing(Documents.FORMAT, entries));
    } else if (entries.isEmpty()) {
      terminal.print("no devices; 'rig doctor' may tell why");
    } else {
      terminal.printTable(
          Stream.concat(
                  Stream.of(List.of("ID", "LINK", "FIRMWARE", "LABEL", "STATE", "ROUND TRIP", "")),
                  entries.stream().map(Entry::cells))
              .toList());
    }
  }
}
