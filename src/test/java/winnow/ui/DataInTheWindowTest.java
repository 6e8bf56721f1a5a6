package winnow.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import javafx.scene.control.ComboBox;
import org.junit.jupiter.api.Test;
import winnow.Fixtures;
import winnow.Workbooks;

class DataInTheWindowTest extends WindowTestBase {
  @Test
  void theEditorOffersAWorkbooksSheetsAndTheirColumns() {
    nextFile =
        Workbooks.write(
            folder.resolve("shop.xlsx"), "Notes:About", "North:units;1", "South:sold;10;NA;20");
    clickOn("#new-problem");
    press("Add data from a CSV or Excel file");
    await("the first column", () -> shown("#data-column").equals("units"));
    ComboBox<String> sheet = lookup("#data-sheet").queryComboBox();
    assertThat(fx(sheet::getItems)).containsExactly("Notes", "North", "South");
    assertThat(fx(sheet::getValue)).isEqualTo("North");
    interact(() -> sheet.setValue("South"));
    await("that sheet's column", () -> shown("#data-column").equals("sold"));
    fill("#formula", "x + y + draw(data)");
    awaitText("1 missing cell of the column \"sold\" was skipped, in row 3");
    clickOn("#use-problem");
  }

  @Test
  void aStudysSkippedCellsAreReportedAndItsOffsetKeepsItsDigits() {
    Fixtures.write(folder, "d.csv", "v\n1000000250\nNA\n1000000250.5\n");
    Path study =
        Fixtures.write(
            folder,
            "study.yaml",
            """
            budget: 100
            solvers: [sprs]
            problems:
              - variables: [{name: x, min: 0, max: 0.01}]
                data: {v: {file: d.csv}}
                formula: draw(v) + x
            """);
    clickOn("Full speed");
    interact(() -> window.open(study, true));
    awaitText("1 missing cell of the column \"v\" was skipped");
    awaitText("95% interval: 1000000250.");
  }

  private String shown(String query) {
    return lookup(query).tryQuery().isEmpty()
        ? ""
        : lookup(query).queryComboBox().getEditor().getText();
  }
}
