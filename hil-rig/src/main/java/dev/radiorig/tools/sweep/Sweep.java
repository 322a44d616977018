package dev.radiorig.tools.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.input.Documents;
import dev.radiorig.network.Topology;
import dev.radiorig.network.radio.RadioSettings;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.Hashing;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.support.Threads;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Runs a plan on all cores. The rows come in the plan's order, however the work was shared. */
public final class Sweep {
  private static final int MAX_RUNS = 10_000_000;

  private final List<SweepRun> runs = new ArrayList<>();
  private final List<String> commonOptions;
  private final Feedback feedback;

  /**
   * Loads the plan's topologies, so that bad input is found before any run.
   *
   * @param radio for the parts that name none
   * @param commonOptions what else a command needs to repeat a run
   */
  public Sweep(
      SweepPlan plan,
      BiFunction<String, RadioSettings, Topology> loader,
      RadioSettings radio,
      AlgorithmCatalog catalog,
      List<String> commonOptions,
      Feedback feedback) {
    this.commonOptions = commonOptions;
    this.feedback = feedback;
    for (SweepPlan.Part part : plan.sweeps()) {
      RadioSettings settings = part.radioOr(radio);
      for (String name : part.topologies()) {
        combine(
            SweepNetwork.of(loader.apply(name, settings), settings, feedback::notice),
            part,
            catalog);
      }
    }
  }

  private void combine(SweepNetwork network, SweepPlan.Part part, AlgorithmCatalog catalog) {
    List<Integer> counts =
        requireNonNullElse(part.k(), List.of(SweepPlan.Part.ALL)).stream()
            .map(
                k ->
                    k.equals(SweepPlan.Part.ALL)
                        ? network.size()
                        : Math.min(network.size(), Integer.parseInt(k)))
            .distinct()
            .toList();
    List<AlgorithmDefinition> algorithms =
        requireNonNullElse(part.algorithms(), List.of(AlgorithmCatalog.DEFAULT)).stream()
            .map(catalog::named)
            .toList();
    Map<String, String> options = requireNonNullElse(part.options(), Map.of());
    AlgorithmDefinition.requireKnown(options.keySet(), algorithms);
    List<Double> losses = requireNonNullElse(part.loss(), List.of(0.0));
    int seeds = requireNonNullElse(part.seeds(), 1);
    if (runs.size() + (double) algorithms.size() * counts.size() * losses.size() * seeds
        > MAX_RUNS) {
      throw new InputException("a sweep has at most " + Text.count(MAX_RUNS, "run"));
    }
    for (AlgorithmDefinition algorithm : algorithms) {
      for (int k : counts) {
        SweepRun.Series series = new SweepRun.Series(network, catalog, algorithm, options, k);
        losses.forEach(
            loss ->
                IntStream.rangeClosed(1, seeds)
                    .forEach(seed -> runs.add(new SweepRun(series, loss, seed))));
      }
    }
  }

  private String fingerprint() {
    MessageDigest hash = Hashing.sha256();
    IdentityHashMap<SweepNetwork, String> networks = new IdentityHashMap<>();
    runs.forEach(
        run ->
            hash.update(
                run.identity(
                        networks.computeIfAbsent(
                            run.network(), network -> network.topology().fingerprint()))
                    .getBytes(UTF_8)));
    return HexFormat.of().formatHex(hash.digest(), 0, 16);
  }

  /** Runs a shard into a new folder, or with {@code resume} the runs that its folder lacks. */
  public Collection<SweepRow> run(Path out, Shard shard, boolean resume) {
    SweepFolder.Header header =
        new SweepFolder.Header(Documents.FORMAT, fingerprint(), runs.size(), shard);
    if (!resume && SweepFolder.isAt(out)) {
      throw new InputException(
          out
              + " exists already and is never overwritten; --resume goes on with it, or choose"
              + " another --out");
    }
    SweepFolder folder =
        SweepFolder.isAt(out) ? SweepFolder.open(out) : SweepFolder.create(out, header);
    if (!folder.header().equals(header)) {
      throw new InputException(
          out
              + " holds another "
              + (folder.header().plan().equals(header.plan())
                  ? "shard, " + folder.header().shard()
                  : "sweep")
              + "; --resume needs the same command");
    }
    folder.writeJournal();
    try {
      measure(
          IntStream.range(0, runs.size())
              .filter(run -> shard.has(run) && !folder.has(run))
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
            folder.add(wanted[i], runs.get(wanted[i]).measure(commonOptions));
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
