package winnow.ui.common;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.embed.swing.SwingFXUtils;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.image.ImageView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jfree.chart.JFreeChart;
import winnow.chart.ChartFiles;
import winnow.chart.ChartFiles.Format;
import winnow.chart.ChartFiles.Size;
import winnow.chart.Theme;
import winnow.problem.InputException;
import winnow.problem.Names;
import winnow.problem.Parameter;
import winnow.problem.Settings;
import winnow.report.Reports;
import winnow.store.SafeFiles;

/** Asks for the format, size and resolution of exported charts, and remembers them. */
public final class ExportDialog {
  private static final double PREVIEW_WIDTH = 420;
  private static final double PREVIEW_HEIGHT = 280;
  private static final Parameter<Format> FORMAT =
      Parameter.choice(
          "format",
          "Format",
          Format.PNG,
          "PNG is a picture that any program takes. SVG and PDF stay sharp at any size.");
  private static final Parameter<Boolean> DARK =
      Parameter.flag(
          "dark", "Dark background", false, "For slides. Charts for paper are on white.");

  private final App app;
  private final Form form =
      new Form(Settings.defaults(List.of(FORMAT, Size.WIDTH, Size.HEIGHT, Size.DPI, DARK)));
  private final ObjectProperty<Optional<Size>> size = new SimpleObjectProperty<>(Optional.empty());
  private final Label summary = Ui.muted("");

  public ExportDialog(App app) {
    this.app = app;
    for (Form.Entry entry : form.entries()) {
      String remembered = app.preferences().get("export." + entry.parameter().name());
      if (!remembered.isEmpty() && !entry.parameter().equals(DARK)) {
        entry.text().set(remembered);
      }
    }
    form.settingsProperty().addListener((property, before, now) -> measure());
    form.validProperty().addListener((property, before, now) -> measure());
    measure();
  }

  /** Exports one chart, with a preview. */
  void exportOne(String name, Function<Theme, JFreeChart> chart) {
    ImageView preview = new ImageView();
    preview.setFitWidth(PREVIEW_WIDTH);
    preview.setFitHeight(PREVIEW_HEIGHT);
    preview.setPreserveRatio(true);
    preview.setAccessibleText("Preview of the exported chart");
    Runnable draw =
        () ->
            size.get()
                .ifPresent(
                    paper ->
                        preview.setImage(
                            SwingFXUtils.toFXImage(
                                ChartFiles.image(
                                    chart.apply(theme()),
                                    new Size(
                                        paper.width(),
                                        paper.height(),
                                        (int)
                                            (2200
                                                / Math.max(paper.width(), 1.5 * paper.height())))),
                                null)));
    size.addListener((property, before, now) -> draw.run());
    form.entry(DARK).text().addListener((property, before, now) -> draw.run());
    draw.run();
    StackPane frame = Ui.styled(new StackPane(preview), "preview");
    frame.setMinSize(PREVIEW_WIDTH + 20, PREVIEW_HEIGHT + 20);
    HBox content = new HBox(16, frame, fields(new FormView(form)));
    ask(
        "Export the chart",
        content,
        (format, paper) ->
            app.files()
                .chooseTarget(
                    "Export the chart",
                    name,
                    Names.of(format),
                    FORMAT.domain().choices().toArray(String[]::new))
                .ifPresent(
                    file -> {
                      JFreeChart drawn = chart.apply(theme());
                      app.export(
                          file,
                          () ->
                              SafeFiles.replace(
                                  file,
                                  temporary ->
                                      Files.write(
                                          temporary,
                                          ChartFiles.encode(drawn, formatOf(file), paper))));
                    }));
  }

  /** Exports every chart and table of a comparison into a folder. */
  public void exportAll(Reports reports) {
    VBox content =
        fields(
            Ui.column(
                Ui.text(
                    "Writes every chart, every table as CSV and LaTeX, an HTML report and an"
                        + " IOHanalyzer archive into a folder."),
                new FormView(form, FORMAT, Size.WIDTH, Size.HEIGHT, Size.DPI)));
    ask(
        "Export all",
        content,
        (format, paper) ->
            app.files()
                .chooseFolder("Choose a folder for the files")
                .filter(
                    folder ->
                        !Files.exists(folder.resolve("index.html"))
                            || app.prompts()
                                .confirm(
                                    "Replace the earlier export?",
                                    folder
                                        + " already has an index.html. Files of the same names will"
                                        + " be replaced.",
                                    "Replace"))
                .ifPresent(
                    folder -> {
                      app.notice("Exporting…");
                      app.export(folder, () -> reports.writeAll(folder, List.of(format), paper));
                    }));
  }

  /** The ending that the user typed counts, whatever format was chosen before. */
  private static Format formatOf(Path file) {
    return FORMAT.parse(file.toString().substring(file.toString().lastIndexOf('.') + 1));
  }

  private VBox fields(Node controls) {
    VBox column = Ui.column(controls, summary);
    column.setPrefWidth(270);
    return column;
  }

  private void ask(String title, Node content, BiConsumer<Format, Size> then) {
    ButtonType save = new ButtonType("Save…", ButtonBar.ButtonData.OK_DONE);
    Dialog<ButtonType> dialog = app.prompts().dialog(title, content, save, ButtonType.CANCEL);
    Ui.named("export-save", dialog.getDialogPane().lookupButton(save))
        .disableProperty()
        .bind(size.map(Optional::isEmpty));
    if (dialog.showAndWait().filter(save::equals).isPresent()) {
      form.entries()
          .forEach(
              entry ->
                  app.preferences()
                      .set(
                          "export." + entry.parameter().name(),
                          form.settings().text(entry.parameter().name())));
      then.accept(form.settings().get(FORMAT), size.get().orElseThrow());
    }
  }

  private Theme theme() {
    return form.settings().get(DARK) ? Theme.DARK : Theme.LIGHT;
  }

  private void measure() {
    Settings settings = form.settings();
    try {
      Size paper =
          new Size(settings.get(Size.WIDTH), settings.get(Size.HEIGHT), settings.get(Size.DPI));
      size.set(Optional.of(paper).filter(valid -> form.validProperty().get()));
      Ui.say(
          summary,
          settings.get(FORMAT) == Format.PNG
              ? paper.pixelWidth() + " × " + paper.pixelHeight() + " pixels"
              : "A drawing, sharp at any size",
          false);
    } catch (InputException e) {
      size.set(Optional.empty());
      Ui.say(summary, e.getMessage(), true);
    }
  }
}
