package dev.radiorig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class TerminalTest {
  @Test
  void anErrorInTheResultIsRepeatedOnlyForAnotherReader() {
    StringWriter errors = new StringWriter();
    PrintWriter err = new PrintWriter(errors, true);
    new Terminal(err, err, false).repeatAsError("once");
    new Terminal(new PrintWriter(new StringWriter()), err, false).repeatAsError("apart");
    assertThat(errors.toString()).isEqualToIgnoringNewLines("rig: apart");
  }
}
