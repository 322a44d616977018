package dev.radiorig.wire;

import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.util.regex.Pattern;

/**
 * The MQTT topics. Ids are checked here, so none can be a wildcard or add a level; node names never
 * appear.
 */
public enum Topics {
  DEVICE("radiorig/device/"),
  MEDIUM("radiorig/medium/");

  public static final String TICKS = "radiorig/tick/";
  public static final String QUEUE = "radiorig/queue";
  public static final String ANY_PRESENCE = DEVICE.prefix + "+/presence";

  private static final String RUN_HOST = "virtual-";
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,63}");

  private final String prefix;

  Topics(String prefix) {
    this.prefix = prefix;
  }

  public static boolean isId(String text) {
    return ID.matcher(text).matches();
  }

  /** Returns the text if it can be an id. */
  public static String requireId(String text) {
    if (!isId(text)) {
      throw new InputException(
          "'"
              + Text.excerpt(text, 80)
              + "' cannot be an id: use up to 64 letters, digits, - and _, starting with a letter"
              + " or digit");
    }
    return text;
  }

  /** Requests to the device or medium. */
  public String in(String id) {
    return prefix + requireId(id) + "/in";
  }

  /** Its replies. */
  public String out(String id) {
    return prefix + requireId(id) + "/out";
  }

  public String presence(String id) {
    return prefix + requireId(id) + "/presence";
  }

  /**
   * Whether a retained message on a topic means anything. A request that someone published so would
   * otherwise be carried out after every connect.
   */
  public static boolean mayBeRetained(String topic) {
    return topic.endsWith("/presence");
  }

  /** The id in one of these topics. */
  public String idIn(String topic) {
    return topic.substring(prefix.length(), topic.lastIndexOf('/'));
  }

  public static String ticks(String run) {
    return TICKS + requireId(run);
  }

  /** The id of the host that puts a run's virtual nodes on the broker. */
  public static String hostOfRun(String run) {
    return RUN_HOST + run;
  }

  /** Such a host is nobody else's business, and is not listed as a device. */
  public static boolean isHostOfARun(String id) {
    return id.matches(RUN_HOST + "\\d{8}-\\d{6}-\\w+");
  }
}
