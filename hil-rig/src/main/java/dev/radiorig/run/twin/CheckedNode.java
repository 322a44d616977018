package dev.radiorig.run.twin;

import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.ProgramFailure;
import dev.radiorig.medium.rounds.RemoteNodes;
import dev.radiorig.node.Action;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.PluginErrors;
import dev.radiorig.runtime.Provenance;
import dev.radiorig.runtime.Reception;
import dev.radiorig.runtime.Steps;
import dev.radiorig.runtime.Watchdog;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Image;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One node on a device, checked up to the first thing that it does wrong. */
public final class CheckedNode {
  private static final String HEARD_ONLY =
      "only source messages that are its own or were heard by it";

  private final @Nullable Twin twin;
  private final Provenance provenance;
  private @Nullable Departure departure;
  private int held;

  /** How it spends the rounds in which it is not asked. */
  private Action wait = Action.listen();

  CheckedNode(@Nullable Twin twin, Provenance provenance) {
    this.twin = twin;
    this.provenance = provenance;
  }

  /** Beside the rig's own implementation, whose calls may each take up to {@code callLimit}. */
  public static CheckedNode beside(
      Algorithm model, Image image, SourceTable table, Duration callLimit) {
    return new CheckedNode(
        new Twin(
            new JavaModel(() -> image.boot(model, table), Watchdog.over(model, callLimit)), table),
        new Provenance(image.own(table), model.readsMessages()));
  }

  /** Beside what a model has answered to the very input that the node will get. */
  public static CheckedNode beside(
      Image image,
      List<Event.DeviceStep> steps,
      List<SourceMessage> holding,
      boolean readsMessages,
      SourceTable table) {
    Map<Long, Event.DeviceStep> byRound =
        steps.stream().collect(Collectors.toMap(Event.DeviceStep::round, step -> step));
    NodeModel recorded =
        new NodeModel() {
          @Override
          public RemoteNodes.Answer step(long round, Reception heard) {
            Event.DeviceStep step = byRound.get(round);
            if (step == null) {
              throw new InputException("the steps have no answer for the end of round " + round);
            }
            return new RemoteNodes.Answer(step.action().toAction(table), step.held());
          }

          @Override
          public MessageSet holding() {
            return table.pack(holding);
          }
        };
    return new CheckedNode(
        new Twin(recorded, table), new Provenance(image.own(table), readsMessages));
  }

  public Optional<Departure> departure() {
    return Optional.ofNullable(departure);
  }

  public void step(long round, Reception heard, RemoteNodes.Answer answer) {
    provenance.takeIn(heard);
    waitedThrough(round);
    if (departure == null) {
      departure = findUnheard(round, answer);
    }
    ask(round + 1, answer.action(), model -> model.check(round, heard, answer));
    held = answer.held();
    wait = Steps.waits(answer.action()) ? answer.action() : Action.listen();
  }

  private @Nullable Departure findUnheard(long round, RemoteNodes.Answer answer) {
    if (!provenance.accountsFor(answer.action())) {
      return new Departure(
          round + 1, HEARD_ONLY, Departure.describe(answer.action()) + ", one of which is neither");
    }
    return answer.held() > provenance.count()
        ? new Departure(
            round,
            HEARD_ONLY,
            "holding " + answer.held() + ", where it can have " + provenance.count())
        : null;
  }

  /**
   * The device has not been asked since its last answer, and so has listened or slept up to and
   * including this round.
   */
  public void waitedThrough(long lastRound) {
    ask(lastRound, wait, model -> model.waitedThrough(lastRound, wait));
  }

  public void reported(long round, MessageSet holding) {
    if (departure == null && !provenance.accountsFor(holding)) {
      departure =
          new Departure(round, HEARD_ONLY, "a report of " + holding + ", one of which is neither");
    }
    // Nothing else vouches for the counts, by which the rig tells when all was delivered.
    if (departure == null && provenance.readsMessages() && held != holding.size()) {
      departure =
          new Departure(
              round,
              "to collect the " + Text.count(held, "source message") + " of its last 'held'",
              holding.toString());
    }
    ask(round, Action.stop(), model -> model.checkHolding(round, holding));
  }

  /** After its first difference a device is in a state that the twin knows nothing about. */
  private void ask(long round, Action actual, Function<Twin, Optional<Departure>> question) {
    if (twin == null || departure != null) {
      return;
    }
    try {
      departure = question.apply(twin).orElse(null);
    } catch (ProgramFailure | LabException e) {
      throw new LabException(
          "the program that is a device's twin has failed: " + e.getMessage(), e);
    } catch (InputException badSteps) {
      throw badSteps;
    } catch (Throwable e) {
      departure =
          new Departure(
              round, "a failure (" + PluginErrors.describe(e) + ")", Departure.describe(actual));
    }
  }
}
