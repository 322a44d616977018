package dev.radiorig.tools.sweep;

import static dev.radiorig.options.RunOptions.PROGRAM;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.lab.DeviceClient;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.link.LinkKind;
import dev.radiorig.lab.process.CommandWords;
import dev.radiorig.lab.process.ProgramFile;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.options.RunDescription;
import dev.radiorig.run.RunSetup;
import dev.radiorig.support.Causes;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import dev.radiorig.support.RunIds;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * The algorithms that a sweep can run: the rig's, those of plug-ins, and those of a program. The
 * program runs all that it announces.
 */
final class SweepAlgorithms {
  private final AlgorithmCatalog catalog;
  private final @Nullable String program;
  private final Set<String> announced;
  private final List<Path> files = new ArrayList<>();

  /** Starts the program once, if there is one, to ask what it has. */
  SweepAlgorithms(RunDescription run, AlgorithmCatalog catalog, Feedback feedback) {
    this.catalog = catalog;
    program = run.get(PROGRAM);
    for (Path jar : AlgorithmCatalog.jarsOf(run)) {
      File[] inside = jar.toFile().listFiles(file -> file.getName().endsWith(".jar"));
      files.addAll(
          inside == null
              ? List.of(jar)
              : Arrays.stream(inside).map(File::toPath).sorted().toList());
    }
    announced = program == null ? Set.of() : greet(program, feedback).algorithms().keySet();
    if (program != null) {
      List<String> words = CommandWords.split(program);
      List<Path> named =
          words.stream().map(File::new).filter(File::isFile).map(File::toPath).toList();
      // Beside a script, the command is an interpreter, which may differ between machines.
      files.addAll(
          named.isEmpty()
              ? ProgramFile.onPath(words.get(0)).map(File::toPath).stream().toList()
              : named);
    }
  }

  private static Reply.Info greet(String program, Feedback feedback) {
    try (Lab lab = new Lab(RunSetup.onProgram(program).lab(), feedback);
        DeviceClient client = lab.client(RunIds.next())) {
      Address address = lab.locate(LinkKind.PROGRAM.target(program));
      return requireNonNull(
          client
              .call("connect", List.of(address), any -> new Request.Hello(), Reply.Info.class)
              .get(address));
    }
  }

  AlgorithmDefinition named(String name) {
    return announced.contains(name) ? catalog.whateverIsKnownOf(name) : catalog.named(name);
  }

  /** The command that runs an algorithm's nodes; null if they are virtual. */
  @Nullable String programOf(AlgorithmDefinition algorithm) {
    return announced.contains(algorithm.name()) ? program : null;
  }

  /** Refuses a program that would run nothing. */
  void requireUsed(Collection<String> names) {
    if (program != null && Collections.disjoint(names, announced)) {
      throw new InputException(
          "--program has "
              + Text.some(announced)
              + ", and the sweep runs none of those; name one with --algorithms");
    }
  }

  /** Adds the plug-ins' code, the program's command, and the files that it names. */
  void describeTo(MessageDigest hash) {
    hash.update(String.valueOf(program).getBytes(UTF_8));
    for (Path file : files) {
      try {
        hash.update(contentOf(file));
      } catch (IOException e) {
        throw new InputException("cannot read " + file + ": " + Causes.of(e), e);
      }
    }
  }

  /** Of a jar only the entries count, and not when it was built. */
  private static byte[] contentOf(Path file) throws IOException {
    try (ZipFile jar = new ZipFile(file.toFile())) {
      return jar.stream()
          .filter(entry -> !entry.getName().equals(JarFile.MANIFEST_NAME))
          .map(entry -> entry.getName() + " " + entry.getCrc())
          .sorted()
          .toList()
          .toString()
          .getBytes(UTF_8);
    } catch (ZipException notAJar) {
      return Files.readAllBytes(file);
    }
  }
}
