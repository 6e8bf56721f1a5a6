package winnow.ui.run;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import winnow.problem.Names;
import winnow.stats.Figures;
import winnow.store.Samples;
import winnow.study.RunResult;
import winnow.ui.widget.Buttons;
import winnow.ui.widget.Choosers;
import winnow.ui.widget.Hints;
import winnow.ui.widget.Layouts;
import winnow.ui.widget.Texts;

/** Earlier runs: choose one to see it, or tick it to draw it behind the current one. */
final class HistoryPane extends VBox {
  private final RunViewModel model;

  /** {@code onExample} is given the name of a sample to run. */
  HistoryPane(RunViewModel model, Consumer<String> onExample) {
    super(4);
    this.model = model;
    getStyleClass().add("card");
    ListView<RunEntry> list = Layouts.named("history", new ListView<>(model.history.entries));
    renewRows(list);
    list.setPlaceholder(
        new VBox(
            4,
            Texts.muted(
                "Change something and run again to compare, or watch algorithms side by side:"),
            example("FSEDA against ASEDA", Samples.TWO_ESTIMATORS, onExample),
            example("SNM-Q a, b and c", Samples.THREE_ESTIMATORS, onExample)));
    list.setAccessibleText("Earlier runs. Space overlays the chosen one.");
    list.setMinHeight(48);
    list.setPrefHeight(48);
    list.getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, before, now) -> {
              if (now != null
                  && list.isFocusWithin()
                  && !model.current().equals(Optional.of(now))) {
                model.history.select(Optional.of(now));
              }
            });
    list.setOnKeyPressed(
        event -> {
          if (event.getCode() == KeyCode.SPACE) {
            model
                .current()
                .map(RunEntry::overlaidProperty)
                .ifPresent(overlaid -> overlaid.set(!overlaid.get()));
          }
        });
    List<Object> drawn = new ArrayList<>();
    model.history.revision.addListener(
        (property, before, now) -> {
          model
              .current()
              .ifPresentOrElse(
                  list.getSelectionModel()::select, list.getSelectionModel()::clearSelection);
          List<Object> state =
              model.history.entries.stream()
                  .<Object>map(entry -> List.of(outcome(entry), isComparable(entry)))
                  .toList();
          if (!state.equals(drawn)) {
            drawn.clear();
            drawn.addAll(state);
            renewRows(list);
          }
        });
    Button clear =
        Buttons.tool(
            Feather.TRASH_2,
            "Clear this list. Stored results are not deleted.",
            model.history::clear);
    clear.disableProperty().bind(Bindings.isEmpty(model.history.entries));
    getChildren()
        .addAll(
            Layouts.row(Texts.line("Runs", "card-title"), Layouts.spacer(), clear),
            Layouts.grow(list),
            caution());
  }

  /** {@code refresh} would miss the cells that a shorter list has put aside, and may show again. */
  private void renewRows(ListView<RunEntry> list) {
    list.setCellFactory(unused -> Choosers.listCell(this::row, "two-lines"));
  }

  private static Button example(String title, String sample, Consumer<String> onExample) {
    return Buttons.link(
        title,
        Feather.PLAY,
        "Run these algorithms together, from the same start and seeds",
        () -> onExample.accept(sample));
  }

  private Node caution() {
    Button compare =
        Layouts.named(
            "compare-many",
            Layouts.styled(
                Buttons.button(
                    "Compare on many runs",
                    Feather.BAR_CHART,
                    "Repeat this set-up with other seeds on the Compare screen, which tests the"
                        + " difference",
                    model::compare),
                Styles.SMALL));
    compare.disableProperty().bind(model.activity.busyProperty());
    return Layouts.shownIf(
        model.history.revision.map(
            revision -> model.current().filter(entry -> entry.group.isSideBySide()).isPresent()),
        new VBox(
            4,
            Texts.muted("One run proves nothing: another seed can turn the order round."),
            compare));
  }

  /** Whether a run could be drawn behind the one on show. */
  private boolean isComparable(RunEntry entry) {
    return model
        .current()
        .filter(shown -> !shown.group.isSideBySide() && shown.sharesProblemWith(entry))
        .isPresent();
  }

  private Node row(RunEntry entry) {
    CheckBox overlay =
        Hints.explain(
            new CheckBox(),
            "Overlay " + entry.label(),
            "Draw this run behind others of the same problem");
    overlay.selectedProperty().bindBidirectional(entry.overlaidProperty());
    overlay.setFocusTraversable(false);
    overlay.setVisible(isComparable(entry));
    overlay.setManaged(model.history.entries.stream().anyMatch(this::isComparable));
    Label details = Texts.line(entry.details(model.history.before(entry)), "note");
    Hints.hint(details, details.getText());
    HBox title =
        Layouts.row(
            Texts.swatch(model.history.colorOf(entry)),
            Layouts.grow(Texts.line(entry.label())),
            Layouts.rigid(Texts.line(outcome(entry))));
    title.setSpacing(5);
    VBox text = Layouts.grow(new VBox(title, details));
    text.setMinWidth(0);
    text.setAlignment(Pos.CENTER_LEFT);
    return Layouts.row(Layouts.rigid(overlay), text);
  }

  /** The true value where there is one, as in every comparison. */
  private String outcome(RunEntry entry) {
    RunResult result = entry.result();
    if (result == null) {
      return model.history.isRunning(entry) ? "running" : "unfinished";
    }
    if (result.validation() == null) {
      return Names.of(result.status()).replace('-', ' ');
    }
    if (!result.front().isEmpty()) {
      return Figures.count(result.front().points().size(), "point");
    }
    return Double.isNaN(result.trueValue())
        ? Figures.estimate(result.validation().value())
        : Figures.significant(result.trueValue(), 6, result.validation().value().halfWidth());
  }
}
