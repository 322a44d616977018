package dev.radiorig.lab.broker;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Who may read and write which topics. The embedded broker asks this class, and Mosquitto gets an
 * ACL file printed from it.
 */
final class AccessRules {
  static final String RIG = "rig";
  static final String MEDIUM = "medium";

  /** Stands for the user's own name, as in Mosquitto. */
  private static final String SELF = "%u";

  private record Rule(boolean read, boolean write, String filter) {
    String toAcl() {
      return (read ? "read" : "") + (write ? "write" : "") + " " + filter + "\n";
    }
  }

  private static final List<Rule> FOR_EVERYONE =
      List.of(
          new Rule(true, false, "radiorig/device/%u/in"),
              new Rule(false, true, "radiorig/device/%u/out"),
          new Rule(true, true, "radiorig/device/%u/presence"),
              new Rule(true, false, "radiorig/tick/#"));

  private static final Map<String, List<Rule>> FOR_USER =
      new TreeMap<>(
          Map.of(
              RIG, List.of(new Rule(true, true, "radiorig/#")),
              MEDIUM,
                  List.of(
                      new Rule(false, true, "radiorig/device/+/in"),
                      new Rule(true, false, "radiorig/device/+/out"),
                      new Rule(true, false, "radiorig/medium/+/in"),
                      new Rule(false, true, "radiorig/medium/+/out"),
                      new Rule(false, true, "radiorig/tick/#"))));

  private AccessRules() {}

  /** Whether a user may publish to a topic, or subscribe to all that a filter matches. */
  static boolean allows(String user, boolean write, String topic) {
    return Stream.concat(FOR_EVERYONE.stream(), FOR_USER.getOrDefault(user, List.of()).stream())
        .anyMatch(
            rule ->
                (write ? rule.write() : rule.read())
                    && covers(
                        rule.filter().replace(SELF, user).split("/", -1), topic.split("/", -1)));
  }

  private static boolean covers(String[] allowed, String[] asked) {
    for (int level = 0; level < allowed.length; level++) {
      if (allowed[level].equals("#")) {
        return true;
      }
      if (level == asked.length
          || asked[level].equals("#")
          || !(allowed[level].equals("+") || allowed[level].equals(asked[level]))) {
        return false;
      }
    }
    return allowed.length == asked.length;
  }

  static String mosquittoAcl() {
    StringBuilder acl =
        new StringBuilder("# A device logs in under its id, and gets only these.\n");
    FOR_EVERYONE.forEach(rule -> acl.append("pattern ").append(rule.toAcl()));
    FOR_USER.forEach(
        (user, rules) -> {
          acl.append("\nuser ").append(user).append('\n');
          rules.forEach(rule -> acl.append("topic ").append(rule.toAcl()));
        });
    return acl.toString();
  }
}
