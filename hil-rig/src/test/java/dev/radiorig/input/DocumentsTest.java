package dev.radiorig.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.radiorig.json.Json;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsTest {
  @TempDir Path folder;

  record Sample(
      @Nullable Integer count,
      @Nullable Double metres,
      @Nullable Double loss,
      @Nullable Boolean steady,
      @Nullable String name,
      @Nullable List<Fault> faults) {}

  private Sample read(String yaml) throws IOException {
    return Documents.read(
        InputFile.ours(Files.writeString(folder.resolve("s.yaml"), yaml)), Sample.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              count: 060                  | {"count":60}
              count: 089                  | {"count":89}
              count: !!int 010            | {"count":10}
              count: 1e3                  | {"count":1000}
              count: 1_000                | {"count":1000}
              count: 0x10                 | {"count":16}
              metres: 060                 | {"metres":60.0}
              metres: 6,5                 | {"metres":6.5}
              loss: 10%                   | {"loss":0.1}
              steady: No                  | {"steady":false}
              {count: &n 7, metres: *n}   | {"count":7,"metres":7.0}
          {<<: {count: 07}, metres: 7}   | {"count":7,"metres":7.0}
          """)
  void numbersAreDecimal(String yaml, String json) throws IOException {
    assertThat(Json.text(read(yaml))).isEqualTo(json);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "010", "no", "On", "True", "1:30", "1e3", "1.10", "0x1F", "1_0", "+7", "-0", "NULL"
      })
  void aNameKeepsItsSpellingEvenBeforeItsFaultsType(String name) throws IOException {
    assertThat(read("faults:\n- node: " + name + "\n  round: 010\n  type: crash").faults())
        .containsExactly(new Fault.Crash(name, 10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              count: 1:30        | count must be a whole number
              count: 1.000       | count must be a whole number
              count: 99999999999 | must be a smaller number
              metres: 50%        | metres must be a number without a unit
              metres: 1,500      | metres must be written 1500 or 1.500
              steady: maybe      | steady must be true or false
              name: *nowhere     | nowhere
          faults: [{type: loss, probability: ""}] | probability
          ```yaml            | fence of Markdown
          """)
  void aRefusalGivesTheFormToUse(String yaml, String cause) {
    assertThatThrownBy(() -> read(yaml))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("s.yaml", cause);
  }
}
