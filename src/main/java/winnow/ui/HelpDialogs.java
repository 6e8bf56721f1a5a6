package winnow.ui;

import atlantafx.base.theme.Styles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.geometry.VPos;
import javafx.scene.control.ButtonType;
import javafx.scene.control.TextArea;
import javafx.scene.image.ImageView;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import winnow.study.Version;
import winnow.ui.screen.Services;
import winnow.ui.settings.Appearance;
import winnow.ui.widget.Explanations;
import winnow.ui.widget.Hints;
import winnow.ui.widget.Layouts;
import winnow.ui.widget.Texts;

/** The Help menu's two dialogs. */
final class HelpDialogs {
  private static final List<Map.Entry<String, String>> TERMS =
      List.of(
          Map.entry(
              "Replication",
              "One call of the simulator. It is random, so each gives another output."),
          Map.entry("Budget", "The replications that a search may spend."),
          Map.entry(
              "Validation",
              "Fresh replications at the answer. A search's own estimate is biased by luck; this"
                  + " one is not."),
          Map.entry("95% interval", "A range that holds the true value in 95 of 100 runs."),
          Map.entry(
              "True value",
              "The exact objective, known for many built-in problems. No solver sees it."),
          Map.entry(
              "Limit",
              "A condition on a statistic of the outputs, such as a mean wait of at most 20. A"
                  + " constraint is on the variables."),
          Map.entry(
              "Front",
              "The settings of a trade-off at which neither objective can improve without the other"
                  + " getting worse."),
          Map.entry("Quantile", Explanations.QUANTILE),
          Map.entry("Common random numbers", Explanations.COMMON_RANDOM_NUMBERS),
          Map.entry(
              "Seed",
              "The number that decides all random numbers. The same seed gives the same result."),
          Map.entry(
              "p-value",
              "The chance of so large a difference if two solvers were equally good. Below 0.05"
                  + " counts as clear."),
          Map.entry(
              "Charts",
              Hints.withOwnKeys(
                  "Drag to zoom, Alt-drag to pan, double-click to reset. Rest the pointer on a"
                      + " point for its figures.")),
          Map.entry(
              "Keys",
              Hints.withOwnKeys(
                  "Ctrl+R runs, Ctrl+P pauses, Ctrl+. stops, Ctrl+E exports the main chart, and"
                      + " Ctrl+1 to Ctrl+3 switch screens."
                      + Hints.ALT_OPENS_MENUS)));

  private HelpDialogs() {}

  static void terms(Services services) {
    GridPane grid = new GridPane(16, 8);
    grid.getColumnConstraints().addAll(new ColumnConstraints(170), new ColumnConstraints(470));
    TERMS.forEach(
        term ->
            grid.addRow(
                grid.getRowCount(),
                Texts.text(term.getKey(), Styles.TEXT_BOLD),
                Texts.text(term.getValue())));
    grid.getChildren().forEach(cell -> GridPane.setValignment(cell, VPos.TOP));
    services.prompts().dialog("Terms and keys", Layouts.scroll(grid), ButtonType.CLOSE).show();
  }

  static void about(Services services) {
    ImageView icon = new ImageView(Appearance.icon());
    icon.setFitWidth(56);
    icon.setPreserveRatio(true);
    TextArea licences =
        Texts.readOnly(
            resource("third-party.txt"), "Licences of the libraries that Winnow includes");
    licences.setPrefSize(680, 280);
    services
        .prompts()
        .dialog(
            "About Winnow",
            Layouts.column(
                Layouts.row(
                    icon,
                    Layouts.column(
                        Texts.text("Winnow " + Version.number(), Styles.TITLE_3),
                        Texts.muted(
                            "Finds the best settings of a noisy simulation, and says how far to"
                                + " trust them."))),
                Texts.text(
                    "Free software under the MIT licence. Its settings, log and unnamed results are"
                        + " in "
                        + services.home().folder()
                        + "."),
                licences),
            ButtonType.CLOSE)
        .show();
  }

  private static String resource(String name) {
    try (InputStream in =
        Objects.requireNonNull(HelpDialogs.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
