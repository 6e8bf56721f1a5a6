package winnow.model.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import winnow.Fixtures;
import winnow.Scripts;
import winnow.problem.Problem;

class ProcessTreeTest {
  /** Cleaning up takes a while, and a process of its own. */
  private static final String CLEAN_UP = "sleep 0.2 && echo released >> licence.log";

  private static final String TRAP = "trap '" + CLEAN_UP + "; echo 5; exit 0' TERM; ";

  @TempDir Path folder;

  @Test
  void aResidentProgramFinishesAtTheEndOfItsInput() throws Exception {
    try (Problem problem =
        Scripts.problem(folder, "while read s x; do echo $x; done; " + CLEAN_UP, Scripts.LINES)) {
      assertThat(Scripts.call(problem, 3)).isEqualTo(3);
    }
    assertThat(folder.resolve("licence.log")).hasContent("released");
  }

  @Test
  void oneThatIgnoresThatIsAskedToStop() throws Exception {
    try (Problem problem =
        Scripts.problem(folder, TRAP + "read s x; echo $x; sleep 600", Scripts.LINES)) {
      assertThat(Scripts.call(problem, 3)).isEqualTo(3);
    }
    assertThat(folder.resolve("licence.log")).hasContent("released");
  }

  @Test
  void aTimeOutAsksTheWholeTreeAndStaysAFailure() {
    Fixtures.write(folder, "inner.sh", TRAP + "sleep 600");
    try (Problem problem =
        Scripts.problem(folder, TRAP + "sh inner.sh", Scripts.ARGUMENTS + ", timeout: 1")) {
      assertThatThrownBy(() -> Scripts.call(problem, 3)).hasMessageContaining("time-out");
    }
    assertThat(Fixtures.lines(folder.resolve("licence.log"))).hasSize(2);
  }

  @Test
  void oneThatWillNotStopIsForced() {
    try (Problem problem =
        Scripts.problem(
            folder, "trap '' TERM; sleep 8765.4", Scripts.ARGUMENTS + ", timeout: 0.3")) {
      assertThatThrownBy(() -> Scripts.call(problem, 3)).hasMessageContaining("time-out");
    }
    Fixtures.await("the process to end", () -> !Fixtures.isRunning("sleep 8765.4"));
  }

  @Test
  void quittingIsPoliteAndWhatIsPrintedThenIsNoOutput() throws Exception {
    Path began = folder.resolve("began.log");
    Path study =
        Scripts.study(
            folder,
            TRAP.replace("licence.log", folder + "/licence.log") + "pwd > " + began + "; sleep 600",
            Scripts.ARGUMENTS + ", isolate: true");
    Path out = folder.resolve("out");
    Process winnow = Fixtures.spawn(folder, out, List.of(), "run", study, "--threads", 1);
    Fixtures.await("the first call", () -> !Fixtures.lines(began).isEmpty());
    winnow.destroy();
    winnow.waitFor();
    assertThat(folder.resolve("licence.log")).hasContent("released");
    assertThat(Files.readString(out)).contains("No replication had finished");
    assertThat(Path.of(Fixtures.lines(began).get(0))).doesNotExist();
  }
}
