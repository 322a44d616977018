package dev.radiorig.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutputTailTest {
  private final OutputTail words = new OutputTail();

  @Test
  void repeatsAndColoursAreLeftOut() {
    Collections.nCopies(50, "\033[31mPANIC\033[0m\007").forEach(words::add);
    assertThat(words.quote()).contains("'PANIC?'");
  }

  @Test
  void aStackTraceDoesNotPushItsCauseOut() {
    words.add("Exception: no radio");
    IntStream.range(0, 50).forEach(frame -> words.add("\tat Node.step" + frame + "x".repeat(500)));
    assertThat(words.asClause()).contains("Exception: no radio", "step49").hasSizeLessThan(800);
  }
}
