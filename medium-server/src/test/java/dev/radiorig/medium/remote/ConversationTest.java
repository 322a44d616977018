package dev.radiorig.medium.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConversationTest {
  private final List<String> answers = new ArrayList<>();

  private void converse(long maxOrderChars, int[] numbers, String... texts)
      throws InterruptedException {
    Conversation conversation =
        new Conversation(
            "server",
            packet -> answers.add(StreamPiece.decode(packet).orElseThrow().text()),
            (job, outbox) -> {},
            maxOrderChars);
    for (int i = 0; i < texts.length; i++) {
      conversation.offer(StreamPiece.of("run", numbers[i], null, texts[i]));
    }
    conversation.offer(StreamPiece.of("run", 99, null, null));
    conversation.serve();
  }

  @Test
  void anOrderThatNeverEndsIsRefusedAtTheLimit() throws InterruptedException {
    converse(10, new int[] {1, 2, 3}, "123456", "789012", "more");
    assertThat(answers.get(2)).contains("more than the 10 characters", "-Xmx");
  }

  @Test
  void aRepeatedPieceCountsOnceAndOneAfterAGapNotAtAll() throws InterruptedException {
    converse(10, new int[] {1, 1, 3, 2, 3}, "123456", "123456", "123456", "\n", "");
    assertThat(answers).hasSize(4).last().asString().contains("not understood");
  }
}
