package winnow.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import winnow.Fixtures;
import winnow.analysis.Comparison;
import winnow.analysis.ProblemResults;
import winnow.study.Study;

class IohArchiveTest {
  private static final Map<String, String> FILES = new LinkedHashMap<>();
  private static Comparison comparison;

  /** A random search on much noise, which often gives up a good answer for a worse one. */
  @BeforeAll
  static void export(@TempDir Path folder) throws IOException {
    Study study =
        Fixtures.study(
            """
            budget: 400
            runs: 6
            solvers: [{id: sprs, label: restart é}]
            problems:
              - name: csv cost
                variables: [{name: x, min: 0, max: 1}]
                formula: x + normal(0, 20)
              - name: profit
                objective: {maximize: mean}
                variables: [{name: x, min: 0, max: 1}]
                formula: x + normal(0, 20)
            """);
    comparison = Comparison.of(study, Fixtures.run(study, 1));
    IohArchive.write(comparison, folder.resolve("ioh.zip"));
    try (ZipFile zip = new ZipFile(folder.resolve("ioh.zip").toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        FILES.put(
            entry.getName(),
            new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8));
      }
    }
  }

  @Test
  void aRunningBestEndsAtTheDashboardsScoreInOneDirection() throws IOException {
    for (int p = 0; p < 2; p++) {
      ProblemResults problem = comparison.problems().get(p);
      double sign = p == 0 ? 1 : -1;
      JsonNode index = new ObjectMapper().readTree(file("IOHprofiler_f" + (p + 1), ".json"));
      assertThat(index.get("maximization").asBoolean()).isFalse();
      assertThat(index.get("function_name").asText())
          .isEqualTo(p == 0 ? "csv cost" : "profit (negated)");
      assertThat(problem.runs())
          .as("a run that was once better than at its end")
          .anyMatch(
              run ->
                  run.trace().moments().stream()
                      .anyMatch(moment -> sign * moment.value() < sign * run.score()));
      assertThat(
              columns(p + 1, 1).stream()
                  .mapToDouble(run -> run.stream().min(Double::compare).orElseThrow())
                  .toArray())
          .containsExactly(
              Arrays.stream(problem.scores("restart é")).map(score -> sign * score).toArray());
    }
  }

  @Test
  void allRunsHaveRowsAtTheSameCounts() {
    assertThat(columns(1, 0).stream().distinct()).hasSize(1);
    assertThat(columns(1, 0).get(0)).isSorted().doesNotHaveDuplicates().endsWith(400.0);
  }

  @Test
  void theNotesAndTheUsersNamesAreNotMistakenForData() {
    assertThat(FILES.get("README.md")).contains("running best", "sign changed");
    assertThat(FILES.keySet())
        .allMatch(name -> name.matches("[\\w/.-]+"))
        .noneMatch(name -> name.replaceFirst("json$", "").matches(".*(csv|txt|tar|json).*"));
  }

  /** One column of each run. */
  private static List<List<Double>> columns(int problem, int column) {
    List<List<Double>> runs = new ArrayList<>();
    for (String line : file("data_f" + problem, ".dat").lines().toList()) {
      if (line.startsWith("evaluations")) {
        runs.add(new ArrayList<>());
      } else {
        runs.get(runs.size() - 1).add(Double.parseDouble(line.split(" ")[column]));
      }
    }
    return runs;
  }

  private static String file(String part, String ending) {
    return FILES.get(
        FILES.keySet().stream()
            .filter(name -> name.contains(part) && name.endsWith(ending))
            .findFirst()
            .orElseThrow());
  }

  @Test
  void aProgramsRunHasTwoRowsAndClaimsNoEarlySuccess(@TempDir Path folder) throws IOException {
    Study study =
        Fixtures.study(
            "{budget: 5, validation: 2, runs: 2, solvers: [sprs], problems: [{name: p, variables:"
                + " [{name: x, min: 0, max: 1}], command: [sh, -c, 'echo 7', '{x}']}]}");
    IohArchive.write(Comparison.of(study, Fixtures.run(study, 1)), folder.resolve("ioh.zip"));
    try (ZipFile zip = new ZipFile(folder.resolve("ioh.zip").toFile())) {
      ZipEntry data =
          zip.stream().filter(entry -> entry.getName().endsWith(".dat")).findAny().orElseThrow();
      assertThat(zip.getInputStream(data)).hasContent("evaluations raw_y\n4 7\n5 7\n".repeat(2));
    }
  }
}
