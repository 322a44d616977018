package dev.radiorig.lab.link;

import dev.radiorig.lab.process.ChildProcesses;
import dev.radiorig.lab.process.CommandWords;
import dev.radiorig.lab.process.ProgramFile;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/** Programs on this machine. Each target starts a process of its own, which the rig names. */
final class ProgramConnector implements Connector {
  /** Each takes three threads and three pipes of the rig. */
  static final int MAX_PROGRAMS = 1_000;

  private final Switchboard switchboard;
  private final Feedback feedback;
  private final ChildProcesses processes = new ChildProcesses();
  private final List<ProgramLink> links = new CopyOnWriteArrayList<>();
  private final Map<String, String> commands = new ConcurrentHashMap<>();

  ProgramConnector(LinkContext context) {
    switchboard = context.switchboard();
    feedback = context.feedback();
  }

  @Override
  public List<Address> open(List<String> wanted, Duration timeout) {
    if (commands.size() + wanted.size() > MAX_PROGRAMS) {
      throw new InputException(
          "this takes "
              + Text.count(commands.size() + wanted.size(), "program")
              + ", and the limit is "
              + Text.number(MAX_PROGRAMS));
    }
    return wanted.stream().map(this::start).toList();
  }

  private Address start(String command) {
    String id = LinkKind.PROGRAM_ID + (commands.size() + 1);
    List<String> words = CommandWords.split(command);
    feedback.progress("starting " + id);
    try {
      ProgramLink link =
          new ProgramLink(
              id, new ProgramFile(words), processes.start(new ProcessBuilder(words)), switchboard);
      links.add(link);
      switchboard.route(id, link);
    } catch (IOException e) {
      throw new InputException(
          "cannot start the program " + words.get(0) + ": " + e.getMessage(), e);
    }
    commands.put(id, command);
    return new Address(id, 0);
  }

  @Override
  public void reach(Set<String> devices) {}

  /** None: a program is started for one node, and is not there for others to find. */
  @Override
  public Set<String> known() {
    return Set.of();
  }

  @Override
  public Optional<String> linkOf(String device) {
    return Optional.ofNullable(commands.get(device)).map(LinkKind.PROGRAM::target);
  }

  @Override
  public Optional<String> explainSilence(String device) {
    return Optional.ofNullable(commands.get(device))
        .map(
            command ->
                "the program is running; does it end each reply with a line feed, and flush its"
                    + " output?");
  }

  @Override
  public Set<String> keepOnly(Set<String> devices) {
    return devices.stream().filter(commands::containsKey).collect(Collectors.toSet());
  }

  @Override
  public void close() {
    if (!links.isEmpty()) {
      processes.letEnd(() -> links.forEach(ProgramLink::endInput));
    }
    processes.close();
    Deadline drained = Deadline.in(ProgramLink.DRAIN);
    links.forEach(link -> link.awaitOutput(drained));
  }
}
