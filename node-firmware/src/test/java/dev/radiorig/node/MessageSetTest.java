package dev.radiorig.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class MessageSetTest {
  private static final SourceTable TABLE = new SourceTable(List.of());

  private static MessageSet setOf(Set<Integer> positions) {
    BitSet bits = new BitSet();
    positions.forEach(bits::set);
    return TABLE.at(bits);
  }

  @Provide
  Arbitrary<Set<Integer>> positions() {
    return Arbitraries.of(10, 1_100, 20_000, 600_000)
        .flatMap(
            max ->
                Arbitraries.integers()
                    .between(0, max)
                    .set()
                    .ofMaxSize(10)
                    .flatMap(
                        few ->
                            Arbitraries.integers()
                                .between(0, max)
                                .list()
                                .ofMaxSize(300)
                                .map(many -> (Set<Integer>) new HashSet<>(many))));
  }

  @Property(seed = "1", tries = 400)
  void unionBehavesLikeThatOfPlainSets(
      @ForAll("positions") Set<Integer> a, @ForAll("positions") Set<Integer> b) {
    Set<Integer> both = new TreeSet<>(a);
    both.addAll(b);
    MessageSet union = setOf(a).union(setOf(b));

    assertThat(TABLE.positions(union).stream().boxed().toList()).containsExactlyElementsOf(both);
    assertThat(union.size()).isEqualTo(both.size());
    assertThat(union).isEqualTo(setOf(both));
    assertThat(TABLE.fingerprint(union)).isEqualTo(TABLE.fingerprint(setOf(both)));
    assertThat(setOf(a).equals(setOf(b))).isEqualTo(a.equals(b));
  }

  @Test
  void aUnionThatAddsNothingAllocatesNothing() {
    MessageSet large = setOf(Set.of(1, 5_000, 90_000));
    assertThat(large.union(setOf(Set.of(5_000)))).isSameAs(large);
    assertThat(setOf(Set.of(1)).union(large)).isSameAs(large);
  }

  @Test
  void twoSourcesWithOneTextAreTwoMessagesAndAnAlteredTextIsAThird() {
    List<SourceMessage> messages =
        List.of(
            new SourceMessage(0, "same"),
            new SourceMessage(1, "same"),
            new SourceMessage(1, "altered"));
    SourceTable table = new SourceTable(List.of());
    assertThat(table.open(table.pack(messages))).isEqualTo(messages);
  }

  @Test
  void anotherTableNeitherOpensNorForgesASet() {
    List<SourceMessage> messages = List.of(new SourceMessage(0, "secret"));
    MessageSet real = new SourceTable(messages).pack(messages);
    SourceTable own = new SourceTable(messages);
    MessageSet forged = own.pack(messages);
    assertThat(real.containsAll(forged)).isFalse();
    assertThat(real).isNotEqualTo(forged);
    List.<Runnable>of(
            () -> own.open(real),
            () -> own.positions(real),
            () -> own.fingerprint(real),
            () -> real.union(forged))
        .forEach(attempt -> assertThatThrownBy(attempt::run).hasMessageContaining("made up"));
  }
}
