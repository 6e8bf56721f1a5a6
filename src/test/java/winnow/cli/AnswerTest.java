package winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.Fixtures;

/** What is printed of an answer can be trusted and copied. */
class AnswerTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "max: 10|if(x < 7, x, 0)|",
        "max: 10|if(x < 20/3, x, 0)|",
        "max: 10|if(x < 20/3, x, 0) + normal(0, 1e-7)|",
        "max: 6.666666|x + normal(0, 1)|",
        "max: 10|x + normal(0, 1)|, constraints: [3*x <= 20]"
      })
  void thePrintedSettingsAreWorthWhatTheAnswerIs(String bound, String formula, String more) {
    Path study =
        Fixtures.write(
            folder,
            "s.yaml",
            "{budget: 1000, solvers: [cma-es], problems: [{variables: [{name: x, min: 0, %s}], objective: {maximize: mean}, formula: '%s'%s}]}"
                .formatted(bound, formula, more == null ? "" : more));
    Matcher printed =
        Pattern.compile("Answer: x = (\\S+)").matcher(Fixtures.cli(folder, "run", study).out());
    assertThat(printed.find()).isTrue();
    JsonNode copied =
        Fixtures.cli(folder, "evaluate", study, "--at", printed.group(1), "--json").json();
    assertThat(copied.get("feasible").asBoolean()).isTrue();
    assertThat(copied.get("high").asDouble()).isGreaterThan(6.6);
  }

  @Test
  void aHeavyTailIsNamedAndStoredWithItsMedian() {
    Path study = study("1 + studentT(0.7)", 1000);
    Path results = folder.resolve("r.winnow");
    JsonNode run = Fixtures.cli(folder, "run", study, "--out", results, "--json").firstRun();
    assertThat(run.get("message").asText()).contains("heavy tail");
    assertThat(run.at("/median/low").asDouble()).isBetween(0.6, 1.2);
    assertThat(run.at("/median/high").asDouble()).isBetween(0.8, 1.4);
    assertThat(Fixtures.cli(folder, "resume", results).out())
        .contains("heavy tail", "Median output: ");
    assertThat(Fixtures.cli(folder, "evaluate", study, "--at", 0).out())
        .contains("heavy tail", "Median output: ");
  }

  @Test
  void skewIsNoHeavyTail() {
    JsonNode run = Fixtures.cli(folder, "run", study("exponential(5)", 1000), "--json").firstRun();
    assertThat(run.get("message").asText()).doesNotContain("tail");
    assertThat(run.has("median")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"bernoulli(0.95)", "bernoulli(0.05)", "uniform(0, 1)^40", "1 - uniform(0, 1)^40"})
  void theIntervalOfAShareStaysWithinZeroAndOne(String formula) {
    JsonNode at = Fixtures.cli(folder, "evaluate", study(formula, 30), "--at", 0, "--json").json();
    assertThat(at.get("low").asDouble()).isBetween(0.0, at.get("estimate").asDouble());
    assertThat(at.get("high").asDouble()).isBetween(at.get("estimate").asDouble(), 1.0);
  }

  private Path study(String formula, int validation) {
    return Fixtures.write(
        folder,
        "s.yaml",
        "{budget: 50, validation: %d, solvers: [sprs], problems: [{variables: [{name: x, min: 0, max: 1}], formula: '0*x + %s'}]}"
            .formatted(validation, formula));
  }
}
