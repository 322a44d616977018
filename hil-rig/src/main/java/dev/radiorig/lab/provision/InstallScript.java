package dev.radiorig.lab.provision;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.plugin.Plugins;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Resources;
import dev.radiorig.support.SmallFiles;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** provision.sh, with the files that it installs written into it as base64. */
final class InstallScript {
  private static final String RESTART = "restart-service.sh";

  private final StringBuilder commonFiles = new StringBuilder();

  InstallScript(Path deb, List<Path> plugins) {
    commonFiles
        .append(unpacking("firmware.deb", SmallFiles.bytes(deb)))
        .append(unpacking(RESTART, Resources.text(InstallScript.class, RESTART).getBytes(UTF_8)));
    if (!plugins.isEmpty()) {
      commonFiles.append("mkdir plugins\n");
      jarsByName(plugins)
          .forEach(
              (name, jar) ->
                  commonFiles.append(unpacking("plugins/" + name, SmallFiles.bytes(jar))));
    }
  }

  /** The script for one host, which gets these files as well. */
  String with(Map<String, byte[]> ownFiles) {
    StringBuilder files = new StringBuilder(commonFiles);
    ownFiles.forEach((name, content) -> files.append(unpacking(name, content)));
    return Resources.text(InstallScript.class, "provision.sh").replace("# @FILES@\n", files);
  }

  /** By the names that they get in the device's plug-in folder. */
  private static Map<String, Path> jarsByName(List<Path> plugins) {
    List<Path> jars = plugins.stream().flatMap(path -> Plugins.jarsAt(path).stream()).toList();
    // What cannot be loaded here would keep the firmware from starting.
    List<String> problems = Plugins.load(plugins).problems();
    if (jars.isEmpty() && !problems.isEmpty()) {
      throw new InputException(problems.get(0));
    }
    Map<String, Path> named = new HashMap<>();
    for (Path jar : jars) {
      String name =
          jar.getFileName().toString().replaceAll("^\\.|[^\\w.-]", "_").replaceFirst("\\.jar$", "")
              + ".jar";
      Path other = named.put(name, jar);
      if (other != null && !other.equals(jar)) {
        throw new InputException(
            other + " and " + jar + " would both be installed as " + name + "; rename one");
      }
    }
    return named;
  }

  private static String unpacking(String name, byte[] content) {
    return "base64 -d > "
        + name
        + " <<'END_OF_FILE'\n"
        + Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(content)
        + "\nEND_OF_FILE\n";
  }
}
