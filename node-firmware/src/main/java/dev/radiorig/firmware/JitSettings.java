package dev.radiorig.firmware;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;

/** Tunes HotSpot for a process that mostly waits, since a jar cannot carry options for Java. */
final class JitSettings {
  private JitSettings() {}

  /**
   * Does what {@code -XX:TieredStopAtLevel=1} does. The optimising compiler takes several times the
   * processor time that a device's rounds do.
   */
  static void useQuickCompilerOnly() {
    // This is how HotSpot says that it has that option already.
    if (System.getProperty("java.vm.info", "").contains("emulated-client")) {
      return;
    }
    try {
      Path directives = Files.createTempFile("radiorig", ".json");
      try {
        Files.writeString(directives, "[{match: \"*.*\", c2: {Exclude: true}}]");
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "compilerDirectivesAdd",
                new Object[] {new String[] {directives.toString()}},
                new String[] {String[].class.getName()});
      } finally {
        Files.delete(directives);
      }
    } catch (IOException | JMException | RuntimeException | LinkageError unsupported) {
      // On another kind of Java runtime the device is merely slower at first.
    }
  }
}
