package dev.radiorig.lab.radio;

import dev.radiorig.lab.DeviceClient;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.lease.HeldLeases;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Durations;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.RunIds;
import dev.radiorig.support.Text;
import dev.radiorig.wire.AirReply;
import dev.radiorig.wire.AirRequest;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Measures which boards hear each other. Each in turn sends frames, while all others listen. */
public final class LinkSurvey {
  private static final Duration POLL = Duration.ofMillis(50);

  /** What one board heard of another. */
  public record Measurement(int from, int to, int frames, double meanDbm) {}

  private final Lab lab;
  private final List<Address> boards;
  private final AirRequest.Tuning tuning;
  private final AirRequest.SurveySend sending;

  public LinkSurvey(
      Lab lab, List<Address> boards, AirRequest.Tuning tuning, AirRequest.SurveySend sending) {
    this.lab = lab;
    this.boards = boards;
    this.tuning = tuning;
    this.sending = sending;
  }

  /** The directions in which at least one frame arrived, by the boards' places in the list. */
  public List<Measurement> measure() {
    String run = RunIds.next();
    try (DeviceClient client = lab.client(run);
        HeldLeases leases = new HeldLeases(client, run, Duration.ZERO)) {
      Map<String, Reply.Info> infos = lease(leases);
      BoardRadios.require(infos, tuning.phy(), sending.size());
      client
          .ask(
              "survey",
              boards,
              board ->
                  new AirRequest.Survey(
                      BoardRadios.tagOf(run), tuning, boards.size(), boards.indexOf(board)))
          .forEach(
              (board, reply) -> {
                if (reply instanceof Reply.Refused refused) {
                  throw new InputException(
                      "device "
                          + board
                          + " refuses these settings: "
                          + Text.excerpt(refused.detail(), 300));
                }
              });
      for (int sender = 0; sender < boards.size(); sender++) {
        send(client, sender);
      }
      client.call("survey", boards, board -> new AirRequest.Disarm(), AirReply.Status.class);
      return readTallies(
          client,
          infos.values().stream().mapToInt(BoardRadios::entriesPerReply).min().orElseThrow());
    }
  }

  private Map<String, Reply.Info> lease(HeldLeases leases) {
    Map<String, Reply.Info> infos = new TreeMap<>();
    leases
        .request(boards.stream().map(Address::device).toList())
        .forEach(
            (device, reply) -> {
              Reply.Info info =
                  DeviceClient.expect("connect", new Address(device, 0), reply, Reply.Info.class);
              if (!leases.isOurs(info)) {
                throw new LabException(
                    "device "
                        + device
                        + " is busy"
                        + (info.lease() == null
                            ? ""
                            : " with a run of " + Text.excerpt(info.lease().holder(), 80)));
              }
              infos.put(device, info);
            });
    return infos;
  }

  /** It goes by the sender's progress, since simulated boards may be far slower than real ones. */
  private void send(DeviceClient client, int sender) {
    Address board = boards.get(sender);
    Duration patience = lab.access().timeout().plusNanos(100_000 * sending.slotMicros());
    lab.feedback()
        .progress(
            "survey: board "
                + (sender + 1)
                + " of "
                + boards.size()
                + ", "
                + board
                + ", is sending");
    expect(board, ask(client, board, sending), Reply.Ok.class);
    Deadline stalled = Deadline.in(patience);
    for (int sent = 0; sent < sending.frames(); ) {
      Deadline.in(POLL).await();
      int now =
          expect(
                  board,
                  ask(client, board, new AirRequest.ReadTallies(0, 0)),
                  AirReply.Tallies.class)
              .sent();
      if (now > sent) {
        sent = now;
        stalled = Deadline.in(patience);
      } else if (stalled.hasPassed()) {
        throw new LabException(
            "survey: device "
                + board
                + " has sent "
                + sent
                + " of its "
                + Text.count(sending.frames(), "frame")
                + ", and no more for "
                + Durations.format(patience));
      }
    }
  }

  private Reply ask(DeviceClient client, Address board, Request request) {
    DeviceClient.Timed answer =
        client
            .gather("survey", List.of(board), address -> request, lab.access().timeout())
            .get(board);
    if (answer == null) {
      throw new LabException(
          "survey: device " + board + " " + client.describeSilence(board.device()));
    }
    return answer.reply();
  }

  private static <R extends Reply> R expect(Address board, Reply reply, Class<R> type) {
    if (reply instanceof Reply.Refused refused && refused.is(Reply.Refused.LOST)) {
      throw new LabException(
          "survey: device "
              + board
              + " rebooted or lost its lease, and with that what it had heard");
    }
    return DeviceClient.expect("survey", board, reply, type);
  }

  private List<Measurement> readTallies(DeviceClient client, int perReply) {
    List<Measurement> measurements = new ArrayList<>();
    for (int from = 0; from < boards.size(); from += perReply) {
      Request request = new AirRequest.ReadTallies(from, Math.min(perReply, boards.size() - from));
      client
          .ask("survey", boards, board -> request)
          .forEach(
              (board, reply) -> {
                for (int[] tally : expect(board, reply, AirReply.Tallies.class).heard()) {
                  if (tally[0] < 0
                      || tally[0] >= boards.size()
                      || tally[1] < 0
                      || tally[1] > sending.frames()) {
                    throw new LabException(
                        "survey: device "
                            + board
                            + " claims to have heard frames that nobody sent");
                  }
                  measurements.add(
                      new Measurement(tally[0], boards.indexOf(board), tally[1], tally[2] / 10.0));
                }
              });
    }
    return measurements;
  }
}
