package dev.radiorig.plugin;

import static java.util.Objects.requireNonNull;

import dev.radiorig.node.Algorithm;
import dev.radiorig.support.Causes;
import dev.radiorig.support.InputException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** The services on the class path and in the jars that {@code --plugin} names. */
public final class Plugins {
  private final ClassLoader loader;
  private final Map<String, Algorithm> algorithms;

  private Plugins(ClassLoader loader) {
    this.loader = loader;
    this.algorithms = byName(Algorithm.class, Algorithm::name);
  }

  /** Loads jars; a folder stands for all the jars in it. */
  public static Plugins load(List<Path> jarsOrFolders) {
    ClassLoader parent = Plugins.class.getClassLoader();
    if (jarsOrFolders.isEmpty()) {
      return new Plugins(parent);
    }
    List<URL> urls = new ArrayList<>();
    for (Path path : jarsOrFolders) {
      try {
        for (Path jar : jarsAt(path)) {
          new JarFile(jar.toFile()).close();
          urls.add(jar.toUri().toURL());
        }
      } catch (IOException e) {
        throw new InputException("cannot load the plug-in " + path + ": " + Causes.of(e), e);
      }
    }
    return new Plugins(new URLClassLoader(urls.toArray(URL[]::new), parent));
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

  /** All providers of a service; two with one name are an error. */
  public <T> Map<String, T> byName(Class<T> service, Function<T, String> name) {
    Map<String, T> found = new LinkedHashMap<>();
    try {
      for (T provider : ServiceLoader.load(service, loader)) {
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
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException(
          "cannot load a plug-in: "
              + e.getMessage()
              + (e.getCause() == null ? "" : ": " + Causes.ofPlugin(e.getCause())),
          e);
    }
    return Collections.unmodifiableMap(found);
  }

  private static <T> String nameOf(T provider, Function<T, String> name) {
    try {
      return requireNonNull(name.apply(provider), "it has no name");
    } catch (Throwable e) {
      throw new InputException(
          "cannot load the plug-in " + provider.getClass().getName() + ": " + Causes.ofPlugin(e),
          e);
    }
  }
}
