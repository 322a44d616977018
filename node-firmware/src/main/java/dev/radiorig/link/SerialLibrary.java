package dev.radiorig.link;

import static java.util.stream.Collectors.joining;

import com.fazecast.jSerialComm.SerialPort;
import dev.radiorig.support.Causes;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Shutdown;
import dev.radiorig.support.VerboseLog;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gets ports from jSerialComm, without what it would do to shared folders and to other ports. */
final class SerialLibrary {
  private static final String TEMPORARY = "java.io.tmpdir";

  /** Where jSerialComm unpacks its native code if the temporary folder is mounted noexec. */
  private static final String HOME = "user.home";

  private static final String REMEDY =
      "set TMPDIR, or Java's -Djava.io.tmpdir, to a folder that you can write to and run programs"
          + " from";

  private static boolean loaded;

  /** A class whose initialisation has failed cannot be loaded again. */
  private static @Nullable String failure;

  private SerialLibrary() {}

  /** A port that is not open yet. */
  static SerialPort portAt(String path) throws IOException {
    load();
    return File.separatorChar == '/'
        ? withoutScanning(Path.of(path).toRealPath())
        : SerialPort.getCommPort(path);
  }

  /**
   * The library's own factory looks up a description for the port, and for that opens every
   * /dev/ttyS*. An open raises DTR, which resets some boards.
   */
  private static SerialPort withoutScanning(Path device) {
    try {
      Constructor<SerialPort> constructor = SerialPort.class.getDeclaredConstructor();
      constructor.setAccessible(true);
      SerialPort port = constructor.newInstance();
      Field path = SerialPort.class.getDeclaredField("comPort");
      path.setAccessible(true);
      path.set(port, device.toString());
      return port;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("jSerialComm " + SerialPort.getVersion() + " is not supported", e);
    }
  }

  /**
   * The library would run whatever native code it finds under a fixed name in the temporary folder,
   * and leave its own there for anyone to change. It has no setting for that folder, so the system
   * properties name private ones while its class is initialised.
   */
  private static synchronized void load() {
    if (loaded) {
      return;
    }
    if (failure != null) {
      throw new LabException(failure);
    }
    String temporary = System.getProperty(TEMPORARY);
    String home = System.getProperty(HOME);
    List<String> parents =
        Stream.of(temporary, System.getenv("TMPDIR"), home, System.getenv("HOME"))
            .filter(parent -> parent != null && !parent.isEmpty() && !parent.equals("?"))
            .distinct()
            .toList();
    List<Path> folders =
        parents.stream().flatMap(parent -> privateFolderIn(parent).stream()).toList();
    List<Path> runnable = folders.stream().filter(SerialLibrary::allowsCode).toList();
    try {
      if (runnable.isEmpty()) {
        throw new LabException(explainNoFolder(parents, folders));
      }
      System.setProperty(TEMPORARY, runnable.get(0).toString());
      System.setProperty(HOME, runnable.get(runnable.size() - 1).toString());
      // Its own hook closes all ports, which are still needed to release the devices.
      SerialPort.addShutdownHook(new Thread(Shutdown::awaitCleanUp));
      loaded = true;
    } catch (LinkageError e) {
      // The message lists every processor that the library has tried.
      VerboseLog.line(() -> Causes.of(e));
      failure =
          "the serial port library does not load on "
              + System.getProperty("os.name")
              + " "
              + System.getProperty("os.arch")
              + "; if "
              + runnable.get(0).getParent()
              + " is full or may not hold code, "
              + REMEDY
              + "; --verbose shows the loader's errors";
      throw new LabException(failure, e);
    } finally {
      System.setProperty(TEMPORARY, temporary);
      System.setProperty(HOME, home);
      folders.forEach(folder -> delete(folder.toFile()));
    }
  }

  /** On a file system that is mounted noexec, no file is executable, whatever its mode. */
  private static boolean allowsCode(Path folder) {
    try {
      File file = Files.createFile(folder.resolve("probe")).toFile();
      return !file.setExecutable(true) || file.canExecute();
    } catch (IOException full) {
      return false;
    }
  }

  private static String explainNoFolder(List<String> parents, List<Path> folders) {
    return "the serial port library needs a folder to unpack its code in, but "
        + parents.stream()
            .map(
                parent ->
                    parent
                        + (folders.stream()
                                .anyMatch(
                                    folder ->
                                        Files.exists(folder.resolve("probe"))
                                            && new File(parent)
                                                .equals(folder.toFile().getParentFile()))
                            ? " is mounted noexec"
                            : " cannot be written to"))
            .collect(joining(", and "))
        + "; "
        + REMEDY;
  }

  private static Optional<Path> privateFolderIn(String parent) {
    try {
      return Optional.of(Files.createTempDirectory(Path.of(parent), "radiorig-serial"));
    } catch (IOException | InvalidPathException unusable) {
      return Optional.empty();
    }
  }

  /** Loaded code needs its file no longer, except on Windows, where the file then stays. */
  private static void delete(File file) {
    File[] children = file.listFiles();
    if (children != null) {
      Stream.of(children).forEach(SerialLibrary::delete);
    }
    file.delete();
  }
}
