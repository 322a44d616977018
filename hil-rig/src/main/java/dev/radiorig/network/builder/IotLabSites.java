package dev.radiorig.network.builder;

import dev.radiorig.input.InputFile;
import dev.radiorig.support.Text;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Each site of the FIT IoT-LAB testbed has coordinates of its own, and its name in its nodes'. */
final class IotLabSites {
  private static final Pattern NODE_NAME = Pattern.compile("[^.]+\\.([^.]+)\\.iot-lab\\.info");

  private IotLabSites() {}

  static void requireAtMostOne(InputFile file, List<String> names) {
    List<String> sites =
        names.stream()
            .map(NODE_NAME::matcher)
            .filter(Matcher::matches)
            .map(name -> name.group(1))
            .distinct()
            .toList();
    if (sites.size() > 1) {
      throw file.error(
          "the nodes are at several IoT-LAB sites, each with coordinates of its own: "
              + Text.some(sites)
              + "; export one site");
    }
  }
}
