package winnow.ui.compare;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.TextField;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import winnow.problem.InputException;
import winnow.problem.Parameter;
import winnow.study.BuiltinSpec;
import winnow.study.ProblemSpec;
import winnow.study.SolverSpec;
import winnow.ui.common.App;
import winnow.ui.common.Choosers;
import winnow.ui.common.Explanations;
import winnow.ui.common.Form;
import winnow.ui.common.FormView;
import winnow.ui.common.Ui;

/** The dialogs for one solver's or one built-in problem's settings in a comparison. */
final class SpecDialogs {
  private static final double WIDTH = 400;

  private final App app;
  private final TextField name = Ui.named("spec-name", new TextField());
  private final StringProperty error = new SimpleStringProperty("");

  SpecDialogs(App app) {
    this.app = app;
  }

  /** The solver as changed, or several if a parameter is swept. */
  Optional<List<SolverSpec>> editSolver(SolverSpec solver) {
    Form form = new Form(solver.settings());
    ComboBox<Parameter<?>> swept =
        Ui.named(
            "sweep-parameter",
            Ui.explain(
                Choosers.choice(solver.type().parameters(), Parameter::label),
                "Parameter to sweep",
                "The parameter that takes several values"));
    TextField values =
        Ui.named(
            "sweep-values",
            Ui.explain(
                Ui.grow(new TextField()),
                "Values to sweep",
                "Values separated by spaces or semicolons. Each becomes a solver of its own."));
    values
        .promptTextProperty()
        .bind(
            swept
                .valueProperty()
                .map(Parameter::domain)
                .map(
                    domain ->
                        (domain.choices().isEmpty() ? "values from " : "") + domain.describe()));
    Node sweep =
        Ui.shownIf(
            new SimpleBooleanProperty(!swept.getItems().isEmpty()),
            Ui.column(Ui.heading("Sweep one parameter"), Ui.styled(Ui.row(swept, values), "form")));
    return ask(
        solver.type().name(),
        solver.label(),
        solver.type().summary(),
        form,
        sweep,
        List.of(swept.valueProperty(), values.textProperty()),
        () -> {
          SolverSpec changed =
              new SolverSpec(name.getText().strip(), solver.type(), form.settings());
          return values.getText().isBlank()
              ? List.of(changed)
              : changed.sweep(swept.getValue().name(), split(values.getText(), swept.getValue()));
        });
  }

  Optional<ProblemSpec> editBuiltin(BuiltinSpec problem) {
    Form form = new Form(problem.settings());
    return ask(
        problem.builtin().name(),
        problem.label(),
        problem.description() + " " + Explanations.of(problem.objective()),
        form,
        new Region(),
        List.of(),
        () -> {
          ProblemSpec changed = problem.with(name.getText().strip(), form.settings());
          changed.space();
          return changed;
        });
  }

  /** A comma separates values unless it can be a decimal one, as in "0,1 0,5". */
  private static List<String> split(String text, Parameter<?> parameter) {
    boolean decimalCommas =
        parameter.domain().type() == Parameter.Type.REAL && text.strip().matches(".*[;\\s].*");
    return Stream.of(text.strip().split(decimalCommas ? ",?[;\\s]+" : "[,;\\s]+", 0))
        .distinct()
        .toList();
  }

  private <T> Optional<T> ask(
      String title,
      String label,
      String about,
      Form form,
      Node extra,
      List<ObservableValue<?>> inputs,
      Supplier<T> result) {
    name.setText(label);
    Runnable check =
        () -> {
          try {
            Objects.requireNonNull(result.get());
            error.set(name.getText().isBlank() ? "It needs a name." : "");
          } catch (InputException e) {
            error.set(e.getMessage());
          }
        };
    Stream.concat(inputs.stream(), Stream.of(name.textProperty(), form.settingsProperty()))
        .forEach(input -> input.addListener((property, before, now) -> check.run()));
    VBox content =
        Ui.column(
            Ui.muted(about),
            Ui.styled(
                Ui.row(Ui.caption("Name", name, "Its name in charts and tables"), Ui.grow(name)),
                "form"),
            new FormView(form),
            extra,
            Ui.error(error));
    content.setPrefWidth(WIDTH);
    content.setPadding(new Insets(0, 10, 30, 0));
    Dialog<ButtonType> dialog =
        app.prompts().dialog(title, Ui.scroll(content), ButtonType.OK, ButtonType.CANCEL);
    dialog
        .getDialogPane()
        .lookupButton(ButtonType.OK)
        .disableProperty()
        .bind(error.isNotEmpty().or(form.validProperty().not()));
    return dialog.showAndWait().filter(ButtonType.OK::equals).map(agreed -> result.get());
  }
}
