package winnow.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import winnow.problem.InputException;
import winnow.store.ResultsFile;
import winnow.study.Study;

@Command(name = "resume", description = "Finishes an interrupted study, or prints a finished one.")
final class ResumeCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE.winnow",
      description = "The results file. Default: the one that was interrupted last.")
  private @Nullable Path given;

  @Option(
      names = "--more-budget",
      paramLabel = "N",
      description = "Continue every run from its answer with N more replications.")
  private @Nullable Integer moreBudget;

  @Option(names = "--runs", paramLabel = "N", description = "Raise the number of runs to N.")
  private @Nullable Integer runs;

  @Option(
      names = "--validate",
      description =
          "Search no further, but validate the answers of runs that were stopped or out of time.")
  private boolean validate;

  @Option(
      names = "--accept-changes",
      description = "Go on although the simulator or its data has changed.")
  private boolean acceptChanges;

  @Mixin private Execution execution = new Execution();

  @Override
  public Integer call() {
    Path path =
        given != null
            ? given
            : cli().home.interrupted().stream()
                .findFirst()
                .orElseThrow(
                    () ->
                        new InputException(
                            "Nothing was interrupted. Name a .winnow file to resume."));
    try (ResultsFile file = ResultsFile.open(path);
        Execution.Session session = execution.open(cli())) {
      Study study = file.study();
      if (runs != null) {
        study =
            study.with(
                study
                    .settings()
                    .with(
                        Study.RUNS.name(),
                        Execution.checked("--runs", Study.RUNS, runs).toString()));
      }
      if (moreBudget != null) {
        study = study.withMoreBudget(Execution.checked("--more-budget", Study.BUDGET, moreBudget));
      }
      boolean grown = !study.equals(file.study());
      if (grown || validate || !file.isFinished()) {
        checkFiles(file);
      }
      if (grown) {
        file.extend(study);
      }
      return session.finish(file, validate);
    }
  }

  private void checkFiles(ResultsFile file) {
    String changed = String.join(", ", file.changedFiles());
    if (changed.isEmpty()) {
      return;
    }
    if (!acceptChanges && !file.changesAreRepairs()) {
      throw new InputException(
          "The problem has changed since these results were made: "
              + changed
              + " is not the same. Going on would mix results of two problems. Start a new run or,"
              + " if the change does not affect the outputs, add --accept-changes.");
    }
    cli()
        .err
        .println(
            changed
                + " has changed. Going on, and keeping the replications from before the change.");
    file.acceptChanges();
  }
}
