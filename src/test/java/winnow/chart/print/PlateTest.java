package winnow.chart.print;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.junit.jupiter.api.Test;
import winnow.Fixtures;
import winnow.analysis.Comparison;
import winnow.chart.ChartFiles;
import winnow.chart.Figure;
import winnow.chart.Panel;
import winnow.chart.Plots;
import winnow.chart.Theme;
import winnow.problem.Settings;
import winnow.report.Section;
import winnow.study.Study;

class PlateTest {
  private static final Study STUDY =
      Fixtures.study(
          "{budget: 300, runs: 3, solvers: [aseda, nelder-mead, hs-ocba], problems: [{builtin:"
              + " set-c-f4}]}");
  private static final List<Panel> PANELS =
      Section.of(Comparison.of(STUDY, Fixtures.run(STUDY, 1)), 0, "aseda").figures().stream()
          .map(figure -> new Panel(figure, false, Map.of()))
          .toList();
  private static final Settings USUAL = Settings.defaults(Layout.PARAMETERS).with("dpi", "72");

  @Test
  void aPdfHasTheWidthTheWordingAndTheTextSizeAskedFor() throws IOException {
    Map<String, String> edits = Map.of("aseda", "Ours", "Replications", "Calls", "Optimum", "");
    Plate plate =
        new Plate(
            PANELS.subList(0, 2),
            USUAL.with("width", "17.5").with("font", "7"),
            phrase -> edits.getOrDefault(phrase.original(), phrase.original()));
    List<Float> points = new ArrayList<>();
    PDFTextStripper reader =
        new PDFTextStripper() {
          @Override
          protected void processTextPosition(TextPosition letter) {
            Matrix placed = letter.getTextMatrix();
            points.add((float) Math.hypot(placed.getScaleX(), placed.getShearY()));
            super.processTextPosition(letter);
          }
        };
    try (PDDocument pdf =
        Loader.loadPDF(ChartFiles.encode(plate, ChartFiles.Format.PDF, plate.size()))) {
      assertThat(reader.getText(pdf))
          .contains("(a) Convergence", "(b) Final scores", "Calls", "Ours")
          .doesNotContain("aseda", "Replications", "Optimum");
      assertThat(pdf.getPage(0).getMediaBox().getWidth() / 72 * 2.54).isCloseTo(17.5, within(0.01));
    }
    assertThat(points).allSatisfy(size -> assertThat(size).isCloseTo(7, within(0.01f)));
  }

  @Test
  void greyscaleLeavesNoColourAndGivesEachSolverItsOwnDashesAndMarker() {
    Plate plate = new Plate(PANELS, USUAL.with("style", "greyscale"), Phrase::original);
    BufferedImage image = ChartFiles.image(plate, plate.size());
    int width = image.getWidth();
    assertThat(
            IntStream.of(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
                .distinct()
                .mapToObj(Color::new))
        .allMatch(pixel -> pixel.getRed() == pixel.getGreen() && pixel.getRed() == pixel.getBlue());

    JFreeChart chart = PANELS.get(0).draw(Theme.GREY);
    Greyscale.apply(List.of(chart));
    List<LegendItem> solvers = Plots.keys(chart).subList(0, 3);
    assertThat(solvers).extracting(LegendItem::getLineStroke).doesNotHaveDuplicates();
    assertThat(solvers).extracting(key -> key.getShape().getBounds2D()).doesNotHaveDuplicates();
  }

  @Test
  void theHeightSuitsThePanelsAndOneThatDoesNotIsNoticed() {
    Settings column = USUAL.with("width", "8.5");
    List<Panel> three = PANELS.subList(0, 3);
    assertThat(new Plate(three, column, Phrase::original).isCramped()).isFalse();
    assertThat(new Plate(three, column.with("height", "6"), Phrase::original).isCramped()).isTrue();
  }

  @Test
  void aTabInALabelIsASpaceInAPdf() throws IOException {
    Study tabbed =
        Fixtures.study(
            "{budget: 100, runs: 2, solvers: [{id: aseda, label: \"our\\tway\"}], problems:"
                + " [{builtin: sphere, name: \"the\\tbowl\"}]}");
    Figure figure =
        Section.of(Comparison.of(tabbed, Fixtures.run(tabbed, 1)), 0, "our\tway").figures().get(0);
    Plate plate =
        new Plate(
            List.of(new Panel(figure, false, Map.of())),
            USUAL,
            phrase -> phrase.original().replace("Replications", "my\tcalls"));
    try (PDDocument pdf =
        Loader.loadPDF(ChartFiles.encode(plate, ChartFiles.Format.PDF, plate.size()))) {
      assertThat(new PDFTextStripper().getText(pdf)).contains("our way", "the bowl", "my calls");
    }
  }
}
