package winnow.ui.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.feather.Feather;
import winnow.model.DataColumn;
import winnow.problem.Names;
import winnow.ui.common.App;
import winnow.ui.common.Choosers;
import winnow.ui.common.Ui;

/** One column of a CSV file that the formula can draw from. */
final class DataRow extends HBox {
  private static final double DECIMAL_WIDTH = 76;
  private static final double REMOVE_WIDTH = 28;

  private final TextField name;
  private final TextField file;
  private final ComboBox<String> column =
      Ui.explain(new ComboBox<>(), "Column", "The heading of the column");
  private final ComboBox<DataColumn.DecimalMark> decimal =
      Ui.explain(
          Choosers.choice(List.of(DataColumn.DecimalMark.values()), Names::of),
          "Decimal mark",
          "The decimal mark in the file, if Winnow cannot tell");

  DataRow(DataColumn given, Runnable onChange, Consumer<DataRow> onRemove) {
    name = Ui.explain(new TextField(given.name()), "Data name", "The name to use in draw(name)");
    file =
        Ui.explain(new TextField(given.file()), "CSV file", "The CSV file, from the folder below");
    column.setEditable(true);
    column.setValue(given.column());
    column.getEditor().setText(given.column());
    decimal.setValue(given.decimal());
    Stream.<ObservableValue<?>>of(
            name.textProperty(),
            file.textProperty(),
            column.getEditor().textProperty(),
            decimal.valueProperty())
        .forEach(input -> input.addListener((property, before, now) -> onChange.run()));
    arrange(
        this,
        name,
        file,
        column,
        decimal,
        Ui.tool(Feather.X, "Remove this data column", () -> onRemove.accept(this)));
  }

  /** Captions that line up with the fields of every row. */
  static HBox headings() {
    HBox line = new HBox();
    arrange(
        line,
        Ui.line("Name in draw()", "note"),
        Ui.line("File", "note"),
        Ui.line("Column", "note"),
        Ui.line("Decimals", "note"),
        new Region());
    return line;
  }

  /** Lists the file's columns of numbers, and takes the last unless one has been named. */
  void offerColumns(App app, Path folder) {
    DataColumn typed = read();
    app.inBackground(
        () -> typed.numericHeadings(folder),
        headings -> {
          String named = column.getEditor().getText();
          column.getItems().setAll(headings);
          String chosen =
              named.isBlank() && !headings.isEmpty() ? headings.get(headings.size() - 1) : named;
          column.setValue(chosen);
          column.getEditor().setText(chosen);
        });
  }

  DataColumn read() {
    String heading = column.getEditor().getText();
    return new DataColumn(
        name.getText().strip(),
        file.getText().strip(),
        (heading.isBlank() ? name.getText() : heading).strip(),
        decimal.getValue());
  }

  private static void arrange(
      HBox line, Region name, Region file, Region column, Region decimal, Region remove) {
    for (Region flexible : List.of(name, file, column)) {
      Ui.grow(flexible).setPrefWidth(60);
      flexible.setMinWidth(0);
    }
    decimal.setPrefWidth(DECIMAL_WIDTH);
    remove.setPrefWidth(REMOVE_WIDTH);
    line.setSpacing(4);
    line.getChildren().addAll(name, file, column, Ui.rigid(decimal), Ui.rigid(remove));
  }
}
