package winnow.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.math3.util.MathArrays;
import winnow.analysis.Band;
import winnow.analysis.Comparison;
import winnow.analysis.ProblemResults;
import winnow.stats.Figures;
import winnow.store.SafeFiles;
import winnow.study.ProblemSpec;
import winnow.study.RunResult;
import winnow.study.Study;

/**
 * Results as a zip that IOHanalyzer reads.
 *
 * <p>That tool keeps a running best, so a run that passed a good point and ended on a bad one would
 * be credited with the good one. The curves are therefore written as the value that a run reached
 * and kept, which a running best leaves as it is and which ends at the dashboard's score.
 */
final class IohArchive {
  private static final String FORMAT_VERSION = "0.3.3";

  /** IOHanalyzer takes a path with one of these in it for an index, data or another archive. */
  private static final Pattern TELLTALE =
      Pattern.compile("(?=info|csv|txt|json|zip|tar|tgz|[bgx]z).");

  private static final String NOTES =
      """
      # Winnow's results for IOHanalyzer

      An evaluation is one replication. A value is the true value of the solver's answer at that
      point of the budget, or else an estimate from fresh replications.

      - **Final values** are those that Winnow scores, so the ranking at the full budget is that of
        its dashboard with the measure "value".
      - **Earlier values** are the worst that the run's answer took from then on. IOHanalyzer keeps
        a running best, and cannot show an answer getting worse; Winnow's convergence chart can.
        A target counts as hit once the run has reached it for good, which can be later than in
        Winnow's profiles.
      - A program or a jar is measured only at the end, so its curve shows no progress before that.
        IOHanalyzer needs two rows, so the value is written for the last two evaluations.
      - Trade-offs, failed and unfinished runs, and answers that break a limit are left out.
      - IOHanalyzer does not know which runs are paired,
        or how uncertain an estimate is, so its tests can differ from Winnow's.
      """;

  private static final String NEGATED =
      """
      - IOHanalyzer takes one direction for a whole archive, so the problems that Winnow maximises
        have their **sign changed** here, and "(negated)" after their names. Lower is better.
      """;

  private final ZipOutputStream zip;
  private final Study study;
  private final boolean maximized;

  private IohArchive(ZipOutputStream zip, Study study) {
    this.zip = zip;
    this.study = study;
    maximized = study.problems().stream().allMatch(spec -> spec.objective().isMaximized());
  }

  static void write(Comparison comparison, Path file) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      IohArchive archive = new IohArchive(zip, comparison.study());
      boolean mixed = comparison.study().problems().stream().anyMatch(archive::isNegated);
      // As README.txt it would be read as data of another format, and the upload would fail.
      archive.add("README.md", NOTES + (mixed ? NEGATED : ""));
      for (int s = 0; s < comparison.solvers().size(); s++) {
        String solver = comparison.solvers().get(s);
        for (int p = 0; p < comparison.problems().size(); p++) {
          ProblemResults problem = comparison.problems().get(p);
          if (!problem.scored(solver).isEmpty() && !problem.spec().isTradeOff()) {
            archive.addProblem((s + 1) + "-" + pathName(solver) + "/", p + 1, problem, solver);
          }
        }
      }
    }
  }

  private void addProblem(String folder, int id, ProblemResults problem, String solver)
      throws IOException {
    ProblemSpec spec = problem.spec();
    String name = "f" + id + "_" + pathName(spec.label());
    int dimension = spec.space().axes().size();
    String dataPath = "data_" + name + "/IOHprofiler_f" + id + "_DIM" + dimension + ".dat";
    ObjectNode index =
        JsonNodeFactory.instance
            .objectNode()
            .put("version", FORMAT_VERSION)
            .put("suite", "Winnow")
            .put("function_id", id)
            .put("function_name", spec.label() + (isNegated(spec) ? " (negated)" : ""))
            .put("maximization", maximized);
    index
        .putObject("algorithm")
        .put("name", solver)
        .put(
            "info",
            (study.solver(solver).type().id() + " " + study.solver(solver).settings()).strip());
    index.putArray("attributes").add("evaluations").add("raw_y");
    ArrayNode runs =
        index
            .putArray("scenarios")
            .addObject()
            .put("dimension", dimension)
            .put("path", dataPath)
            .putArray("runs");
    long budget = study.totalBudget(spec);
    double[] used = moments(problem.scored(solver), budget);
    StringBuilder data = new StringBuilder();
    for (RunResult run : problem.scored(solver)) {
      double[] values = kept(run, used, spec);
      data.append("evaluations raw_y\n");
      for (int i = 0; i < used.length; i++) {
        data.append((long) used[i]).append(' ');
        data.append(Figures.exact(values[i])).append('\n');
      }
      ArrayNode x =
          runs.addObject()
              .put("instance", run.key().run())
              .put("evals", budget)
              .putObject("best")
              .put("evals", budget)
              .put("y", values[used.length - 1])
              .putArray("x");
      Arrays.stream(run.x()).forEach(x::add);
    }
    add(folder + "IOHprofiler_" + name + ".json", index.toPrettyString());
    add(folder + dataPath, data.toString());
  }

  /**
   * The replication counts of the dashboard's curves at which every run has a value, then the
   * budget. All runs need the same ones: IOHanalyzer can lose the rest of a run after a gap.
   */
  private static double[] moments(List<RunResult> runs, long budget) {
    double[] grid =
        Arrays.stream(Band.grid((double) budget))
            .map(used -> Math.max(1, Math.floor(used)))
            .filter(used -> used < (double) budget)
            .distinct()
            .toArray();
    List<double[]> curves = runs.stream().map(run -> run.trace().valuesAt(grid)).toList();
    double[] valued =
        IntStream.range(0, grid.length)
            .filter(i -> curves.stream().allMatch(curve -> Double.isFinite(curve[i])))
            .mapToDouble(i -> grid[i])
            .toArray();
    // IOHanalyzer cannot read a run of one row. A row just before the end claims no early success.
    return MathArrays.concatenate(
        valued.length > 0 ? valued : new double[] {(double) budget - 1},
        new double[] {(double) budget});
  }

  /** At each moment, the worst value of the run from then on, in the archive's direction. */
  private double[] kept(RunResult run, double[] used, ProblemSpec spec) {
    double[] values = run.trace().valuesAt(used);
    values[used.length - 1] = run.score();
    double worst = Double.NEGATIVE_INFINITY;
    for (int i = used.length - 1; i >= 0; i--) {
      worst = Double.isNaN(values[i]) ? worst : Math.max(worst, spec.objective().loss(values[i]));
      values[i] = maximized ? -worst : worst;
    }
    return values;
  }

  private boolean isNegated(ProblemSpec spec) {
    return spec.objective().isMaximized() && !maximized;
  }

  /** In ASCII, which every unzip reads alike. */
  private static String pathName(String label) {
    return TELLTALE
        .matcher(SafeFiles.fileName(label).replaceAll("[^A-Za-z0-9-]", "_"))
        .replaceAll("$0_");
  }

  private void add(String name, String text) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(text.getBytes(StandardCharsets.UTF_8));
    zip.closeEntry();
  }
}
