package dev.radiorig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.testing.Child;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Names beyond ASCII, under a locale that is not installed. */
@EnabledOnOs(OS.LINUX)
class LocaleIT {
  @TempDir Path folder;

  /** Runs a command in the folder Büro, beside an installed launcher. */
  private Cli inOffice(String command) throws IOException {
    Path lib = Files.createDirectories(folder.resolve("installed/lib"));
    Files.copy(Tools.PROJECT.resolve("rig"), lib.resolveSibling("rig"));
    Files.createSymbolicLink(
        lib.resolve("hil-rig.jar"), Tools.PROJECT.resolve("hil-rig/target/hil-rig.jar"));
    // With this the launcher does not spend time on an archive of classes.
    Files.createFile(lib.resolve("hil-rig.jsa"));
    String script =
        "unset LC_ALL LC_CTYPE; export JAVA_HOME=$0; office=$(printf 'B\\303\\274ro'); mkdir"
            + " $office; cd $office; "
            + command
            + "; status=$?; ls -d ../B*/ ../B*/runs 2> /dev/null; exit $status";
    return new Child(folder, List.of("sh", "-c", script, System.getProperty("java.home"))).finish();
  }

  @ParameterizedTest
  @ValueSource(strings = {"LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8"})
  @Tag("slow")
  void theLauncherFindsALocaleThatWorks(String locale) throws IOException {
    assertThat(inOffice(locale + " sh ../installed/rig run path:2").gives(0, "Büro/runs").out())
        .doesNotContain("B??ro");
  }

  @Test
  void withoutTheLauncherNoFolderIsMisspelt() throws IOException {
    Cli refused =
        inOffice(
            "LANG=xx_XX.UTF-8 \"$0/bin/java\" -jar \"$OLDPWD/installed/lib/hil-rig.jar\" run"
                + " path:2");
    assertThat(refused.gives(2, "set LC_ALL").out()).doesNotContain("B??ro/", "/runs");
  }
}
