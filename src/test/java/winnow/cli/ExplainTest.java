package winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winnow.Fixtures;
import winnow.insight.Row;
import winnow.problem.Problem;
import winnow.store.ResultsFile;
import winnow.store.StudyReader;
import winnow.study.Study;

/** {@code explain} and {@code report} on one run of a program that counts its calls. */
class ExplainTest {
  private static final String STUDY =
      """
      title: <script>alert(1)</script>
      budget: 60
      validation: 10
      solvers: [auto]
      problems:
        - name: p
          variables:
            - {name: a, type: integer, min: 0, max: 40}
            - {name: purpose, type: choice, values: ['=1+1', '<b>é']}
            - {name: held, min: 2, max: 2}
          outputs: [cost, wait]
          command: [sh, sim.sh]
          protocol: lines
      """;

  @TempDir static Path folder;
  private static Path results;

  @BeforeAll
  static void run() {
    Fixtures.write(
        folder,
        "sim.sh",
        """
        while read seed a rest; do
          echo "$seed" >> calls
          echo $(( (a-30)*(a-30) + seed % 5 )) $(( 100 - a ))
        done
        """);
    results = folder.resolve("r.winnow");
    assertThat(
            Fixtures.cli(
                    folder, "run", Fixtures.write(folder, "study.yaml", STUDY), "--out", results)
                .status())
        .isZero();
  }

  @Test
  void explainingCallsTheProgramOnlyAsOftenAsItIsTold() {
    int paid = calls().size();
    JsonNode run = explain("--tolerance", 12, "--at", "25,=1+1,2");
    assertThat(calls()).hasSize(paid);
    assertThat(run.get("variables").findValuesAsText("name"))
        .containsExactly("a", "purpose", "held");
    assertThat(run.findValues("importance").stream().mapToDouble(JsonNode::asDouble).sum())
        .isCloseTo(1, within(1e-9));
    assertThat(run.at("/variables/0/low").asInt()).isBetween(26, 28);
    assertThat(run.at("/variables/0/high").asInt()).isBetween(32, 34);
    assertThat(run.at("/prediction/estimate").asDouble()).isCloseTo(27, within(5.0));

    assertThat(explain("--replications", 25).at("/model/replications").asInt())
        .isEqualTo(paid + 25);
    JsonNode wait = explain("--output", "wait", "--at", "25,=1+1,2");
    assertThat(calls()).hasSize(paid + 25);
    assertThat(wait.at("/model/replications").asInt()).isEqualTo(paid + 25);
    assertThat(wait.at("/prediction/estimate").asDouble()).isCloseTo(75, within(0.5));
  }

  @Test
  void theReportKeepsTextAsTextAndItsReplicationsAreAHistory() {
    Path out = folder.resolve("report");
    assertThat(Fixtures.cli(folder, "report", results, "--to", out).status()).isZero();
    assertThat(out.resolve("index.html"))
        .content(StandardCharsets.UTF_8)
        .contains(
            "The answer",
            "What matters",
            "Room to move",
            "Convergence",
            "How to reproduce it",
            "&lt;b&gt;")
        .doesNotContain("<script", "<b>é", "href=", "src=\"http");

    List<String> lines = Fixtures.lines(out.resolve("replications.csv"));
    assertThat(lines.get(0)).isEqualTo("\ufeffa,purpose,held,cost,wait,seed,purpose (2),failure");
    assertThat(lines)
        .noneMatch(line -> line.contains(",="))
        .anyMatch(line -> line.contains(",'=1+1,"));
    assertThat(lines.stream().skip(1).map(line -> line.split(",", -1)[5]))
        .containsExactlyInAnyOrderElementsOf(calls());

    Study next =
        StudyReader.read(
            Fixtures.write(folder, "next.yaml", STUDY + "    history: report/replications.csv\n"));
    try (ResultsFile file = ResultsFile.open(results);
        Problem problem = next.problems().get(0).build(folder)) {
      assertThat(
              problem.history().stream()
                  .map(
                      earlier ->
                          Arrays.toString(earlier.point()) + Arrays.toString(earlier.outputs())))
          .containsExactlyElementsOf(
              Row.stored(file.study(), file.study().keys().get(0), file).stream()
                  .map(row -> Arrays.toString(row.point()) + Arrays.toString(row.entry().outputs()))
                  .toList());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--tolerance, 0, --tolerance",
    "--at, 1, --at has 1 value",
    "--output, wiat, wait",
    "--replications, -1, --replications"
  })
  void aBadOptionIsNamed(String option, String value, String complaint) {
    Fixtures.Outcome outcome = Fixtures.cli(folder, "explain", results, option, value);
    assertThat(outcome.status()).isEqualTo(Cli.BAD_INPUT);
    assertThat(outcome.err()).contains(complaint);
  }

  @Test
  void theJsonSaysWhatTheTextSays(@TempDir Path other) {
    Path study =
        Fixtures.write(
            other,
            "s.yaml",
            "{budget: 100, solvers: [cma-es], problems: [{variables: [{name: a, min: 0, max: 10},"
                + " {name: b, min: 0, max: 10}], outputs: [cost, wait], constraints: ['a + b = 10',"
                + " 'mean(wait) <= 8'], formula: \"cost = (a - 4)^2\\n"
                + "wait = a\"}]}");
    Path file = other.resolve("r.winnow");
    Fixtures.cli(other, "run", study, "--out", file);
    JsonNode run =
        Fixtures.cli(other, "explain", file, "--tolerance", 1, "--at", "9,1", "--json").firstRun();
    assertThat(run.at("/variables/0/othersGiveWay").asBoolean()).isTrue();
    assertThat(run.at("/variables/0/room/low").asDouble()).isCloseTo(3, within(0.2));
    assertThat(run.at("/variables/0/room/high").asDouble()).isCloseTo(5, within(0.2));
    assertThat(run.at("/prediction/feasible").asBoolean()).isFalse();
    assertThat(Fixtures.cli(other, "explain", file, "--at", "9,1").out())
        .contains("Expected to break", run.at("/prediction/caution").asText());
  }

  private static JsonNode explain(Object... options) {
    return Fixtures.cli(
            folder,
            Stream.concat(Stream.of("explain", results, "--json"), Stream.of(options)).toArray())
        .firstRun();
  }

  private static List<String> calls() {
    return Fixtures.lines(folder.resolve("calls"));
  }
}
