package winnow.model.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winnow.Fixtures;
import winnow.Scripts;
import winnow.gate.Streams;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.Space;
import winnow.problem.Variable;
import winnow.store.StudyReader;
import winnow.store.StudyWriter;
import winnow.study.Study;

/** Programs that were written for NOMAD, Dakota and irace. */
class WrappersTest {
  private static final String FOR = "command: [sh, sim.sh], protocol: ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "nomad|echo 4|",
        "nomad|echo 4; echo done in 3 s|",
        "nomad|echo 3 steps; echo 4|",
        "nomad|echo 4; awk 'BEGIN { for (i = 0; i < 9000; i++) print \"step\", i }'|",
        "nomad|echo 4 -1|gives 2 outputs. The objective is taken to be output 1, and output 2 is",
        "nomad|echo 4 1 2 3 inf 5 6|output 2, output 3, output 4, output 5 and 2 more are dropped",
        "nomad|echo 4; echo 9|The first line is used",
        "arguments|echo working; echo 4|",
        "arguments|echo 9; echo 4|The last line is used",
        "irace|echo 4 0.25|",
        "dakota|echo 4 f > $2|",
        "dakota|printf '4 f\\n[ 1 2 ]\\n[[ 1 2\\n3 4 ]]' > $2|",
        "dakota|printf '4 mass\\n-1 stress' > $2|output 1 (mass), and output 2 (stress) is dropped",
        "dakota|echo 4 -1 > $2|output 2 is dropped",
        "dakota|printf '9 nln_ineq_con_1\\n4 obj_fn' > $2|output 1 (nln_ineq_con_1) is dropped"
      })
  void noOutputIsDroppedInSilence(String protocol, String script, String warning) throws Exception {
    try (Problem problem = Scripts.problem(folder, script, FOR + protocol)) {
      assertThat(Scripts.call(problem, 1)).isEqualTo(4);
      assertThat(Scripts.call(problem, 2)).isEqualTo(4);
      if (warning == null) {
        assertThat(problem.warnings()).isEmpty();
      } else {
        assertThat(problem.warnings()).singleElement().asString().contains(warning, "outputs key");
      }
    }
  }

  @Test
  void severalNumbersWhereOneIsExpectedAreRefusedAsSuch() {
    try (Problem problem = Scripts.problem(folder, "echo 4 5", Scripts.ARGUMENTS)) {
      assertThatThrownBy(() -> Scripts.call(problem, 1)).hasMessageContaining("several numbers");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "||ASV_1:obj_fn",
        "# obj_fn_1||ASV_1:obj_fn_1",
        "# ASV_2:obj_fn_2 nln_eq_con_1||ASV_1:obj_fn_1 ASV_2:obj_fn_2 ASV_3:nln_eq_con_1",
        "# nln_ineq_con_1||ASV_1:obj_fn ASV_2:nln_ineq_con_1",
        "# obj_fn or obj_fn_1||ASV_1:obj_fn",
        "# obj_fn_1|, responses: [mass, stress]|ASV_1:mass ASV_2:stress"
      })
  void aDakotaDriverIsToldTheLabelsThatItExpects(String names, String keys, String labels)
      throws Exception {
    String script =
        "grep -o 'ASV.*' $1 > seen; awk '/functions/ { print $1 }' $1 > $2 "
            + (names == null ? "" : names);
    try (Problem problem =
        Scripts.problem(folder, script, FOR + "dakota" + (keys == null ? "" : keys))) {
      assertThat(Scripts.call(problem, 1)).isEqualTo(labels.split(" ").length);
    }
    assertThat(String.join(" ", Fixtures.lines(folder.resolve("seen")))).isEqualTo(labels);
  }

  @Test
  void aDakotaDriverFindsItsFilesInItsEnvironmentAndItsHelpersBesideIt() throws Exception {
    Path helper =
        Fixtures.write(
            folder,
            "helper",
            "#!/bin/sh\nawk '/ x$/ { print $1 }' $DAKOTA_PARAMETERS_FILE > $DAKOTA_RESULTS_FILE");
    assertThat(helper.toFile().setExecutable(true)).isTrue();
    try (Problem problem = Scripts.problem(folder, "helper", FOR + "dakota")) {
      assertThat(Scripts.call(problem, 6)).isEqualTo(6);
    }
  }

  @Test
  void inAPrivateFolderItsFilesHaveRelativeNamesAndNoOldResultIsThere() throws Exception {
    Fixtures.write(folder, "results.out", "99");
    String script =
        "[ \"$* $DAKOTA_RESULTS_FILE\" = 'params.in results.out results.out' ] && mkdir work && cd"
            + " work && awk '/ x$/ { print $1 }' ../$1 >> ../$2";
    try (Problem problem = Scripts.problem(folder, script, FOR + "dakota, isolate: true")) {
      assertThat(Scripts.inParallel(problem, 6)).isEqualTo(Scripts.upTo(6));
      assertThat(problem.warnings()).isEmpty();
    }
  }

  @Test
  void aDriverThatFailsAfterWritingItsResultsIsToldSo() {
    try (Problem problem =
        Scripts.problem(folder, "grep -q '1.0 x' $1 && echo 4 f > $2; exit 1", FOR + "dakota")) {
      assertThatThrownBy(() -> Scripts.call(problem, 1))
          .hasMessageContainingAll("status 1", "left valid results", "exit 0");
      assertThatThrownBy(() -> Scripts.call(problem, 2))
          .hasMessage("The program ended with status 1.");
    }
  }

  @Test
  void dakotasParametersAreListedByKind() throws Exception {
    Fixtures.write(folder, "sim.sh", "awk '{ print $1, $2 }' $1 > seen; echo 1 > $2");
    Space space =
        new Space(
            List.of(
                Variable.real("a", 0, 1).step(0.5),
                Variable.choice("gauge", List.of("0.5", "2")),
                Variable.choice("alloy", List.of("tin", "zinc")),
                Variable.choice("bolts", List.of("4", "8")),
                Variable.integer("ribs", 1, 9),
                Variable.real("b", 0, 1),
                Variable.real("load", 7, 7)));
    Problem.Resident driver =
        ProgramModel.of(List.of("sh", "sim.sh"), Protocol.DAKOTA, 30).open(space, folder);
    driver.simulate(new double[] {0.5, 1, 1, 1, 3, 0.25, 7}, new RandomStream(1));
    driver.close();
    assertThat(Fixtures.lines(folder.resolve("seen")))
        .startsWith(
            "7 variables",
            "0.5 a",
            "0.25 b",
            "3 ribs",
            "8 bolts",
            "zinc alloy",
            "2 gauge",
            "7.0 load")
        .containsSequence("2 derivative_variables", "2 DVV_1:b", "7 DVV_2:load");
    assertThat(driver.warnings().sentences())
        .singleElement()
        .asString()
        .contains("a, b, ribs, bolts, alloy, gauge, load");
  }

  @Test
  void anIraceRunnerGetsItsInstancesInTurn() throws Exception {
    String keys = FOR + "irace, instances: [a.tsp, \"'b c.tsp'\", d.tsp --optimum 7]";
    LongUnaryOperator streams = new Streams(5, 1, 0).keys(Streams.Lane.VALIDATION);
    try (Problem problem =
        Scripts.problem(
            folder, "n=$2; shift 3; printf '%s|' $n \"$@\" >> seen; echo >> seen; echo 1", keys)) {
      for (int i = 0; i < 12; i++) {
        problem.simulator().simulate(new double[] {1}, new RandomStream(streams.applyAsLong(i)));
      }
    }
    List<String> seen = Fixtures.lines(folder.resolve("seen"));
    assertThat(seen.subList(0, 3))
        .containsExactlyInAnyOrder(
            "1|a.tsp|--x|1.0|", "2|b c.tsp|--x|1.0|", "3|d.tsp|--optimum|7|--x|1.0|");
    assertThat(seen.subList(3, 12)).isEqualTo(seen.subList(0, 9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "|fast|--ls.mode,fast",
        "|natural gas|--ls.mode,natural gas",
        "``|--ls 2 --dlb|--ls,2,--dlb",
        "``|``|",
        "`--flag `|``|--flag",
        "--|mmas --rho 0.5|--mmas,--rho,0.5",
        "`--set  mode `|natural gas|--set,mode,natural gas",
        "`--title 'a b' -m=`|$(it's)|--title,a b,-m=$(it's)"
      })
  void switchesAndValuesBecomeWordsAsInIrace(String before, String value, String words)
      throws Exception {
    Fixtures.write(folder, "sim.sh", "shift 4; for word; do echo \"$word\"; done > seen; echo 1");
    Map<String, String> switches = before == null ? Map.of() : Map.of("ls.mode", before);
    Problem.Resident runner =
        (Problem.Resident)
            new ProgramModel(
                    List.of("sh", "sim.sh"),
                    Protocol.IRACE,
                    30,
                    false,
                    new Wrapper(Wrapper.USUAL.instances(), switches, List.of()),
                    List.of(),
                    List.of())
                .open(new Space(List.of(Variable.choice("ls.mode", List.of(value)))), folder);
    runner.simulate(new double[] {0}, new RandomStream(1));
    runner.close();
    assertThat(Fixtures.lines(folder.resolve("seen")))
        .isEqualTo(words == null ? List.of() : List.of(words.split(",")));
  }

  @Test
  void aNameWithADotIsAPlaceholderOnlyIfItIsAVariables() {
    Space space = new Space(List.of(Variable.integer("ls.depth", 0, 9)));
    assertThat(new Template(List.of("{ls.depth}", "{row.cost}"), space).fill(new double[] {3}, 1))
        .containsExactly("3", "{row.cost}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "irace, instance: my file.tsp",
        "irace, instances: [a, \"'b c' -v\"], switches: {x: ''}",
        "dakota, responses: [mass, stress]"
      })
  void whatAWrapperIsToldIsStored(String keys) {
    Study study = StudyReader.read(Scripts.study(folder, "", FOR + keys));
    assertThat(Fixtures.study(StudyWriter.toYaml(study)).problems()).isEqualTo(study.problems());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "irace, instances: []|instances: Give at least one instance",
        "irace, instances: [a], instance: b|Choose one of instance and instances",
        "irace, switches: {x: \"-t 'a \"}|a quote is never closed",
        "irace, responses: [f]|belongs with the dakota protocol",
        "dakota, responses: [f, f]|the same label",
        "dakota, responses: [my mass]|cannot label a response"
      })
  void faultyKeysAreNamed(String keys, String message) {
    assertThatThrownBy(() -> Scripts.problem(folder, "", FOR + keys)).hasMessageContaining(message);
  }
}
