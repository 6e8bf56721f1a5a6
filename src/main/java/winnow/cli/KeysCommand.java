package winnow.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import winnow.cluster.ClusterKeys;

@Command(name = "keys", description = "Makes the keys for a cluster.")
final class KeysCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "Where to put them. Default: cluster.p12 in Winnow's folder.")
  private @Nullable Path file;

  @Override
  public Integer call() {
    Path target = Objects.requireNonNullElse(file, ClusterKeys.usualFile(cli().home));
    ClusterKeys.create(target);
    cli()
        .out
        .println(
            "The keys are in "
                + target
                + ". Copy that file to each worker. Whoever has it can run programs there, so keep"
                + " it private.");
    return Cli.DONE;
  }
}
