package dev.radiorig.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SleepAsListeningTest {
  @Test
  void whatASleeperWouldNotHaveHeardIsDropped() {
    List<String> calls = new ArrayList<>();
    NodeProgram sleeper =
        new SleepAsListening(
            new NodeProgram() {
              @Override
              public Action start() {
                return Action.sleep(5);
              }

              @Override
              public Action onHeard(long elapsedRounds, Message message) {
                calls.add("heard after " + elapsedRounds);
                return Action.stop();
              }

              @Override
              public Action onSilence(long elapsedRounds) {
                calls.add("silence after " + elapsedRounds);
                return Action.listen();
              }

              @Override
              public MessageSet held() {
                return MessageSet.empty();
              }
            });
    Message any = Message.of("any");
    assertThat(
            List.of(
                sleeper.start(),
                sleeper.onHeard(2, any),
                sleeper.onHeard(3, any),
                sleeper.onHeard(7, any)))
        .containsExactly(Action.listen(5), Action.listen(3), Action.listen(), Action.stop());
    assertThat(calls).containsExactly("silence after 5", "heard after 7");
  }
}
