package dev.radiorig.algorithm.gossippaper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.node.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class AggregateTest {
  @Test
  void exactEncodingsAreThePrintedProduct() {
    assertThat(new ExactEncodings().encode(2, 1, List.of(3L, 2L))).isEqualTo(4 * 3 * 125 * 49);
    assertThat(new ExactEncodings().encode(1, 1, List.of(18L))).isEqualTo(Encodings.NONE);
  }

  @Test
  void proposition3_9NodesAtDifferentDepthsHaveDifferentDelays() {
    for (Encodings encodings : List.of(new ExactEncodings(), new CodebookWriter())) {
      assertThat(
              IntStream.range(1, 8)
                  .mapToObj(depth -> new Aggregate(encodings, 1, depth).nextStep(0)))
          .doesNotHaveDuplicates();
    }
  }

  @Property(seed = "1", tries = 200)
  void lemma3_10EveryEarlierEncodingOfANodeDividesEveryLaterOne(
      @ForAll @Size(max = 12) List<@IntRange(min = 1, max = 5) Integer> childColours) {
    CodebookWriter codebook = new CodebookWriter();
    Aggregate node = new Aggregate(codebook, 1, 1);
    List<Long> earlier = new ArrayList<>(List.of(node.encoding()));
    for (int colour : childColours) {
      node.hearChild(codebook.encode(colour, 2, List.of()));
      assertThat(earlier).allMatch(old -> codebook.divides(old, node.encoding()));
      earlier.add(node.encoding());
    }
  }

  @Test
  void corollary3_11FailsSinceChildrenEncsCanOutgrowTheChildren() {
    CodebookWriter codebook = new CodebookWriter();
    List<Long> leaves =
        LongStream.of(1, 2).mapToObj(colour -> codebook.encode(colour, 3, List.of())).toList();
    long a = codebook.encode(1, 2, leaves.subList(0, 1));
    long b = codebook.encode(2, 2, List.of());
    long grownB = codebook.encode(2, 2, leaves.subList(1, 2));
    Aggregate parent = new Aggregate(codebook, 1, 1);

    // The grown b overwrites a and leaves its old self behind; then a is appended again.
    LongStream.of(a, b, grownB, a).forEach(parent::hearChild);

    assertThat(parent.encoding()).isEqualTo(codebook.encode(1, 1, List.of(grownB, b, a)));
  }

  @Test
  void aFlashedCodebookFindsWhatWasWrittenAndNothingElse() {
    CodebookWriter writer = new CodebookWriter();
    long leaf = writer.encode(3, 2, List.of());
    long parent = writer.encode(1, 1, List.of(leaf));
    Codebook codebook = Codebook.read(writer.toAdvice());

    assertThat(codebook.encode(3, 2, List.of())).isEqualTo(leaf);
    assertThat(codebook.delay(codebook.encode(1, 1, List.of(leaf))))
        .isEqualTo(writer.delay(parent))
        .isEqualTo(3);
    assertThat(codebook.delay(codebook.encode(2, 2, List.of()))).isEqualTo(Action.NEVER);
  }
}
