package dev.radiorig.output.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.verdict.Check;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class JunitSuiteTest {
  @Test
  void aFailureIsInTheElementsTextWithItsEvidence() throws IOException {
    ByteArrayOutputStream xml = new ByteArrayOutputStream();
    new JunitSuite(
            "suite",
            "class",
            0,
            List.of(
                new Check("a", Check.Outcome.FAILURE, "1 < 2", "repeat it"),
                new Check("b", Check.Outcome.ERROR, "no broker")))
        .write(xml);
    assertThat(xml.toString(UTF_8))
        .contains(
            "<failure message=\"1 &lt; 2\">1 &lt; 2\nrepeat it</failure>",
            "<error message=\"no broker\">no broker</error>");
  }
}
