package dev.radiorig.process;

import static org.assertj.core.api.Assertions.assertThatCode;

import dev.radiorig.testing.Child;
import dev.radiorig.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The real firmware, whose next write can be made to take seconds as on a worn card. A library that
 * is loaded before the C library delays the next fsync after a file has appeared.
 */
final class SlowStorage {
  private static final String SOURCE =
      """
      #define _GNU_SOURCE
      #include <sys/syscall.h>
      #include <unistd.h>
      int fsync(int fd) {
        if (unlink("slow-once") == 0) usleep(2500000);
        return syscall(SYS_fsync, fd);
      }
      """;

  private SlowStorage() {}

  static Child firmware(Path folder, String id, Object... options) throws IOException {
    Files.writeString(folder.resolve("slow.c"), SOURCE);
    new Child(folder, List.of(Tools.require("cc"), "-shared", "-fPIC", "-o", "slow.so", "slow.c"))
        .finish()
        .gives(0);
    return new Child(
        folder,
        Stream.concat(
                Stream.of("env", "LD_PRELOAD=" + folder.resolve("slow.so")),
                Child.firmwareCommand(folder, id, options).stream())
            .toList());
  }

  static void slowDownOnce(Path folder) {
    assertThatCode(() -> Files.writeString(folder.resolve("slow-once"), ""))
        .doesNotThrowAnyException();
  }
}
