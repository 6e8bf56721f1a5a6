package winnow.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.Fixtures;
import winnow.Scripts;
import winnow.problem.InputException;
import winnow.problem.Problem;
import winnow.problem.ReplicationTable;
import winnow.problem.Space;
import winnow.problem.Variable;
import winnow.report.TableFormats;
import winnow.store.Fingerprints;
import winnow.store.StudyReader;
import winnow.store.StudyWriter;
import winnow.study.Study;

class HistoryFileTest {
  private static final Space SPACE =
      new Space(
          List.of(
              Variable.integer("n", 1, 9),
              Variable.real("x", 0, 1).step(0.1).vector(1),
              Variable.choice("flag", List.of("", "-O2", "0.5")),
              Variable.real("rent", 40, 40)));
  private static final String HEADER = "n,x[1],flag,wait,N\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEADER + "2,0.3,-O2,1.25,1\n3,1,0.5,-4,0\n",
        "\ufeffLast year\r\n\r\n"
            + "N;Wait;flag;x[1];n\r\n"
            + "TRUE;1,250;-o2;0,3;2\r\n"
            + "false;-4;0,50;1;3\r\n",
        HEADER + "2,0.3,-O2,1.25,1\n;;;;\n3,1,0.5,-4,0\n;\n",
        "number,values_wait,params_n,params_x[1],params_flag,user_attrs_N,state\n"
            + "0,1.25,2,0.3,-O2,1,COMPLETE\n"
            + "1,-4,3,1,0.5,0,COMPLETE\n",
        HEADER + "2.0,0.30000000000000004,-O2,1.25,1\n" + HEADER + ",,,,\n3,1,0.5,'-4,0\n"
      })
  void readsAColumnForEachVariableAndOutput(String text) {
    HistoryFile.Contents read = read(text);
    assertThat(rows(read))
        .containsExactly("[2.0, 0.3, 1.0, 40.0][1.25, 1.0]", "[3.0, 1.0, 2.0, 40.0][-4.0, 0.0]");
    assertThat(read.notes()).isEmpty();
  }

  @Test
  void readsAnExportWithItsGuardsAndFailures() {
    HistoryFile.Contents read =
        read(
            """
            problem,solver,run,number,purpose,seed,n,x[1],flag,rent,wait,N,failure
            '=p,auto,1,1,new points,7,2,0.3,%s,40,1e-7,1,
            '=p,auto,1,2,new points,8,2,0.3,,40,,,"It said ""no"", twice"
            '=p,auto,1,3,new points,9,2,0.3,,40,2,0,
            """
                .formatted(TableFormats.inert("-O2")));
    assertThat(rows(read))
        .containsExactly("[2.0, 0.3, 1.0, 40.0][1.0E-7, 1.0]", "[2.0, 0.3, 0.0, 40.0][2.0, 0.0]");
    assertThat(read.notes())
        .containsExactly(
            "In h.csv, 1 row was skipped because an output is missing, as after a failure, in line"
                + " 3.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "12,0.3,-O2,1,1|n is outside 1 to 9",
        "2.5,0.3,-O2,1,1|n is not a whole number",
        "2,1.05,-O2,1,1|x[1] is outside 0 to 1",
        "2,NA,-O2,1,1|x[1] is missing",
        "2,0.3,-O3,1,1|flag is none of",
        "2,0.3,-O2,inf,1|an output is missing"
      })
  void aRowThatDoesNotFitIsSkippedWithANote(String row, String reason) {
    HistoryFile.Contents read = read(HEADER + "2,0.3,,1,1\n" + row + "\n" + row);
    assertThat(read.replications()).hasSize(1);
    assertThat(read.notes())
        .singleElement()
        .asString()
        .contains("2 rows were skipped because " + reason, "the first in line 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "n,x[1],flag,wiat,N/2,0.3,,1,1|no column \"wait\", only \"wiat\"",
        "n,x[1],flag,wait,N,wait/2,0.3,,1,1,1|two columns called \"wait\"",
        "n,x[1],flag,wait,N/2,0.3,,soon,1|line 2: \"soon\" is not a number",
        "n,x[1],flag,wait,N/2,0,3,,1,1|line 2 has 6 cells",
        "n;x[1];flag;wait;N/2;1;;1,250;1|could be a decimal one or separate thousands",
        "a,b/1,2|Unknown column \"n\""
      })
  void whatIsUnclearIsRefused(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("h.csv", message);
  }

  @Test
  void aStudyKeepsChecksumsAndLoadsItsHistory() {
    Fixtures.write(folder, "h.csv", "x,output\n1,2\n3,4\n");
    Study study = StudyReader.read(Scripts.study(folder, "", "formula: x, history: h.csv"));
    assertThat(StudyReader.parse(StudyWriter.toYaml(study), "copy", folder, true)).isEqualTo(study);
    assertThat(Fingerprints.of(study.problems(), folder)).containsOnlyKeys("h.csv");
    assertThat(study.problems().get(0).build(folder).history()).hasSize(2);
  }

  @Test
  void aRowBetweenTwoStepsIsKeptAsItWasTried() {
    HistoryFile.Contents read = read(HEADER + "2,0.35,,1,1\n");
    assertThat(rows(read)).containsExactly("[2.0, 0.35, 0.0, 40.0][1.0, 1.0]");
    assertThat(read.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "objective: {minimize: mean}|3",
        "objective: {minimize: mean, of: cost + weight}|1",
        "objective: {minimize: mean, of: weight}|2",
        "constraints: [mean(weight) <= 20]|1"
      })
  void aRowMayLackAnOutputThatNothingUses(String keys, int kept) {
    Fixtures.write(folder, "h.csv", "x,cost,weight\n1,9,\n2,6,NA\n6,14,12\n7,,14\n");
    Problem problem =
        Scripts.problem(
            folder,
            "",
            "formula: \"cost = x\\nweight = 2*x\", outputs: [cost, weight], history: h.csv, "
                + keys);
    assertThat(problem.history())
        .hasSize(kept)
        .allSatisfy(row -> assertThat(Arrays.stream(row.outputs())).allMatch(Double::isFinite));
  }

  @Test
  void theColumnOfSuchAnOutputMayBeLackingWithANote() {
    HistoryFile.Contents read = read("n,x[1],flag,wait\n2,0.3,,1\n");
    assertThat(rows(read)).containsExactly("[2.0, 0.3, 0.0, 40.0][1.0, NaN]");
    assertThat(read.notes()).singleElement().asString().contains("no column \"N\"");
  }

  @Test
  void ofOptunasTrialsOnlyTheCompleteOnesCount() {
    HistoryFile.Contents read =
        readOne(
            "number,Value,Params_X,State\n0,9,1,Complete\n1,2,2,PRUNED\n2,,3,FAIL\n",
            "x",
            "output");
    assertThat(rows(read)).containsExactly("[1.0][9.0]");
    assertThat(read.notes()).singleElement().asString().contains("2 rows", "not COMPLETE");
  }

  @Test
  void ofNetLogosTableTheLastStepOfEachRunCounts() {
    HistoryFile.Contents read =
        readOne(
            """
            "BehaviorSpace results (NetLogo 6.4.0)","Table version 2.0"
            "Flock.nlogo"
            "birth-rate"
            "03/14/2025 10:15:00:000 +0100"
            "min-pxcor","max-pxcor","min-pycor","max-pycor"
            "-16","16","-16","16"
            "[run number]","birth-rate","[step]","count sheep"
            "1","2","0","100"
            "2","4","0","100"
            "1","2","1","120"
            "2","4","1","150"
            """,
            "birth_rate",
            "count_sheep");
    assertThat(rows(read)).containsExactly("[2.0][120.0]", "[4.0][150.0]");
    assertThat(read.notes()).singleElement().asString().contains("2 rows", "a later step");
  }

  @Test
  void aProblemHoldsItsHistoryAsOneTable() {
    Fixtures.write(folder, "h.csv", "x,output\n" + "1,2\n\n".repeat(1_000_000));
    assertThat(Scripts.problem(folder, "", "formula: x, history: h.csv").history())
        .isInstanceOf(ReplicationTable.class)
        .hasSize(1_000_000);
  }

  private HistoryFile.Contents readOne(String text, String variable, String output) {
    Fixtures.write(folder, "h.csv", text);
    return HistoryFile.read(
        folder,
        "h.csv",
        new Space(List.of(Variable.real(variable, 0, 9))),
        List.of(output),
        Set.of(output));
  }

  private HistoryFile.Contents read(String text) {
    Fixtures.write(folder, "h.csv", text);
    return HistoryFile.read(folder, "h.csv", SPACE, List.of("wait", "N"), Set.of("wait"));
  }

  private static List<String> rows(HistoryFile.Contents read) {
    return read.replications().stream()
        .map(row -> Arrays.toString(row.point()) + Arrays.toString(row.given()))
        .toList();
  }
}
