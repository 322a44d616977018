package dev.radiorig.algorithm.kbfast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.radiorig.node.Label;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KbFastLabelTest {
  @Property(seed = "1")
  void aLabelDecodesToItsFieldsAndHasThePredictedLength(
      @ForAll @IntRange(max = 100_000) int down,
      @ForAll boolean inner,
      @ForAll boolean term,
      @ForAll @IntRange(max = 100_000) int up) {
    KbFastLabel fields = new KbFastLabel(down, inner && down > 0, term, up);
    assertThat(KbFastLabel.decode(fields.encode())).isEqualTo(fields);
    assertThat(fields.encode().length()).isEqualTo(KbFastLabel.bits(down, up)).isGreaterThan(1);
  }

  @Test
  void theManualsExampleHoldsAndAShortLabelIsRefused() {
    assertThat(KbFastLabel.decode(new Label("011101")))
        .isEqualTo(new KbFastLabel(2, true, false, 2));
    List.of("0", "000", "01", "0111")
        .forEach(
            bits ->
                assertThatThrownBy(() -> KbFastLabel.decode(new Label(bits)))
                    .hasMessageContaining("down inner term up"));
  }
}
