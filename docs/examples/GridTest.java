import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.radiorig.api.Rig;
import dev.radiorig.api.RigResult;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GridTest {
  @Test
  void twoCornersReachEveryone(@TempDir Path folder) {
    RigResult result = Rig.on("grid:4x4").message("0", "north").message("15", "south").run(folder);

    assertTrue(result.passed(), result.summary());
    assertTrue(result.labelBits() <= 6);
  }

  @Test
  void butNotOverABadRadio(@TempDir Path folder) {
    RigResult result = Rig.on("grid:4x4").sources("0", "15").loss(0.3, 1).run(folder);

    assertFalse(result.lacking().isEmpty(), result.summary());
  }
}
