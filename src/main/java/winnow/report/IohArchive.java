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
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import winnow.analysis.Comparison;
import winnow.analysis.ProblemResults;
import winnow.stats.Figures;
import winnow.store.SafeFiles;
import winnow.study.ProblemSpec;
import winnow.study.RunResult;
import winnow.study.Study;

/**
 * Results as a zip that IOHanalyzer reads. It takes a running best, so only true or fresh values go
 * in.
 */
final class IohArchive {
  private static final String FORMAT_VERSION = "0.3.3";

  private IohArchive() {}

  static void write(Comparison comparison, Path file) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (int s = 0; s < comparison.solvers().size(); s++) {
        String solver = comparison.solvers().get(s);
        for (int p = 0; p < comparison.problems().size(); p++) {
          ProblemResults problem = comparison.problems().get(p);
          if (!problem.scored(solver).isEmpty()) {
            writeProblem(
                zip,
                (s + 1) + "-" + SafeFiles.fileName(solver) + "/",
                p + 1,
                problem,
                comparison.study(),
                solver);
          }
        }
      }
    }
  }

  private static void writeProblem(
      ZipOutputStream zip,
      String folder,
      int id,
      ProblemResults problem,
      Study study,
      String solver)
      throws IOException {
    ProblemSpec spec = problem.spec();
    String name = "f" + id + "_" + SafeFiles.fileName(spec.label());
    int dimension = spec.space().axes().size();
    String dataPath = "data_" + name + "/IOHprofiler_f" + id + "_DIM" + dimension + ".dat";
    ObjectNode index =
        JsonNodeFactory.instance
            .objectNode()
            .put("version", FORMAT_VERSION)
            .put("suite", "Winnow")
            .put("function_id", id)
            .put("function_name", spec.label())
            .put("maximization", spec.objective().isMaximized());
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
    StringBuilder data = new StringBuilder();
    for (RunResult run : problem.scored(solver)) {
      // Evaluations count from 1, and the last row stands at the full budget.
      SortedMap<Long, Double> rows = new TreeMap<>();
      run.trace().moments().stream()
          .filter(moment -> Double.isFinite(moment.value()))
          .forEach(moment -> rows.put(Math.max(1, moment.used()), moment.value()));
      rows.put(budget, run.score());
      data.append("evaluations raw_y\n");
      rows.forEach(
          (used, value) -> data.append(used).append(' ').append(Figures.exact(value)).append('\n'));
      ArrayNode x =
          runs.addObject()
              .put("instance", run.key().run())
              .put("evals", budget)
              .putObject("best")
              .put("evals", budget)
              .put("y", run.score())
              .putArray("x");
      Arrays.stream(run.x()).forEach(x::add);
    }
    add(zip, folder + "IOHprofiler_" + name + ".json", index.toPrettyString());
    add(zip, folder + dataPath, data.toString());
  }

  private static void add(ZipOutputStream zip, String name, String text) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(text.getBytes(StandardCharsets.UTF_8));
    zip.closeEntry();
  }
}
