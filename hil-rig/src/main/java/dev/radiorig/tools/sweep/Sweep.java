package dev.radiorig.tools.sweep;

import dev.radiorig.input.Documents;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.support.Threads;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Runs a plan on all cores. The rows come in the plan's order, however the work was shared. */
public final class Sweep {
  private final SweepRuns plan;
  private final List<SweepRun> runs;
  private final Feedback feedback;

  /** Each part takes from the command line the options that it leaves out. */
  public Sweep(List<SweepPart> parts, SweepPart commandLine, Feedback feedback) {
    this.feedback = feedback;
    plan =
        new SweepRuns(parts.stream().map(part -> part.overriding(commandLine)).toList(), feedback);
    runs = plan.all();
  }

  /**
   * A journal without a hash of the inputs is tried instead: each network's last row must come out
   * as it did.
   */
  private void requireSameRows(Path out, SweepFolder folder) {
    IdentityHashMap<SweepNetwork, Integer> samples = new IdentityHashMap<>();
    IntStream.range(0, runs.size())
        .filter(run -> folder.rowOf(run).map(SweepRow::digest).isPresent())
        .forEach(run -> samples.put(runs.get(run).network(), run));
    for (int run : samples.values()) {
      if (!Objects.equals(
          runs.get(run).measure().digest(), folder.rowOf(run).orElseThrow().digest())) {
        throw SweepFolder.inputsChanged(out + " was begun with");
      }
    }
    feedback.notice(
        SweepFolder.withoutInputs(out) + "; a row of each network has come out the same again");
  }

  /** Runs a shard into a new folder, or with {@code resume} the runs that its folder lacks. */
  public Collection<SweepRow> run(Path out, Shard shard, boolean resume) {
    SweepFolder.Header header =
        new SweepFolder.Header(
            Documents.FORMAT, plan.planHash(), plan.inputsHash(), runs.size(), shard);
    if (!resume && SweepFolder.isAt(out)) {
      throw new InputException(
          out
              + " exists already and is never overwritten; --resume goes on with it, or choose"
              + " another --out");
    }
    SweepFolder folder =
        SweepFolder.isAt(out) ? SweepFolder.open(out) : SweepFolder.create(out, header);
    if (!folder.header().plan().equals(header.plan()) || !folder.header().shard().equals(shard)) {
      throw new InputException(
          out
              + " holds another "
              + (folder.header().plan().equals(header.plan())
                  ? "shard, " + folder.header().shard()
                  : "sweep")
              + "; --resume needs the same command");
    }
    if (folder.header().inputs() == null) {
      requireSameRows(out, folder);
    } else if (!folder.header().equals(header)) {
      throw SweepFolder.inputsChanged(out + " was begun with");
    }
    folder.writeJournal();
    try {
      measure(
          IntStream.range(0, runs.size())
              .filter(run -> shard.has(run) && folder.rowOf(run).isEmpty())
              .toArray(),
          folder);
    } finally {
      // What is finished is kept, also after Ctrl-C.
      folder.finish();
    }
    return folder.rows();
  }

  private void measure(int[] wanted, SweepFolder folder) {
    AtomicInteger next = new AtomicInteger();
    Callable<Boolean> worker =
        () -> {
          for (int i = next.getAndIncrement();
              i < wanted.length && !Thread.currentThread().isInterrupted();
              i = next.getAndIncrement()) {
            feedback.progress("run " + Text.number(i + 1L) + " of " + Text.number(wanted.length));
            folder.add(wanted[i], runs.get(wanted[i]).measure());
          }
          return true;
        };
    int cores = Runtime.getRuntime().availableProcessors();
    ExecutorService pool = Executors.newFixedThreadPool(cores);
    try {
      CompletionService<Boolean> workers = new ExecutorCompletionService<>(pool);
      Collections.nCopies(cores, worker).forEach(workers::submit);
      for (int done = 0; done < cores; done++) {
        workers.take().get();
      }
    } catch (InterruptedException e) {
      throw new LabException("interrupted; the same command with --resume goes on from here", e);
    } catch (ExecutionException e) {
      throw Threads.unwrap(e);
    } finally {
      pool.shutdownNow();
    }
  }
}
