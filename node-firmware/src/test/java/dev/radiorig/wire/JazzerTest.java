package dev.radiorig.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs Jazzer for a fixed number of inputs; {@code -Dfuzz.runs=N} asks for more. */
@Tag("slow")
class JazzerTest {
  @Test
  void theDecodersSurviveCoverageGuidedFuzzing(@TempDir Path folder) throws Exception {
    Path corpus = Files.createDirectory(folder.resolve("corpus"));
    for (int i = 0; i < CodecTest.BODIES.size(); i++) {
      byte[] packet = Codec.encode(Envelope.of("run", 0, 1, CodecTest.BODIES.get(i)));
      Files.write(corpus.resolve("packet" + i), packet);
      Files.write(
          corpus.resolve("frame" + i),
          new SerialFrame(true, SerialFrame.Kind.END, i, 0, packet).encode());
    }
    int runs = Integer.getInteger("fuzz.runs", 10_000);
    Path log = folder.resolve("log");
    Process jazzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + DecoderFuzzer.class.getName(),
                "--instrumentation_includes=dev.radiorig.**",
                "--custom_hook_includes=dev.radiorig.**",
                "-runs=" + runs,
                "-seed=1",
                "-timeout=60",
                corpus.toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    int status = jazzer.waitFor();

    assertThat(Files.readString(log, ISO_8859_1)).contains("Done " + runs + " runs");
    assertThat(status).isZero();
  }
}
