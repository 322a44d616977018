package dev.radiorig.cli;

import dev.radiorig.support.ExitStatus;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(description = "Print completion for bash and zsh: source <(rig completion)")
final class CompletionCommand extends RigCommand {

  @Override
  int run(Terminal terminal) {
    terminal.out().print(AutoComplete.bash("rig", spec.root().commandLine()));
    terminal.out().flush();
    return ExitStatus.PASS;
  }
}
