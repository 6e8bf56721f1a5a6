package winnow.ui.run;

import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import winnow.ui.widget.Buttons;
import winnow.ui.widget.Layouts;
import winnow.ui.widget.Texts;

/** Buttons that step along a front, around a label that says where one is. */
final class FrontStepper {
  private FrontStepper() {}

  static Node of(RunHistory history) {
    Label place = Layouts.named("front-point", Texts.line(""));
    Button back =
        Layouts.named(
            "previous-point",
            Buttons.tool(
                Feather.CHEVRON_LEFT, "The previous point of the front", () -> step(history, -1)));
    Button forth =
        Layouts.named(
            "next-point",
            Buttons.tool(
                Feather.CHEVRON_RIGHT, "The next point of the front", () -> step(history, 1)));
    ObservableValue<String> text =
        history.revision.map(
            revision ->
                history
                    .current()
                    .map(RunEntry::result)
                    .filter(result -> !result.front().isEmpty())
                    .map(
                        result ->
                            (history.chosenPoint(result) + 1)
                                + " of "
                                + result.front().points().size())
                    .orElse(""));
    place.textProperty().bind(text);
    return Layouts.shownIf(
        text.map(shown -> !shown.isEmpty()),
        Layouts.styled(new HBox(back, place, forth), "stepper"));
  }

  private static void step(RunHistory history, int by) {
    history
        .current()
        .map(RunEntry::result)
        .ifPresent(
            result ->
                history.frontPoint.set(
                    Math.floorMod(
                        history.chosenPoint(result) + by, result.front().points().size())));
  }
}
