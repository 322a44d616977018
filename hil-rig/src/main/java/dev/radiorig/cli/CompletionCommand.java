package dev.radiorig.cli;

import dev.radiorig.support.ExitStatus;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Spec;

@Command(description = "Print completion for bash and zsh: source <(rig completion)")
final class CompletionCommand extends RigCommand {
  @Spec private CommandLine.Model.CommandSpec spec;

  @Override
  int run(Terminal terminal) {
    terminal.out().print(AutoComplete.bash("rig", spec.root().commandLine()));
    terminal.out().flush();
    return ExitStatus.PASS;
  }
}
