package dev.radiorig.link;

import com.fazecast.jSerialComm.SerialPort;
import dev.radiorig.support.Causes;
import dev.radiorig.support.LabException;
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

/** Gets ports from jSerialComm, without what it would do to shared folders and to other ports. */
final class SerialLibrary {
  private static final String TEMPORARY = "java.io.tmpdir";

  /** Where jSerialComm unpacks its native code if the temporary folder is mounted noexec. */
  private static final String HOME = "user.home";

  private static boolean loaded;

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
    String temporary = System.getProperty(TEMPORARY);
    String home = System.getProperty(HOME);
    List<Path> folders =
        Stream.of(temporary, home).flatMap(parent -> privateFolderIn(parent).stream()).toList();
    String failure = "cannot load the serial port library from " + temporary + " or " + home + ": ";
    if (folders.isEmpty()) {
      throw new LabException(failure + "neither can be written to");
    }
    try {
      System.setProperty(TEMPORARY, folders.get(0).toString());
      System.setProperty(HOME, folders.get(folders.size() - 1).toString());
      SerialPort.getVersion();
      loaded = true;
    } catch (LinkageError e) {
      throw new LabException(failure + Causes.of(e), e);
    } finally {
      System.setProperty(TEMPORARY, temporary);
      System.setProperty(HOME, home);
      folders.forEach(folder -> delete(folder.toFile()));
    }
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
