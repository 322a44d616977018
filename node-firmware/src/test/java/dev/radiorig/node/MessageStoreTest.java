package dev.radiorig.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class MessageStoreTest {
  private final SourceTable table =
      new SourceTable(List.of(new SourceMessage(0, "é"), new SourceMessage(1, "b")));
  private final MessageSet own = table.pack(List.of(new SourceMessage(0, "é")));

  @Test
  void recoveredBytesAreTheTrueMessageOnlyIfTheyAreEqual() {
    MessageStore store = table.storeOf(own);
    assertThat(store.bytes(store.ownId().orElseThrow())).isEqualTo("é".getBytes(UTF_8));
    assertThat(
            List.of(
                store.hold(1, new byte[] {'b'}),
                store.hold(1, new byte[] {'c'}),
                store.hold(2, new byte[] {'b', -1})))
        .containsExactly(true, false, true);
    assertThat(table.open(store.held()))
        .extracting(SourceMessage::text)
        .containsExactly("é", "b", "\ufffd");
  }

  @Test
  void anAlgorithmThatHasNotDeclaredThatItReadsMessagesStaysBlind() {
    MessageStore store = new NodeSetup(Label.of(), own, List.of()).store();
    assertThatThrownBy(() -> store.hold(own)).hasMessageContaining("readsMessages");
    assertThatThrownBy(() -> store.bytes(0)).hasMessageContaining("readsMessages");
  }
}
