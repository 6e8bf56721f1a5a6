package winnow.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import winnow.Fixtures;
import winnow.analysis.Comparison;
import winnow.chart.ChartFiles;
import winnow.stats.Figures;
import winnow.stats.Quantiles;
import winnow.study.Study;

class ReportsTest {
  private static final String SOLVER = "=cmd|'/c calc'!A1";
  private static final String PROBLEM = "../<script>alert(1)</script> 50% & \\input{x}";

  @TempDir static Path folder;

  private static Comparison comparison;
  private static Path out;

  @BeforeAll
  static void writeEverything() {
    Study plain =
        Fixtures.study("{budget: 500, runs: 3, solvers: [fseda, sprs], problems: [prod-mix]}");
    Study study =
        Study.of(
            plain.settings(),
            List.of(plain.problems().get(0).withLabel(PROBLEM)),
            List.of(plain.solvers().get(0).labelled(SOLVER), plain.solvers().get(1)),
            folder);
    comparison = Comparison.of(study, Fixtures.run(study, 2));
    out = folder.resolve("report");
    new Reports(comparison, SOLVER)
        .writeAll(out, List.of(ChartFiles.Format.values()), new ChartFiles.Size(12.7, 7.62, 100));
  }

  @Test
  void everyFileStaysInTheFolderUnderASafeName() {
    assertThat(folder.toFile().list()).containsExactly("report");
    assertThat(out.toFile().list())
        .hasSize(6 * 3 + 4 * 2 + 2)
        .allMatch(name -> name.matches("[a-z0-9_-]+\\.[a-z]+"));
  }

  @Test
  void chartsHaveTheSizeAskedForInEveryFormat() throws Exception {
    BufferedImage image = ImageIO.read(file("convergence.png").toFile());
    assertThat(List.of(image.getWidth(), image.getHeight(), image.getRGB(0, 0)))
        .containsExactly(500, 300, Color.WHITE.getRGB());
    assertThat(
            DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(
                    new ByteArrayInputStream(
                        file("convergence.svg", "<!DOCTYPE[^>]*>")
                            .getBytes(StandardCharsets.UTF_8)))
                .getDocumentElement()
                .getAttribute("width"))
        .isEqualTo("12.7cm");
    try (PDDocument pdf = Loader.loadPDF(file("convergence.pdf").toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isCloseTo(360, within(0.01f));
    }
  }

  @Test
  void theHtmlIsSelfContainedAndNamesStayText() {
    assertThat(out.resolve("index.html"))
        .content(StandardCharsets.UTF_8)
        .contains("&lt;script&gt;", "data:image/png;base64,")
        .doesNotContain("<script", "http", "href=");
  }

  @Test
  void csvKeepsEveryDigitAndNoFormula() throws IOException {
    List<String> row =
        CsvReader.builder().ofCsvRecord(file("ranking.csv")).stream()
            .map(record -> record.getFields())
            .filter(fields -> fields.get(0).contains("cmd"))
            .findFirst()
            .orElseThrow();
    assertThat(row.get(0)).isEqualTo("'" + SOLVER);
    assertThat(Double.parseDouble(row.get(1)))
        .isEqualTo(Quantiles.median(comparison.problems().get(0).scores(SOLVER)));
  }

  @Test
  void latexEscapesEverySpecialSign() throws IOException {
    assertThat(file("runs.tex"))
        .content()
        .contains("50\\% \\& \\textbackslash{}input\\{x\\}", "\\textless{}script")
        .doesNotContain("\\input");
  }

  @Test
  void theArchiveHasAnIndexAndDataForEachSolver() throws IOException {
    try (ZipFile zip = new ZipFile(out.resolve("iohanalyzer.zip").toFile())) {
      ZipEntry entry =
          zip.stream()
              .filter(candidate -> candidate.getName().matches("2-sprs/IOHprofiler_f1_.*\\.json"))
              .findFirst()
              .orElseThrow();
      JsonNode index = new ObjectMapper().readTree(zip.getInputStream(entry));
      JsonNode scenario = index.get("scenarios").get(0);
      assertThat(
              List.of(
                  zip.size(),
                  index.get("maximization").asBoolean(),
                  scenario.get("dimension").asInt(),
                  scenario.get("runs").size()))
          .containsExactly(5, true, 4, 3);
      String data =
          new String(
              zip.getInputStream(zip.getEntry("2-sprs/" + scenario.get("path").asText()))
                  .readAllBytes(),
              StandardCharsets.UTF_8);
      assertThat(data.split("evaluations raw_y\n", -1)).hasSize(4);
      assertThat(data)
          .endsWith(
              "\n500 " + Figures.exact(comparison.problems().get(0).scores("sprs")[2]) + "\n");
    }
  }

  private static Path file(String ending) throws IOException {
    try (Stream<Path> files = Files.list(out)) {
      return files.filter(path -> path.toString().endsWith("_" + ending)).findFirst().orElseThrow();
    }
  }

  private static String file(String ending, String without) throws IOException {
    return Files.readString(file(ending)).replaceFirst(without, "");
  }
}
