package winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.Fixtures;
import winnow.problem.Names;
import winnow.store.StudyReader;
import winnow.study.Study;

/** Studies, data and machines as users have them. */
class OrdinaryFilesTest {
  private static final String STUDY =
      """
      budget: 200 # enough
      solvers:
        - sprs
      problems:
        - name: Café
          variables: [{name: x, min: 0, max: 1}, {name: van, values: [own, hired]}]
          formula: x + (van == hired)
      """;
  private static final String WITH_DATA =
      STUDY.replace("formula: ", "data: {v: {file: d.csv}}\n    formula: draw(v) + ");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"\u00a0", "\u202f", "\u2003", "\u3000", " \u200b", "\u2060 "})
  void oddSpacesAreSpaces(String space) {
    Study plain = read(STUDY);
    assertThat(read(STUDY.replace(" ", space))).isEqualTo(plain);
    assertThat(read(STUDY.replace(": ", space + ": ").replace("\n", space + "\n")))
        .isEqualTo(plain);
  }

  @ParameterizedTest
  @ValueSource(strings = {"10\u00a0km", "Job\u00a0#3", "Note:\u00a0this"})
  void oneWithinTextStays(String title) {
    assertThat(read("title: " + title + "\n" + STUDY).title()).isEqualTo(title);
  }

  @Test
  void aLegacyEncodingIsReadAndNamed() throws IOException {
    Path file = folder.resolve("old.yaml");
    Files.writeString(file, STUDY, Charset.forName("windows-1252"));
    Fixtures.Outcome western = Fixtures.cli(folder, "run", file);
    assertThat(western.out()).contains("on Café");
    assertThat(western.err()).contains("old.yaml is not in the UTF-8 encoding");
    Files.writeString(
        file, STUDY.replace("é", "e").replace("van", "способ_ч"), Charset.forName("windows-1251"));
    assertThatThrownBy(() -> StudyReader.read(file))
        .hasMessageContaining("cannot name a variable")
        .hasMessageContaining("save it as UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Café|Ca\u0007fe|line 5: A study cannot hold the character U+0007",
        "solvers:|solvers：|in place of U+FF1A (fullwidth colon)",
        "budget|budg\u0435t|U+0435 (cyrillic small letter ie). Did you mean \"budget\"?"
      })
  void aCharacterThatLooksRightIsNamed(String right, String wrong, String message) {
    assertThatThrownBy(() -> read(STUDY.replace(right, wrong))).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "outputs,",
    "step,",
    "q,",
    "bugdet,budget",
    "Time_Limit,timeLimit",
    "desc,description",
    "minimum,min"
  })
  void onlyANearWordIsOffered(String typed, String offered) {
    assertThat(
            Names.unknown(
                "key", typed, List.of("budget", "start", "timeLimit", "description", "min", "x")))
        .endsWith(
            offered == null
                ? "Choose from budget, start, timeLimit, description, min, x."
                : "Did you mean \"" + offered + "\"?");
  }

  @Test
  void aMissingCellIsSkippedAndReported() {
    Fixtures.write(folder, "d.csv", "day,v\n1,10\n2,NA\n3,20\n");
    Fixtures.Outcome outcome =
        Fixtures.cli(
            folder, "evaluate", write(WITH_DATA), "--at", "0,own", "--replications", 10_000);
    assertThat(outcome.err()).contains("1 missing cell of the column \"v\" was skipped, in line 3");
    assertThat(printed(outcome.out(), "output: (\\S+)")).isCloseTo(15, within(0.3));
  }

  @Test
  void aLargeOffsetKeepsTheDigitsThatMatter() {
    String out =
        Fixtures.cli(
                folder,
                "run",
                write(STUDY.replace("formula: ", "formula: 1e9 + 250 + normal(0, 0.01) + ")))
            .out();
    assertThat(printed(out, "\\((\\S+) to")).isLessThan(printed(out, "to (\\S+)\\)"));
    assertThat(printed(out, "output: (\\S+)")).isCloseTo(1_000_000_250.2, within(0.3));
    assertThat(printed(out, "claimed (\\S+)\\.")).isCloseTo(1_000_000_250.2, within(0.3));
  }

  /** A sixteenth of the largest file, with a sixteenth of its heap beside what Winnow needs. */
  @Test
  void aLongColumnTakesLittleMoreMemoryThanItsNumbers() throws Exception {
    Fixtures.write(folder, "d.csv", "v\n" + "7\n".repeat(2 << 20));
    assertThat(spawn("-Xmx48m", "evaluate", write(WITH_DATA), "--at", "0,own"))
        .contains("Mean output: 7 ");
  }

  @Test
  void anUnusableTemporaryFolderIsNotCalledDamage() throws Exception {
    Path results = folder.resolve("good.winnow");
    Fixtures.cli(folder, "run", write(STUDY), "--out", results);
    assertThat(spawn("-Djava.io.tmpdir=" + folder.resolve("gone"), "resume", results))
        .contains("temporary folder", "gone, because it does not exist", "Keep the file")
        .doesNotContain("damaged");
  }

  @Test
  void aLogThatCannotBeOpenedIsNotCalledDamage() throws IOException {
    Path results = folder.resolve("good.winnow");
    Fixtures.cli(folder, "run", write(STUDY), "--out", results);
    Path obstacle = Files.createDirectory(folder.resolve("good.winnow-journal"));
    Fixtures.write(obstacle, "filler", "");
    assertThat(Fixtures.cli(folder, "resume", results).err())
        .contains("Cannot read", "Keep the file")
        .doesNotContain("damaged");
  }

  private String spawn(String option, Object... arguments) throws Exception {
    Path log = folder.resolve("log");
    Fixtures.spawn(folder, log, List.of(option), arguments).waitFor();
    return new String(Files.readAllBytes(log), Charset.defaultCharset());
  }

  private static double printed(String out, String pattern) {
    Matcher found = Pattern.compile(pattern).matcher(out);
    assertThat(found.find()).as(out).isTrue();
    return Double.parseDouble(found.group(1));
  }

  private Study read(String text) {
    return StudyReader.read(write(text));
  }

  private Path write(String text) {
    return Fixtures.write(folder, "study.yaml", text);
  }
}
