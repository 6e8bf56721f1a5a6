package winnow.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winnow.Fixtures;
import winnow.Scripts;
import winnow.study.Study;

class FingerprintsTest {
  private static final List<String> PLAIN =
      List.of("runner", "model.cir", "calls", "out.txt", "a.tsp", "mod.py");
  private static final List<String> RUNNABLE = List.of("bin/runner", "my-tools/runner", "helper");

  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws Exception {
    Files.createDirectory(folder.resolve("bin"));
    Files.createDirectory(folder.resolve("my-tools"));
    PLAIN.forEach(name -> Fixtures.write(folder, name, "echo 1\n"));
    RUNNABLE.forEach(name -> Fixtures.write(folder, name, "#!/bin/sh\necho 1\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "[sh, runner]|runner",
        "[/bin/sh, -e, runner, calls]|runner",
        "[bin/runner, out.txt]|bin/runner",
        "[my-tools/runner]|my-tools/runner",
        "[HERE/bin/runner]|HERE/bin/runner",
        "[bash, HERE/runner]|HERE/runner",
        "[env, A=1, timeout, '9', sh, runner, helper]|helper runner",
        "[sh, -c, 'echo $0 >>calls; sh runner; ./helper > out.txt']|./helper runner",
        "[ngspice, -o, calls, -b, model.cir]|model.cir",
        "[tool, out.txt]|",
        "[python3, -m, mod]|mod.py",
        "[sh, runner], protocol: irace, instances: [a.tsp, seventeen]|a.tsp runner"
      })
  void aChangeToTheSimulatorIsNoticedAndOneToItsOutputsIsNot(String command, String names) {
    try (ResultsFile results = ResultsFile.create(folder.resolve("r.winnow"), study(command))) {
      assertThat(results.changedFiles()).isEmpty();
      PLAIN.forEach(name -> Fixtures.write(folder, name, "echo 2\n"));
      RUNNABLE.forEach(name -> Fixtures.write(folder, name, "#!/bin/sh\necho 2\n"));
      assertThat(String.join(" ", results.changedFiles()))
          .isEqualTo(names == null ? "" : names.replace("HERE", folder.toString()));
    }
  }

  @Test
  void aScriptThatIsGoneHasChanged() throws Exception {
    Study study = study("[sh, runner]");
    try (ResultsFile results = ResultsFile.create(folder.resolve("r.winnow"), study)) {
      Files.delete(folder.resolve("runner"));
      assertThat(results.changedFiles()).containsExactly("runner");
      assertThat(study.problems().get(0).files()).contains("runner");
    }
  }

  @Test
  void resultsThatRecordNoChecksumOfAFileResumeWithoutComplaint() throws Exception {
    Path file = folder.resolve("r.winnow");
    ResultsFile.create(file, study("[sh, runner]")).close();
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = database.createStatement()) {
      statement.executeUpdate("UPDATE study SET files = '{}'");
    }
    Fixtures.Outcome outcome = Fixtures.cli(folder, "resume", file, "--json");
    assertThat(outcome.firstRun().get("status").asText()).isEqualTo("done");
    assertThat(outcome.err()).doesNotContain("changed");
  }

  @Test
  void resultsThatMoveAloneStillFindAProgramWithAnAbsolutePath(@TempDir Path elsewhere)
      throws Exception {
    ResultsFile.create(folder.resolve("r.winnow"), study("[HERE/bin/runner]")).close();
    try (ResultsFile moved =
        ResultsFile.open(Files.move(folder.resolve("r.winnow"), elsewhere.resolve("r.winnow")))) {
      assertThat(moved.study().folder()).isEqualTo(folder);
    }
  }

  private Study study(String command) {
    return StudyReader.read(
        Scripts.study(folder, "", "command: " + command.replace("HERE", folder.toString())));
  }
}
