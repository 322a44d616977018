package dev.radiorig.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SplitMix64Test {
  @Test
  void itDrawsWhatTheJdksGeneratorOfThatNameDraws() {
    assertThat(new SplitMix64(0).nextLong()).isEqualTo(0xe220a8397b1dcdafL);
    SplitMix64 ours = new SplitMix64(-42);
    assertThat(LongStream.generate(ours::nextLong).limit(100).toArray())
        .isEqualTo(LongStream.generate(new SplittableRandom(-42)::nextLong).limit(100).toArray());
  }
}
