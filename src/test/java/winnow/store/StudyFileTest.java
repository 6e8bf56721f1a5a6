package winnow.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winnow.Fixtures;
import winnow.problem.InputException;
import winnow.study.SolverSpec;
import winnow.study.Study;

class StudyFileTest {
  private static final String STUDY =
      """
      winnow: 1
      budget: 500
      solvers:
        - fseda
        - {id: aseda, label: ASEDA large, population: 300}
      problems:
        - builtin: lands
        - {builtin: rastrigin, dimension: 5, noise: {type: normal, sd: 1}, start: 2}
        - name: Bäckerei
          variables:
            - {name: loaves, min: 0, max: 200, start: 80}
            - {name: rate, min: 0.00001, max: 0.1, scale: log, count: 2}
            - {name: oven, type: choice, values: [gas, no, 1.50]}
          objective: {minimize: quantile, level: 0.9}
          constraints: ["loaves <= 180"]
          formula: |
            demand = normal(100, 10)
            max(demand, loaves)
        - name: Mine
          variables: [{name: a, min: 0, max: 1}]
          command: [python3, sim.py, --a, "{a}"]
          timeout: 60
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "budget:|budgit:|line 2: Unknown key \"budgit\". Did you mean \"budget\"?",
        "- fseda|- fsda|line 4, solvers: Unknown solver \"fsda\". Did you mean \"fseda\"?",
        "population|populaton|line 5: Unknown key \"populaton\". Did you mean \"population\"?",
        "300|2|line 5, population: Must be from 4",
        "lands|land|line 7, builtin: Unknown problem \"land\". Did you mean \"lands\"?",
        "type: normal|type: norml|line 8, type: Unknown value \"norml\"",
        "min: 0, max: 200|min: 20, max: 10|line 11, min: The min of loaves (20) is above its max"
            + " (10).",
        "level: 0.9|level: 90|line 14, level: The level must be",
        "max(demand,|max(demnd,|line 18, formula: Unknown name \"demnd\". Did you mean \"demand\"?",
        "loaves <=|bread <=|line 15, constraints: Unknown name \"bread\"",
        "\"{a}\"|{a}|line 21, command: One value is needed here. Put quotes",
        "winnow: 1|winnow: 2|Use a newer Winnow",
        "budget: 500|budget: -5|line 2, budget: Must be from 1",
        "winnow: 1|budget: 1|line 2, budget: This key appears twice",
        "max: 0.1|max: 0,1|write decimals with a point",
        "- fseda|- saraga|needs a probability objective",
        "timeout: 60|formula: a|exactly one of",
        "name: Mine|name: lands|used twice",
        "budget: 500|budget: [500|not valid YAML",
        "budget: 500|budget: !!java.io.File x|line 2"
      })
  void aMistakeIsNamedWithItsLineAndKey(String good, String bad, String message) {
    assertThatThrownBy(() -> Fixtures.study(STUDY.replace(good, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("study.yaml")
        .hasMessageContaining(message);
  }

  @Test
  void anotherKindOfFileIsSaidToBeNoStudy() {
    assertThatThrownBy(() -> Fixtures.study("day,units\n1,20\n"))
        .hasMessageContaining("is not a study");
  }

  @Test
  void valuesStayAsTheyWereWritten() {
    assertThat(Fixtures.study(STUDY).problems().get(2).space().variables().get(2).values())
        .containsExactly("gas", "no", "1.50");
  }

  @Test
  void listsSweepParametersAndLabelsStayDistinct() {
    assertThat(
            Fixtures.study(
                    "{problems: [lands], solvers: [fseda, fseda, {id: fseda, eeda: false}, {id:"
                        + " aseda, population: [10, 20], estimator: [mean, median]}]}")
                .solvers()
                .stream()
                .map(SolverSpec::label))
        .containsExactly(
            "fseda",
            "fseda (2)",
            "fseda eeda=false",
            "aseda estimator=mean population=10",
            "aseda estimator=mean population=20",
            "aseda estimator=median population=10",
            "aseda estimator=median population=20");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true, de-DE",
    "UTF-16LE, true, tr-TR",
    "UTF-16BE, false, tr-TR",
    "windows-1252, false, de-DE"
  })
  void anyEncodingLineEndAndLocaleGivesTheSameStudy(
      String encoding, boolean marked, String locale, @TempDir Path folder) throws IOException {
    String expected = StudyWriter.toYaml(Fixtures.study(STUDY));
    Path file =
        Files.write(
            folder.resolve("my study.yaml"),
            ((marked ? "\ufeff" : "") + STUDY.replace("\n", "\r\n").replace("quantile", "QUANTILE"))
                .getBytes(Charset.forName(encoding)));
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(locale));
    try {
      assertThat(StudyWriter.toYaml(StudyReader.read(file))).isEqualTo(expected);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aStudySavedElsewhereStillFindsItsFiles(@TempDir Path folder) throws IOException {
    Study study = StudyReader.read(Fixtures.write(folder, "study.yaml", STUDY));
    Path copy = Files.createDirectory(folder.resolve("sub")).resolve("copy.yaml");
    StudyWriter.write(study, copy);
    assertThat(StudyReader.read(copy)).isEqualTo(study);
  }

  @Test
  void oversizedFilesAreRefusedClearly(@TempDir Path folder) {
    assertThatThrownBy(
            () -> StudyReader.read(Fixtures.write(folder, "big.yaml", "#".repeat(5 << 20))))
        .hasMessageContaining("limit of 4 MB");
    assertThatThrownBy(() -> Fixtures.study("[".repeat(500))).hasMessageContaining("Nesting Depth");
    assertThatThrownBy(() -> Fixtures.study(STUDY.replace("count: 2", "count: 1000")))
        .hasMessageContaining("at most 1000 variables");
    assertThatThrownBy(() -> Fixtures.study(STUDY.replace("dimension: 5", "dimension: 1e9")))
        .hasMessageContaining("from 1 to 1000");
  }

  @Property(tries = 400, seed = "20260105")
  void aDamagedStudyIsReadOrRefusedInWords(
      @ForAll @IntRange(max = 600) int at,
      @ForAll @IntRange(max = 12) int cut,
      @ForAll @IntRange(max = 15) int piece) {
    int from = at % (STUDY.length() - cut);
    String damaged =
        STUDY.substring(0, from)
            + List.of(
                    "", ":", "- ", "[", "}", "\n", "\t", "*x", "&x ", "~", "\"", "? ", "<<: ", "-1",
                    "{}", "[]")
                .get(piece)
            + STUDY.substring(from + cut);
    Throwable thrown = catchThrowable(() -> Fixtures.study(damaged));
    assertThat(thrown == null || thrown instanceof InputException)
        .as(String.valueOf(thrown))
        .isTrue();
  }

  @Property(tries = 200, seed = "20260106")
  void anyNameSurvivesSaving(@ForAll @StringLength(min = 1, max = 12) String text) {
    Study plain = Fixtures.study("{problems: [lands], solvers: [fseda]}");
    Study study =
        Study.of(
            plain.settings(),
            List.of(plain.problems().get(0).withLabel("p" + text)),
            List.of(plain.solvers().get(0).labelled(text + "s")),
            plain.folder());
    assertThat(Fixtures.study(StudyWriter.toYaml(study))).isEqualTo(study);
  }
}
