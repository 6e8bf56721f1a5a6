package winnow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import winnow.analysis.Comparison;
import winnow.analysis.Contest;
import winnow.chart.ChartFiles;
import winnow.report.Reports;
import winnow.store.ResultsFile;
import winnow.study.Measure;
import winnow.study.Study;

@Command(
    name = "report",
    description =
        "Writes the charts, the tables as CSV and LaTeX, index.html and an IOHanalyzer archive.")
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "FILE.winnow", description = "The results file.")
  private Path results = Path.of("");

  @Option(
      names = "--to",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write into.")
  private Path folder = Path.of("");

  @Option(
      names = "--formats",
      split = ",",
      paramLabel = "png|svg|pdf",
      description = "The kinds of chart file. Default: png.")
  private List<ChartFiles.Format> formats = new ArrayList<>();

  @Option(
      names = "--measure",
      paramLabel = "value|gap|log|relative",
      description = "How answers are scored. Default: the study's measure.")
  private @Nullable Measure measure;

  @Option(
      names = "--rank-sum",
      description = "Use the rank-sum test instead of the signed-rank test.")
  private boolean rankSum;

  @Override
  public Integer call() {
    // Charts are drawn off screen, so a DISPLAY that no longer answers must not matter.
    System.setProperty("java.awt.headless", "true");
    Comparison comparison;
    try (ResultsFile file = ResultsFile.open(results)) {
      Study study = file.study();
      if (!file.isFinished()) {
        cli().err.println("The study is not finished; this report covers the runs that are.");
      }
      comparison =
          new Comparison(
              study,
              file.results(),
              Objects.requireNonNullElse(measure, study.settings().get(Study.MEASURE)),
              rankSum ? Contest.Test.RANK_SUM : Contest.Test.SIGNED_RANK);
    }
    new Reports(comparison, comparison.solvers().get(0))
        .writeAll(
            folder,
            formats.isEmpty() ? List.of(ChartFiles.Format.PNG) : formats,
            ChartFiles.Size.USUAL);
    cli()
        .out
        .println(
            "The charts and tables are in "
                + folder.toAbsolutePath().normalize()
                + "; index.html shows them all.");
    return Cli.DONE;
  }
}
