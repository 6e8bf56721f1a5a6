package winnow.cli;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParentCommand;

/** A command under {@code winnow}. */
abstract class Subcommand implements Callable<Integer> {
  @ParentCommand private @Nullable Cli cli;

  final Cli cli() {
    return Objects.requireNonNull(cli);
  }
}
