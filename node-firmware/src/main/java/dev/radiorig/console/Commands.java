package dev.radiorig.console;

import dev.radiorig.support.Durations;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import dev.radiorig.support.InternalErrors;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Resources;
import dev.radiorig.support.Text;
import dev.radiorig.support.TypedNumbers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** Runs a picocli command so that every expected failure is one line and the right exit status. */
public final class Commands {

  private Commands() {}

  /** Gives {@code --version} its text. */
  public static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Radiorig " + Resources.version()};
    }
  }

  /** Applies the settings to a command and the subcommands that it has now. */
  public static CommandLine configure(CommandLine command) {
    return command
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(26)
        .registerConverter(Duration.class, typed(Durations::parse))
        .registerConverter(int.class, typed(TypedNumbers::smallWhole))
        .registerConverter(Integer.class, typed(TypedNumbers::smallWhole))
        .registerConverter(long.class, typed(TypedNumbers::whole))
        .registerConverter(Long.class, typed(TypedNumbers::whole))
        .registerConverter(double.class, typed(TypedNumbers::decimal))
        .registerConverter(Double.class, typed(TypedNumbers::decimal))
        .registerConverter(boolean.class, typed(TypedNumbers::truth))
        .registerConverter(Boolean.class, typed(TypedNumbers::truth))
        .registerConverter(Path.class, FileNames::path)
        .setParameterExceptionHandler((problem, args) -> onBadUsage(problem))
        .setExecutionStrategy(Commands::execute)
        .setExecutionExceptionHandler((failure, line, parsed) -> onFailure(failure, line));
  }

  /** Picocli hands only exceptions to the handler, and would let an error end with status 1. */
  private static int execute(CommandLine.ParseResult parsed) {
    try {
      CommandLine.ParseResult command = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
      if (!command.isUsageHelpRequested()) {
        FileNames.check(command);
      }
      return new CommandLine.RunLast().execute(parsed);
    } catch (InputException unreadable) {
      return onFailure(unreadable, parsed.commandSpec().commandLine());
    } catch (OutOfMemoryError full) {
      throw full;
    } catch (Error bug) {
      return onFailure(bug, parsed.commandSpec().commandLine());
    }
  }

  /** Picocli's own converters name Java's types in their refusals. */
  private static <T> CommandLine.ITypeConverter<T> typed(Function<String, T> reader) {
    return text -> {
      try {
        return reader.apply(text);
      } catch (InputException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  private static int onBadUsage(ParameterException problem) {
    CommandLine line = problem.getCommandLine();
    String hint = "see '" + line.getCommandSpec().qualifiedName() + " --help'";
    if (problem instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      hint =
          "did you mean "
              + String.join(" or ", unmatched.getSuggestions().stream().limit(3).toList())
              + "?";
    }
    if (problem instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.isUnknownOption()) {
      return report(
          line,
          "'"
              + String.join(" ", unmatched.getUnmatched())
              + "' is one argument too many; lists take commas, not spaces; "
              + hint,
          ExitStatus.BAD_INPUT);
    }
    String message =
        String.valueOf(problem.getMessage())
            .replaceFirst("^Invalid value for option '(\\S+)'[^:]*: must ", "$1 must ");
    return report(line, message + "; " + hint, ExitStatus.BAD_INPUT);
  }

  private static int onFailure(Throwable failure, CommandLine line) {
    if (failure instanceof InputException || failure instanceof LabException) {
      return report(
          line,
          String.valueOf(failure.getMessage()),
          failure instanceof InputException ? ExitStatus.BAD_INPUT : ExitStatus.LAB_FAILED);
    }
    line.getErr().println(InternalErrors.describe(failure));
    line.getErr().flush();
    return ExitStatus.INTERNAL_ERROR;
  }

  private static int report(CommandLine line, String message, int status) {
    line.getErr().println(line.getCommandSpec().root().name() + ": " + Text.printable(message));
    line.getErr().flush();
    return status;
  }

  /** Blocks until the process is told to end, and then runs the clean-up. */
  public static void serveUntilShutdown(Runnable cleanUp) throws InterruptedException {
    Runtime.getRuntime().addShutdownHook(new Thread(cleanUp));
    new CountDownLatch(1).await();
  }
}
