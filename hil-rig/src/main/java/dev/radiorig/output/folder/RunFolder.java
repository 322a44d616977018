package dev.radiorig.output.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.Goal;
import dev.radiorig.experiment.LabelFile;
import dev.radiorig.experiment.Source;
import dev.radiorig.input.Documents;
import dev.radiorig.json.Json;
import dev.radiorig.json.JsonFiles;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.network.format.TopologyWriter;
import dev.radiorig.network.radio.PacketSettings;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption;
import dev.radiorig.support.AtomicFiles;
import dev.radiorig.support.Causes;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.SmallFiles;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.RunResult;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run's folder, and the names of its files. */
public record RunFolder(Path path) {
  public static final String TOPOLOGY = "topology.json";
  public static final String LABELS = "labels.json";
  public static final String EXPERIMENT = "experiment.json";
  public static final String RADIO = "radio.json";
  public static final String AIR = "air.json";
  public static final String TRACE = "trace.jsonl";
  public static final String RESULT = "result.json";
  public static final String REPORT = "report.html";
  public static final String JUNIT = "junit.xml";
  public static final String LOGS = "logs";
  public static final String NODES = "nodes.csv";

  /**
   * What a replay needs besides the topology and the labels. Packets and goal are absent if they
   * are the default.
   *
   * @param options those of the run on packets and the goal, as they were given; absent if none
   */
  record ExperimentFile(
      int format,
      @Nullable RunDescription options,
      Scenario scenario,
      long roundLimit,
      @Nullable PacketSettings packets,
      @Nullable Goal goal,
      List<Source> sources) {}

  /** Loads what writing a folder takes, so that it is ready by the time it is needed. */
  public static void warmUp() {
    Stream.of(RunResult.class, LabelFile.class, ExperimentFile.class, NodeResult.class)
        .forEach(Json.MAPPER::writerFor);
  }

  /** Refuses a folder that holds anything, before work is spent on a run. */
  public void requireUnused() {
    if (!Files.exists(path)) {
      return;
    }
    try (Stream<Path> entries = Files.list(path)) {
      if (entries.findAny().isPresent()) {
        throw used();
      }
    } catch (IOException e) {
      throw new InputException(
          path + " cannot be the run folder: it is not a folder that can be read", e);
    }
  }

  private InputException used() {
    return new InputException(
        path + " exists already and is never overwritten; choose another --out");
  }

  /** Creates the folder with a first file in it. Of two rigs that try at once, one is refused. */
  public void claim(String firstFile) {
    requireUnused();
    try {
      Files.createDirectories(path);
      Files.createFile(path.resolve(firstFile));
    } catch (FileAlreadyExistsException e) {
      throw used();
    } catch (IOException e) {
      String problem = "cannot create the run folder " + path + ": " + Causes.of(e);
      throw problem.contains("No space")
          ? new LabException(problem, e)
          : new InputException(problem, e);
    }
  }

  /** Removes what a run that never began has written, and with {@code folderToo} the folder. */
  public void abandon(boolean folderToo) {
    try {
      for (String name : List.of(TOPOLOGY, LABELS, EXPERIMENT, RADIO, TRACE, JUNIT, RESULT)) {
        Files.deleteIfExists(path.resolve(name));
      }
      if (folderToo) {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw cannotWrite(path, e);
    }
  }

  /** Writes a file for each device that has lines. */
  public void writeLogs(Map<String, List<String>> logs) {
    logs.forEach(
        (device, lines) -> {
          try {
            Files.write(
                Files.createDirectories(path.resolve(LOGS)).resolve(device + ".log"),
                lines.stream().collect(joining("\n", "", "\n")).getBytes(UTF_8));
          } catch (IOException e) {
            throw cannotWrite(path.resolve(LOGS), e);
          }
        });
  }

  /** The lines by device. */
  public Map<String, List<String>> readLogs() {
    Map<String, List<String>> logs = new TreeMap<>();
    File[] files = path.resolve(LOGS).toFile().listFiles(file -> file.getName().endsWith(".log"));
    for (File file : requireNonNullElse(files, new File[0])) {
      logs.put(
          file.getName().replaceFirst("\\.log$", ""),
          SmallFiles.text(file.toPath()).lines().toList());
    }
    return logs;
  }

  public void writeExperiment(Experiment experiment) {
    write(TOPOLOGY, out -> TopologyWriter.JSON.write(experiment.topology(), out));
    writeJson(LABELS, LabelFile.of(experiment));
    if (experiment.radio().recorded() != null) {
      writeJson(AIR, experiment.radio().recorded());
    }
    if (!experiment.radio().isThePapers()) {
      writeJson(RADIO, RadioFile.of(experiment.radio(), experiment.graph()));
    }
    RunDescription options =
        experiment.description().only(RunOption.Topic.PACKETS, RunOption.Topic.GOAL);
    writeJson(
        EXPERIMENT,
        new ExperimentFile(
            Documents.FORMAT,
            options.hasOptions() ? options : null,
            experiment.scenario(),
            experiment.roundLimit(),
            experiment.packets().equals(PacketSettings.NONE) ? null : experiment.packets(),
            experiment.goal().equals(Goal.DEFAULT) ? null : experiment.goal(),
            experiment.sources()));
  }

  public void writeJson(String name, Object content) {
    write(name, out -> JsonFiles.write(content, out));
  }

  /** Writes a file whole, or leaves it as it was. */
  public void write(String name, AtomicFiles.Content content) {
    try {
      AtomicFiles.replace(path.resolve(name), content);
    } catch (IOException e) {
      throw cannotWrite(path.resolve(name), e);
    }
  }

  /** Adds to a file. Unlike a channel's, this write is not undone by an interrupt. */
  public void append(String name, byte[] bytes) {
    try (OutputStream out = new FileOutputStream(path.resolve(name).toFile(), true)) {
      out.write(bytes);
    } catch (IOException e) {
      throw cannotWrite(path.resolve(name), e);
    }
  }

  static LabException cannotWrite(Path file, IOException cause) {
    String why = Causes.of(cause);
    return new LabException(
        "cannot write " + file + ": " + (why.contains("No space") ? "the disk is full" : why),
        cause);
  }
}
