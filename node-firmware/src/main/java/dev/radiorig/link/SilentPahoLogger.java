package dev.radiorig.link;

import java.util.ResourceBundle;
import org.eclipse.paho.client.mqttv3.logging.JSR47Logger;

/**
 * Paho looks up a java.util.logging logger for every message, and prints failures that it also
 * reports. This one does neither. Paho creates it by name.
 */
public final class SilentPahoLogger extends JSR47Logger {
  @Override
  public void initialise(ResourceBundle catalogue, String id, String resource) {}

  @Override
  public boolean isLoggable(int level) {
    return false;
  }

  @Override
  public void log(
      int level, String type, String method, String key, Object[] inserts, Throwable thrown) {}

  @Override
  public void trace(
      int level, String type, String method, String key, Object[] inserts, Throwable thrown) {}
}
