package dev.radiorig.tools.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.input.Documents;
import dev.radiorig.input.InputFile;
import dev.radiorig.json.Json;
import dev.radiorig.network.Topology;
import dev.radiorig.network.radio.PacketSettings;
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
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs a plan on all cores. The rows come in the plan's order, however the work was shared. */
public final class Sweep {
  private static final int MAX_RUNS = 10_000_000;

  private final List<SweepRun> runs = new ArrayList<>();
  private final SweepAlgorithms algorithms;
  private final List<String> commonOptions;
  private final Feedback feedback;

  /**
   * Loads the plan's topologies, so that bad input is found before any run.
   *
   * @param general for what the parts leave out
   * @param open opens the file of a phy
   * @param commonOptions what else a command needs to repeat a run
   */
  public Sweep(
      SweepPlan plan,
      BiFunction<String, RadioSettings, Topology> loader,
      SweepSettings general,
      Function<String, InputFile> open,
      SweepAlgorithms algorithms,
      List<String> commonOptions,
      Feedback feedback) {
    this.commonOptions = commonOptions;
    this.feedback = feedback;
    this.algorithms = algorithms;
    algorithms.requireUsed(
        plan.sweeps().stream().flatMap(part -> algorithmsOf(part).stream()).toList());
    for (SweepPlan.Part part : plan.sweeps()) {
      SweepSettings settings = part.settingsOr(general);
      List<PacketSettings> packets = settings.packets(open);
      for (String name : part.topologies()) {
        combine(
            SweepNetwork.of(
                loader.apply(name, settings.radio()), settings.radio(), feedback::notice),
            part,
            settings,
            packets);
      }
    }
  }

  private static List<String> algorithmsOf(SweepPlan.Part part) {
    return requireNonNullElse(part.algorithms(), List.of(AlgorithmCatalog.DEFAULT));
  }

  private void combine(
      SweepNetwork network,
      SweepPlan.Part part,
      SweepSettings settings,
      List<PacketSettings> packets) {
    List<Integer> counts =
        requireNonNullElse(part.k(), List.of(SweepPlan.Part.ALL)).stream()
            .map(
                k ->
                    k.equals(SweepPlan.Part.ALL)
                        ? network.size()
                        : Math.min(network.size(), Integer.parseInt(k)))
            .distinct()
            .toList();
    List<AlgorithmDefinition> chosen = algorithmsOf(part).stream().map(algorithms::named).toList();
    Map<String, SweepPlan.Values> options = requireNonNullElse(part.options(), Map.of());
    AlgorithmDefinition.requireKnown(
        options.keySet(),
        chosen.stream().map(algorithm -> labelerOf(algorithm, settings)).toList());
    for (AlgorithmDefinition algorithm : chosen) {
      for (Map<String, String> values :
          labelerOf(algorithm, settings)
              .combinations(options.keySet(), key -> requireNonNull(options.get(key)).all())) {
        for (PacketSettings sizes : packets) {
          counts.forEach(
              k ->
                  add(
                      new Series(network, algorithms, algorithm, values, sizes, settings, k),
                      part));
        }
      }
    }
  }

  private AlgorithmDefinition labelerOf(AlgorithmDefinition algorithm, SweepSettings settings) {
    return algorithm.labeler() == null && settings.scheme() != null
        ? algorithms.catalog().labelerOf(settings.scheme())
        : algorithm;
  }

  private void add(Series series, SweepPlan.Part part) {
    List<Double> losses = requireNonNullElse(part.loss(), List.of(0.0));
    int seeds = requireNonNullElse(part.seeds(), 1);
    if (runs.size() + (double) losses.size() * seeds > MAX_RUNS) {
      throw new InputException("a sweep has at most " + Text.count(MAX_RUNS, "run"));
    }
    losses.forEach(
        loss ->
            IntStream.rangeClosed(1, seeds)
                .forEach(seed -> runs.add(new SweepRun(series, loss, seed))));
  }

  /** A hash of all that the rows depend on beyond what was asked for. */
  private String inputs() {
    MessageDigest hash = Hashing.sha256();
    algorithms.describeTo(hash);
    Set<SweepNetwork> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    runs.stream()
        .map(SweepRun::series)
        .distinct()
        .forEachOrdered(
            series -> {
              if (seen.add(series.network)) {
                series.network.describeTo(hash);
              }
              hash.update(Json.bytes(series.packets));
            });
    return HexFormat.of().formatHex(hash.digest(), 0, 16);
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
          runs.get(run).measure(commonOptions).digest(),
          folder.rowOf(run).orElseThrow().digest())) {
        throw SweepFolder.inputsChanged(out + " was begun with");
      }
    }
    feedback.notice(
        SweepFolder.withoutInputs(out) + "; a row of each network has come out the same again");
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
        new SweepFolder.Header(Documents.FORMAT, fingerprint(), inputs(), runs.size(), shard);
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
