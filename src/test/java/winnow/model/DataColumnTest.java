package winnow.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.Fixtures;
import winnow.problem.InputException;

class DataColumnTest {
  private static final List<String> ENCODINGS =
      List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252", "x-UTF-16LE-BOM");

  @Property(tries = 200, seed = "20260103")
  void theSameNumbersComeBackHoweverTheFileWasSaved(
      @ForAll @Size(min = 1, max = 8) List<@IntRange(min = -500_000, max = 500_000) Integer> cents,
      @ForAll @IntRange(max = 4) int encoding,
      @ForAll @IntRange(max = 2) int separator,
      @ForAll @IntRange(max = 2) int ending,
      @ForAll boolean comma,
      @ForAll boolean titled)
      throws IOException {
    String gap = List.of(",", ";", "\t").get(separator);
    List<String> lines = new ArrayList<>(titled ? List.of("Verkäufe, März", "") : List.of());
    lines.add("Tag" + gap + (titled ? " GRÖSSE " : "Grösse"));
    for (int cent : cents) {
      String number = String.format(comma ? Locale.GERMANY : Locale.ROOT, "%.2f", cent / 100.0);
      lines.addAll(
          List.of(
              "Mo" + gap + (comma && separator == 0 ? "\"" + number + "\"" : number),
              titled ? gap : ""));
    }
    byte[] bytes =
        String.join(List.of("\n", "\r\n", "\r").get(ending), lines)
            .getBytes(Charset.forName(ENCODINGS.get(encoding)));
    assertThat(read(bytes, "größe", DataColumn.DecimalMark.AUTO))
        .containsExactly(cents.stream().mapToDouble(cent -> cent / 100.0).toArray());
  }

  @Property(tries = 300, seed = "20260104")
  void anyBytesAreReadOrRefusedInWords(@ForAll byte[] junk) {
    byte[] bytes =
        ByteBuffer.allocate(junk.length + 4)
            .put("a,v\n".getBytes(StandardCharsets.UTF_8))
            .put(junk)
            .array();
    Throwable thrown = catchThrowable(() -> read(bytes, "v", DataColumn.DecimalMark.AUTO));
    assertThat(thrown == null || thrown instanceof InputException)
        .as(String.valueOf(thrown))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "v/1,5/2,25|1.5 2.25",
        "\ufeffv/3//4|3 4",
        "a;v/x;1.234,5/y;7|1234.5 7",
        "\"a\",\"v\"/\"x\",\"1\"/\"y\",2|1 2",
        "\"a\";\"v\"/\"x\";\"1,5\"|1.5",
        "a,v/x,\"1,234.5\"/y,|1234.5",
        "sep=;/a;v/x;1,250/y;2,500|1.25 2.5",
        "a,v/x,1.234/y,980|1.234 980"
      })
  void readsWhatIsClear(String text, String numbers) throws IOException {
    assertThat(read(text, DataColumn.DecimalMark.AUTO))
        .containsExactly(Stream.of(numbers.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a;v/x;1.234/y;980|line 2: in \"1.234\" the mark could be",
        "a,v/x,1/y,n.a.|line 3: \"n.a.\" is not a number",
        "a,v/x,1,5|line 2 has 3 cells",
        "a,v/x,1/Total,1|line 3 looks like a total",
        "a,w/x,1|Choose from a, w",
        "a,v|has no numbers",
        "v,V/1,2|two columns",
        "a;v/x;1,5/y;2.5|another decimal mark"
      })
  void namesWhatIsNot(String text, String message) {
    assertThatThrownBy(() -> read(text, DataColumn.DecimalMark.AUTO)).hasMessageContaining(message);
  }

  @Test
  void aDeclaredDecimalMarkSettlesTheDoubt() throws IOException {
    assertThat(read("a;v/x;1.234/y;980", DataColumn.DecimalMark.COMMA)).containsExactly(1234, 980);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "N/A", "#N/A", "NaN", " nan ", "\"n/a\"", "NULL", "<NA>"})
  void skipsAndCountsMissingCells(String missing, @TempDir Path folder) {
    for (String layout : List.of("a,v\n1,10\n2,?\n3,20\n4,?", "v;a\n10;1\n?;2\n20;3\n?;4")) {
      Fixtures.write(folder, "d.csv", layout.replace("?", missing));
      DataColumn.Contents contents = column("v").read(folder);
      assertThat(contents.numbers()).containsExactly(10, 20);
      assertThat(contents.notes())
          .containsExactly(
              "In d.csv, 2 missing cells of the column \"v\" were skipped, the first in line 3."
                  + " That leaves 2 numbers.");
    }
  }

  @Property(tries = 300, seed = "20260105")
  void readsEveryDigitOfANumber(
      @ForAll long digits, @ForAll @IntRange(min = -20, max = 25) int scale) throws IOException {
    BigDecimal number = BigDecimal.valueOf(digits, scale);
    assertThat(read("v/" + number + "/" + number.toPlainString(), DataColumn.DecimalMark.POINT))
        .containsOnly(Double.parseDouble(number.toString()));
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251,Продажи",
    "windows-1250,Sprzedaż",
    "windows-31j,売上",
    "x-MacRoman,Größe"
  })
  void findsAHeadingInAnotherCodePage(String encoding, String heading) throws IOException {
    byte[] bytes = ("n," + heading + "\n1,7\n").getBytes(Charset.forName(encoding));
    assertThat(read(bytes, heading, DataColumn.DecimalMark.AUTO)).containsExactly(7);
  }

  @Test
  void readersShareOneCopyUntilTheFileChanges(@TempDir Path folder) {
    Fixtures.write(folder, "d.csv", "v\n1\n");
    double[] first = column("v").read(folder).numbers();
    assertThat(column("v").read(folder).numbers()).isSameAs(first);
    Fixtures.write(folder, "d.csv", "v\n2\n");
    assertThat(column("v").read(folder).numbers()).containsExactly(2);
  }

  private static DataColumn column(String heading) {
    return new DataColumn("d", "d.csv", "", heading, DataColumn.DecimalMark.AUTO);
  }

  /** A slash stands for a line end. */
  private static double[] read(String text, DataColumn.DecimalMark mark) throws IOException {
    return read(text.replace('/', '\n').getBytes(StandardCharsets.UTF_8), "v", mark);
  }

  private static double[] read(byte[] bytes, String column, DataColumn.DecimalMark mark)
      throws IOException {
    Path file = Files.write(Files.createTempFile("my data", ".csv"), bytes);
    try {
      return new DataColumn("d", file.getFileName().toString(), "", column, mark)
          .read(file.getParent())
          .numbers();
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void listsTheColumnsThatHoldNumbers(@TempDir Path folder) {
    Fixtures.write(folder, "d.csv", "Sales\n\nday;units;price\nMo;3;1,5\n");
    assertThat(
            new DataColumn("d", "d.csv", "", "", DataColumn.DecimalMark.AUTO)
                .outline(folder)
                .headings())
        .containsExactly("units", "price");
  }
}
