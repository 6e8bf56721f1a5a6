package winnow.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winnow.Fixtures;
import winnow.Workbooks;
import winnow.problem.InputException;
import winnow.store.StudyReader;
import winnow.store.StudyWriter;
import winnow.study.Study;

class WorkbookTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "day,v;@45000,1.234;@45001,-2E-3|1.234 -0.002",
        "Sales in March;;,day,V;,Mo,3,a remark;,Tu,4|3 4",
        "v;1;NA;#N/A;;2|1 2",
        "a,v;1,=A2*2>2;2,=SUM(A2:A3)>3|2 3",
        "v;1.234;2_5|1.234 2.5",
        "day,v;@2024-03-01T08:00:00,5;@2024-03-02,6|5 6",
        "a,v;3,=A2*2>;4,=A3*2>0|6 0",
        "a,v;x,1;y;z,2|1 2"
      })
  void readsStoredNumbersAndNumbersTypedAsText(String rows, String numbers) {
    write("Data:" + rows);
    assertThat(column("").read(folder).numbers())
        .containsExactly(Stream.of(numbers.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "v;1;@45000|sheet \"Data\", cell A3 is a date",
        "v;1;2;=SUM(A2:A3)>3|cell A4 sums up its column",
        "a,v;x,1;Total,1|row 3 looks like a total",
        "v;1;=A2*NOSUCH(2)>|cell A3 is a formula with no stored value, and Winnow cannot compute"
            + " the function NOSUCH. Open",
        "a,v;=RAND()>,=A2*2>|it depends on RAND(), which changes each time",
        "v;1;@2024-03-01T08:00:00|cell A3 is a date",
        "v;1;#DIV/0!|row 3: \"#DIV/0!\" is not a number",
        "a,units;1,2|Unknown column \"v\""
      })
  void namesTheCellThatIsNoObservation(String rows, String message) {
    write("Data:" + rows);
    assertThatThrownBy(() -> column("").read(folder)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LIBRARY|a,v;1,=(A2-3)^2+5>0;3,=(A3-3)^2>0;4,=B2+A4>0;5,=A5>7|9 0 13 7",
        "LIBRARY|a,b,v,c;@2024-03-01,@2024-03-02T12:00:00Z,=B2-A2>0,=TODAY()>0|1.5",
        "LIBRARY|a,v,b;1,=A2+1>0,=NOSUCH(1)>0;2,=NA()>0;3,=\"\">0|2",
        "BARE_LIBRARY|a,v;1,=A2+1>0|2",
        "STRICT_EXCEL|day,v;@2024-03-01,2.5;@2024-03-02,=B2*2>|2.5 5"
      })
  void computesTheFormulasThatItsWriterDidNot(
      Workbooks.Writer writer, String rows, String numbers) {
    Workbooks.write(folder.resolve("d.xlsx"), writer, "Data:" + rows);
    assertThat(column("").read(folder).numbers())
        .containsExactly(Stream.of(numbers.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }

  @Test
  void takesTheNamedSheetOrSaysWhichItTook() {
    write("Notes:About this file", "North:v;1", "South:v,w;2,3");
    assertThat(column("south").read(folder).numbers()).containsExactly(2);
    assertThat(column("south").read(folder).notes()).isEmpty();
    assertThat(column("").read(folder).numbers()).containsExactly(1);
    assertThat(column("").read(folder).notes())
        .singleElement()
        .asString()
        .contains("from the sheet \"North\"", "\"South\" has one too");
    assertThatThrownBy(() -> column("Soutj").read(folder))
        .hasMessageContaining("Unknown sheet \"Soutj\". Did you mean \"South\"?");
    List<String> sheets = List.of("Notes", "North", "South");
    assertThat(column("").outline(folder))
        .isEqualTo(new DataColumn.Outline(sheets, "North", List.of("v")));
    assertThat(column("South").outline(folder).headings()).containsExactly("v", "w");
  }

  @Test
  void theSheetSurvivesSavingTheStudy() {
    write("2023:v;1", "2024:v;2");
    Study study =
        StudyReader.parse(
            """
            solvers: [auto]
            problems:
              - variables: [{name: x, min: 0, max: 1}]
                data: {v: {file: d.xlsx, sheet: 2024}}
                formula: draw(v) + x
            """,
            "study",
            folder,
            true);
    assertThat(StudyWriter.toYaml(study)).contains("sheet: '2024'");
    assertThat(StudyReader.parse(StudyWriter.toYaml(study), "saved", folder, true).problems())
        .isEqualTo(study.problems());
  }

  @Test
  void saysWhatKindOfFileItCannotRead() throws IOException {
    Path file = write("Data:v;1");
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length / 2));
    assertRefused("", "cannot be read as a workbook");
    Files.write(file, HexFormat.of().parseHex("d0cf11e0a1b11ae10000"));
    assertRefused("", "old .xls workbook or has a password");
    Fixtures.write(folder, "d.xlsx", "v\n1\n");
    assertRefused("Data", "has no sheets");
  }

  private void assertRefused(String sheet, String message) {
    assertThatThrownBy(() -> column(sheet).read(folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private Path write(String... sheets) {
    return Workbooks.write(folder.resolve("d.xlsx"), sheets);
  }

  private static DataColumn column(String sheet) {
    return new DataColumn("d", "d.xlsx", sheet, "v", DataColumn.DecimalMark.AUTO);
  }
}
