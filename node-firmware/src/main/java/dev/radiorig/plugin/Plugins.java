package dev.radiorig.plugin;

import static java.util.Objects.requireNonNull;

import dev.radiorig.node.Algorithm;
import dev.radiorig.runtime.PluginErrors;
import dev.radiorig.support.Causes;
import dev.radiorig.support.InputException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The services on the class path and in the jars that {@code --plugin} names. */
public final class Plugins {
  /** Why the firmware and the medium cannot load a class that implements both interfaces. */
  public static final String BOTH_HALVES =
      "also implements LabelingScheme, which only the rig has; make it two classes";

  private final ClassLoader loader;
  private final List<String> problems;
  private final Map<String, Algorithm> algorithms;

  private Plugins(ClassLoader loader, List<String> problems) {
    this.loader = loader;
    this.problems = new ArrayList<>(problems);
    this.algorithms = byName(Algorithm.class, Algorithm::name);
  }

  /** Loads jars; a folder stands for all the jars in it. */
  public static Plugins load(List<Path> jarsOrFolders) {
    ClassLoader parent = Plugins.class.getClassLoader();
    if (jarsOrFolders.isEmpty()) {
      return new Plugins(parent, List.of());
    }
    List<URL> urls = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    for (Path path : jarsOrFolders) {
      try {
        for (Path jar : jarsAt(path)) {
          urls.add(jar.toUri().toURL());
        }
        PluginLayout.findMistake(path, jarsAt(path)).ifPresent(problems::add);
      } catch (IOException e) {
        throw new InputException("cannot load the plug-in " + path + ": " + Causes.of(e), e);
      }
    }
    return new Plugins(new URLClassLoader(urls.toArray(URL[]::new), parent), problems);
  }

  /** The jar itself, or the jars in a folder. */
  public static List<Path> jarsAt(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> files = Files.list(path)) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    } catch (IOException e) {
      throw new InputException("cannot read " + path + ": " + Causes.of(e), e);
    }
  }

  /** All algorithms by name, the built-in ones first. */
  public Map<String, Algorithm> algorithms() {
    return algorithms;
  }

  /** Why an algorithm that the user expects may be missing. */
  public List<String> problems() {
    return List.copyOf(problems);
  }

  /** All providers of a service; two with one name are an error. */
  public <T> Map<String, T> byName(Class<T> service, Function<T, String> name) {
    Map<String, T> found = new LinkedHashMap<>();
    Iterator<T> providers = ServiceLoader.load(service, loader).iterator();
    for (T provider = next(providers); provider != null; provider = next(providers)) {
      T earlier = found.putIfAbsent(nameOf(provider, name), provider);
      if (earlier != null) {
        throw new InputException(
            provider.getClass().getName()
                + " and "
                + earlier.getClass().getName()
                + " are both named '"
                + name.apply(provider)
                + "'");
      }
    }
    return Collections.unmodifiableMap(found);
  }

  private <T> @Nullable T next(Iterator<T> providers) {
    try {
      return providers.hasNext() ? providers.next() : null;
    } catch (ServiceConfigurationError | LinkageError e) {
      if (e instanceof NoClassDefFoundError
          && String.valueOf(e.getMessage()).endsWith("/LabelingScheme")) {
        problems.add("a plug-in's algorithm is left out: its class " + BOTH_HALVES);
        return next(providers);
      }
      throw new InputException(
          "cannot load a plug-in: "
              + e.getMessage()
              + (e.getCause() == null ? "" : ": " + PluginErrors.describe(e.getCause())),
          e);
    }
  }

  private static <T> String nameOf(T provider, Function<T, String> name) {
    try {
      return requireNonNull(name.apply(provider), "it has no name");
    } catch (Throwable e) {
      throw new InputException(
          "cannot load the plug-in "
              + provider.getClass().getName()
              + ": "
              + PluginErrors.describe(e),
          e);
    }
  }
}
