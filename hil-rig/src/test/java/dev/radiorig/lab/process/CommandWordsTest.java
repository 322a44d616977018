package dev.radiorig.lab.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class CommandWordsTest {
  @Test
  void quotesGroupWordsAndNothingIsExpanded() {
    assertThat(CommandWords.split(" a\\ b 'c \"d\\' \"e \\\" \\n\" '' $HOME;*  "))
        .containsExactly("a b", "c \"d\\", "e \" \\n", "", "$HOME;*");
    assertThatThrownBy(() -> CommandWords.split("a 'b")).hasMessageContaining("lacks a closing '");
    assertThatThrownBy(() -> CommandWords.split(" ")).hasMessageContaining("empty");
  }

  @Property(seed = "1", tries = 200)
  void joinedWordsSplitIntoThemselves(@ForAll @Size(min = 1, max = 5) List<String> words) {
    assertThat(CommandWords.split(CommandWords.join(words))).isEqualTo(words);
    assertThat(CommandWords.split(CommandWords.join(words), true)).isEqualTo(words);
  }

  @Test
  void onWindowsAPathKeepsItsBackslashes() {
    assertThat(CommandWords.split("C:\\tools\\node.exe \"\\\\host\\my share\\a\" \\\"b", true))
        .containsExactly("C:\\tools\\node.exe", "\\\\host\\my share\\a", "\"b");
  }
}
