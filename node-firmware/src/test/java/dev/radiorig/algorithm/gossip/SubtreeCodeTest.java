package dev.radiorig.algorithm.gossip;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SubtreeCodeTest {
  @Property(seed = "1")
  void aSlotIsTheUnsignedCodeModuloTheLength(
      @ForAll long high, @ForAll long low, @ForAll @IntRange(min = 2) int length) {
    BigInteger code = new BigInteger(1, ByteBuffer.allocate(16).putLong(high).putLong(low).array());
    assertThat(new SubtreeCode(high, low).slot(length))
        .isEqualTo(code.mod(BigInteger.valueOf(length)).intValue());
  }
}
