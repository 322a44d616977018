package dev.radiorig.lab.link;

import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.support.OutputTail;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The text between the frames on one serial port. What comes before anyone knows whose it is, such
 * as a board's boot messages, is held back until then. Thread-safe.
 */
final class PortConsole {
  private static final int FIRST_LINES = 100;
  private static final int MAX_HELD = 500;

  private final String path;
  private final Switchboard switchboard;
  private final OutputTail words = new OutputTail();
  private final List<String> held = new ArrayList<>();
  private @Nullable String writer;

  PortConsole(String path, Switchboard switchboard) {
    this.path = path;
    this.switchboard = switchboard;
  }

  synchronized void add(String line) {
    words.add(line);
    if (writer != null) {
      switchboard.deliver(new Inbound.ConsoleLine(writer, line));
      return;
    }
    held.add(line);
    if (held.size() > MAX_HELD) {
      held.remove(FIRST_LINES);
    }
  }

  /**
   * The text is this device's, also after it has gone: it may come back only to say what ails it.
   */
  synchronized void attributeTo(String device) {
    writer = device;
    held.forEach(line -> switchboard.deliver(new Inbound.ConsoleLine(device, line)));
    held.clear();
  }

  /** Stops waiting for an id: the text of /dev/ttyACM0 goes under the name serial-ttyACM0. */
  synchronized void attributeToPort() {
    if (writer == null) {
      attributeTo("serial-" + new File(path).getName().replaceAll("[^\\w-]", "-"));
    }
  }

  OutputTail words() {
    return words;
  }
}
