package winnow.model.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.Fixtures;
import winnow.Scripts;
import winnow.model.OutputPattern;
import winnow.problem.InputException;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.SimulationException;
import winnow.store.StudyReader;

class NamedOutputsTest {
  private static final String BOTH = Scripts.ARGUMENTS + ", outputs: [wait, lost]";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lost = 4\nwait: 3.5\nDone.",
        "wait=9\rwait=3.5,lost=4\r\nmax_wait = 8\nmax-wait = 8\nq.wait = 8\nplease wait: saving",
        "Mean wait :  3.5 min\n\u001b[1mlost\u001b[0m = 4%",
        "wait = 0.35D+01s targ= 1\nlost = 4.",
        "result {\"wait\": 3.5, \"lost\": [4], \"peak\": {\"wait\": 9}, \"log\": \"lost = 1\"}",
        "{\n \"kpi\": {\"wait\":\n 3.5},\n \"lost\": \"4\"\n}\n",
        "{'ok': True, 'wait': 3.5, 'lost': 4}",
        "Starting 2 queues\n3.5 4",
        "3.5,4",
        "[3.5, 4]",
        "lost,run,wait\n1,a,1\n4,b,3.5",
        "| lost | wait |\n|---|---|\n| 4 | 3.5 |",
        "Step,WAIT,Lost\n1,3.5,4",
        "note,wait,lost\n\"a, b; c\",3.5,4",
        "w\0a\0i\0t\0=\0003\0.\0005\0\r\0\n\0l\0o\0s\0t\0=\0004\0",
        "lost = 4\n3.5"
      })
  void outputsAreFoundByNameOrByPosition(String printed) throws Exception {
    Fixtures.write(folder, "printed", printed);
    assertThat(row("cat printed", BOTH)).containsExactly(3.5, 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "echo wait = 3; echo bye#The output lost is missing#It printed \"wait = 3 | bye\"",
        "echo 3#nor a number in place 2#It printed \"3\"",
        "true#The output wait is missing#It printed nothing",
        "echo lost = 1; echo wait = 3; echo wait = nan#\"nan\" for the output wait#not a finite",
        "echo lost: 1; echo wait: 3; echo wait: None#\"None\" for the output wait#not a finite",
        "echo lost = 1; echo wait = 3,5#\"3,5\"#Print decimals with a point",
        "echo lost = 1; echo wait = 4.7k#\"4.7k\"#give a pattern",
        "echo wait,idle; echo 3,4#The output lost is missing#wait,idle",
        "echo run,wait,lost; echo 1,3,#for the output lost#not a finite",
        "echo wait,lost; echo \\\"1,234.5\\\",4#\"1,234.5\"#no marks between thousands",
        "echo lost = 1; echo wait = 1 234.5#\"1 234.5\"#no marks between thousands",
        "echo lost = 1; echo gain: vout/wait=9.8#The output wait is missing#gain",
        "echo lost = 1; echo wait: 2*v=0.5 AT 0.002#for the output wait#before or after AT",
        "echo 3,5 4,5#The output wait is missing#3,5 4,5"
      })
  void aMissingOutputFailsWithWhatWasPrinted(String script, String cause, String shown) {
    assertThatThrownBy(() -> row(script, BOTH))
        .isInstanceOf(SimulationException.class)
        .hasMessageContainingAll(cause, shown);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "lines#while read s x; do echo 3.5 4; done",
        "lines#while read s x; do echo lost=4 wait=3.5; done",
        "irace#echo 3.5 4",
        "irace#echo 3.5; echo 4",
        "irace#echo tuning; echo 3.5; echo 4",
        "nomad#echo 3.5 4; echo first guess: wait = 99",
        "dakota#echo wait = 99; echo lost: 98; printf '3.5 obj_fn\\n4 nln_ineq_con_1' > $2",
        "dakota#echo wait = 99; echo lost: 4; echo 3.5 obj_fn > $2",
        "irace#echo tuning; echo wait: 3.5; echo lost: 4",
        "nomad#echo 3.5 4; echo 7 7",
        "dakota#grep -q ASV_2:lost $1 && printf '3.5\\n4\\n' > $2",
        "dakota#printf '4 lost\\n3.5 wait\\n[ 1 2 ]\\n' > $2",
        "dakota#printf '4 nln_ineq_con_1\\n3.5 obj_fn\\n' > $2",
        "dakota, responses: [f, c]#printf '4 c\\n3.5 f\\n' > $2"
      })
  void everyProtocolGivesSeveral(String protocol, String script) throws Exception {
    String keys = "command: [sh, sim.sh], outputs: [wait, lost], protocol: " + protocol;
    try (Problem problem = Scripts.problem(folder, script, keys)) {
      assertThat(at(problem, 1)).containsExactly(3.5, 4);
      assertThat(problem.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "wait: RMS(v(in))=3.5 FROM 0 TO 0.01\nlost: vout_rms/wait=4",
        "wait: 20*log10(v(a,b)/lost)=3.5\nlost: MAX(v(out))=4 at 0.005",
        "lost = 4\nwait: (a + b) * lost = 3.5",
        "wait = 3.5\nlost = 4\nvout/wait = 9.8\n2 * lost = 8\n(a+b)-wait: 7\ngap: a - lost=1",
        "step 9 - wait: 3.5 - lost=4",
        "wait: 3.5 - lost=4",
        "wait=3.5 / lost=4",
        "Result: wait=3.5 lost=4",
        "* wait = 3.5\n- lost: 4\nwait = 3.50 s"
      })
  void aNameWithinAFormulaIsNoOutputAndTheFormulasNameIs(String printed) throws Exception {
    Fixtures.write(folder, "printed", printed);
    try (Problem problem = Scripts.problem(folder, "cat printed", BOTH)) {
      assertThat(at(problem, 1)).containsExactly(3.5, 4);
      assertThat(problem.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "total#echo total: 1250; echo Time; echo total: 0.4#2 places with different values:"
            + " \"total: 1250\", \"total: 0.4\"",
        "{name: t, pattern: 'is (.+)'}#for n in 1 2 3 0.4; do echo is $n; done#\"is 1\", \"is 2\","
            + " …, \"is 0.4\"",
        "n#echo \"{'a': {'n': 1}, 'b': {'n': 0.4}}\"#\"a.n: 1\", \"b.n: 0.4\"",
        "loss#echo val/loss = 0.4#\"val/loss = 0.4\", where that name may be part of a formula"
      })
  void aDoubtfulReadingIsKeptAndShownOnce(String output, String script, String warning)
      throws Exception {
    try (Problem problem =
        Scripts.problem(folder, script, Scripts.ARGUMENTS + ", outputs: [" + output + "]")) {
      assertThat(at(problem, 1)).containsExactly(0.4);
      assertThat(at(problem, 2)).containsExactly(0.4);
      assertThat(problem.warnings()).singleElement().asString().contains(warning);
    }
  }

  @Test
  void anIraceRunnersCostIsNotItsTime() throws Exception {
    try (Problem problem =
        Scripts.problem(
            folder,
            "echo 1250; echo 0.4",
            "command: [sh, sim.sh], protocol: irace, outputs: [cost]")) {
      assertThat(at(problem, 1)).containsExactly(1250);
      assertThat(problem.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "3 nan#1",
        "NA,4#1",
        "wait=inf lost=4#1",
        "wait: None, lost: 4#1",
        "Loading#3",
        "wait=nan#3"
      })
  void aProgramThatAnswersWithAWholeLineGoesOnRunning(String line, int starts) {
    String script = "echo started >> starts; while read s x; do echo " + line + "; done";
    try (Problem problem =
        Scripts.problem(folder, script, Scripts.LINES + ", outputs: [wait, lost]")) {
      for (int call = 0; call < 3; call++) {
        assertThatThrownBy(() -> at(problem, 1)).isInstanceOf(SimulationException.class);
      }
    }
    assertThat(Fixtures.lines(folder.resolve("starts"))).hasSize(starts);
  }

  @Test
  void aNameIsFoundHoweverMuchIsPrintedAfterIt() throws Exception {
    assertThat(row("echo wait = 3.5; seq 100000; echo lost = 4", BOTH)).containsExactly(3.5, 4);
  }

  @Test
  void numbersBeyondThoseNamedAreWarnedOf() throws Exception {
    try (Problem problem = Scripts.problem(folder, "echo 1 2 3", BOTH)) {
      assertThat(at(problem, 1)).containsExactly(1, 2);
      assertThat(problem.warnings()).singleElement().asString().contains("only the first 2");
    }
  }

  @Test
  void patternsAndFilesGoWithPlainOutputs() throws Exception {
    Files.writeString(
        folder.resolve("wide"),
        "\ufeffabandoned: 1%\r\nabandoned: 4%\r\n",
        StandardCharsets.UTF_16LE);
    assertThat(
            row(
                "cp wide s$2.txt; echo 'v(out) 7'; echo 3.5",
                Scripts.ARGUMENTS
                    + ", outputs: [{name: lost, file: 's{seed}.txt', pattern: 'abandoned:"
                    + " (\\S+)%$'}, {name: v, pattern: '^v\\(out\\) (.*)'}, wait]"))
        .containsExactly(4, 7, 3.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        Scripts.ARGUMENTS + "#[ $1 = 1.0 ] && echo lost = 4 >> s.txt; echo 3.5",
        Scripts.LINES + "#while read s x; do [ $x = 1.0 ] && echo lost = 4 >> s.txt; echo 3.5; done"
      })
  void aFileFromBeforeIsNeitherReadNorTouched(String command, String script) throws Exception {
    Fixtures.write(folder, "s.txt", "lost = 99");
    try (Problem problem =
        Scripts.problem(folder, script, command + ", outputs: [wait, {name: lost, file: s.txt}]")) {
      assertThat(at(problem, 1)).containsExactly(3.5, 4);
      assertThatThrownBy(() -> at(problem, 2)).hasMessageContaining("did not write s.txt");
    }
    assertThat(folder.resolve("s.txt")).hasContent("lost = 99");
  }

  @Test
  void aJarsOutputsAreNamedInOrder() throws Exception {
    Fixtures.jar(
        Fixtures.write(
            folder,
            "Two.java",
            """
            public class Two implements winnow.problem.MultiOutputSimulator {
              public double[] outputs(double[] x, winnow.problem.RandomStream r) throws Exception {
                java.nio.file.Files.writeString(java.nio.file.Path.of("s.txt"), "idle: 7");
                return x[0] > 1 ? new double[] {1} : new double[] {3.5, 4};
              }
            }
            """),
        "two.jar");
    String jar = "jar: two.jar, class: Two";
    try (Problem problem =
        Scripts.problem(folder, "", jar + ", outputs: [wait, {name: idle, file: s.txt}, lost]")) {
      assertThat(at(problem, 1)).containsExactly(3.5, 7, 4);
      assertThatThrownBy(() -> at(problem, 2)).hasMessageContaining("lost is missing");
    }
    try (Problem problem = Scripts.problem(folder, "", jar + ", isolate: true")) {
      assertThat(at(problem, 1)).containsExactly(3.5);
      assertThat(problem.warnings()).singleElement().asString().contains("outputs key");
    }
  }

  @Test
  void aPatternThatNeverEndsStopsTheRun() {
    SimulationException thrown =
        catchThrowableOfType(
            SimulationException.class,
            () ->
                row(
                    "echo " + "a".repeat(60),
                    Scripts.ARGUMENTS + ", outputs: [{name: w, pattern: '(?:.*a){20}=(\\d)'}]"));
    assertThat(thrown).hasMessageContaining("million steps");
    assertThat(thrown.failure().fatal()).isTrue();
  }

  @Test
  void aPatternThatOverflowsTheStackIsRefused() {
    assertThatThrownBy(
            () ->
                new OutputPattern("(?:a|b\\n)*=(\\d)")
                    .search("ab\n".repeat(200_000), (value, match) -> {}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("repeats a group too often");
  }

  @Test
  void aHugeFileIsRefused() {
    assertThatThrownBy(
            () ->
                row(
                    "head -c 17000000 /dev/zero > s; echo",
                    Scripts.ARGUMENTS + ", outputs: [{name: w, file: s}]"))
        .hasMessageContaining("limit of 16 MB");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "command: a, outputs: [{name: w, pattern: 'a('}]#not a regular expression",
        "command: a, outputs: [{name: w, pattern: '(a)(b)'}]#several groups",
        "command: a, outputs: [{name: w, file: ../s}]#must lie in the folder",
        "command: a, outputs: [{name: w, file: s}], isolate: false#isolate: Templates, and outputs",
        "jar: a, class: A, outputs: [{name: w, pattern: a}]#a pattern needs a file"
      })
  void whatCannotWorkIsRefusedOnReading(String keys, String message) {
    assertThatThrownBy(() -> StudyReader.read(Scripts.study(folder, "", keys)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private double[] row(String script, String keys) throws Exception {
    try (Problem problem = Scripts.problem(folder, script, keys)) {
      return at(problem, 1);
    }
  }

  private static double[] at(Problem problem, double x) throws Exception {
    return problem.simulator().outputs(new double[] {x}, new RandomStream(1));
  }
}
