package winnow.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import javafx.application.Platform;
import javafx.scene.control.MenuBar;
import javafx.scene.control.TableCell;
import javafx.scene.control.ToggleButton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winnow.Fixtures;
import winnow.analysis.Comparison;
import winnow.study.RunResult;
import winnow.ui.run.RunEntry;

class CompareScreenTest extends WindowTestBase {
  @ParameterizedTest
  @CsvSource({
    "FSEDA vs ASEDA, Heavy-tailed noise, FSEDA is clearly better than ASEDA, 80, 0x1f83c4",
    "SNM-Q variants, Inventory, Nelder-Mead is clearly behind, 240, 0xd55e00"
  })
  void aPresetRunsThroughToAnExportedPng(
      String preset, String problem, String verdict, int runs, int color) throws IOException {
    await(
        "the examples",
        () -> !lookup(".menu-bar").queryAs(MenuBar.class).getMenus().get(1).getItems().isEmpty());
    clickOn("_Examples").clickOn(preset);
    awaitRuns(runs);
    clickOn(lookup("#sections").lookup(problem).queryAs(ToggleButton.class));
    awaitText(verdict);
    assertThat(pixelsOf(exportPng("chart-0"), color)).isGreaterThan(500);
  }

  @Test
  void sweepsAddsRunsSavesReopensAndDrillsDown() {
    clickOn("Compare");
    fill("#field-runs", "2");
    fill("#field-budget", "1000");
    clickNamed("Settings of ASEDA");
    await("the dialog", () -> lookup("#sweep-values").tryQuery().isPresent());
    fill("#sweep-values", "mean, median");
    press("OK");
    clickOn("#run");
    awaitRuns(6);
    awaitText("too few runs");
    List<RunResult> first = fx(() -> comparison().results());
    assertThat(fx(() -> comparison().solvers()))
        .containsExactly("FSEDA", "ASEDA estimator=mean", "ASEDA estimator=median");

    fill("#field-runs", "3");
    press("Add runs");
    awaitRuns(9);
    assertThat(fx(() -> comparison().results())).containsAll(first);

    List<RunResult> all = fx(() -> comparison().results());
    fill("#solved-gap", "12345");
    awaitText("Solved: a gap below 12345.");
    assertThat(fx(() -> comparison().results())).isEqualTo(all);

    nextFile = folder.resolve("kept.winnow");
    interact(() -> Platform.runLater(() -> window.compareScreen().model().release()));
    awaitText("have not been saved");
    press("Save…");
    await("the results to be let go", () -> window.compareScreen().model().shown().isEmpty());
    assertThat(home().subfolder("unsaved")).isEmptyDirectory();
    interact(() -> window.open(nextFile, false));
    awaitRuns(9);

    clickOn(lookup("#pages").lookup("Runs").queryAs(ToggleButton.class));
    awaitText("done");
    doubleClickOn(lookup("#table-2").lookup("done").queryAs(TableCell.class));
    await(
        "the run's frames",
        () ->
            window
                .runScreen()
                .model()
                .current()
                .filter(entry -> !entry.frames().isEmpty())
                .isPresent());
    RunEntry entry = window.runScreen().model().current().orElseThrow();
    assertThat(entry.frames().get(entry.frames().size() - 1).snapshot().answer())
        .isEqualTo(entry.result().x());
    awaitText("95% interval");
    press("Explain");
    awaitText("each left out in turn");
  }

  @Test
  void anEditReachesBothScreensAndNeverLeavesAnOldCopy() {
    clickOn("#new-problem");
    press("Use this problem");
    clickOn("Compare");
    pick("#add-problem", "My problem");
    await("the problem", () -> window.compareScreen().study().problems().size() == 2);
    clickNamed("Settings of My problem");
    await("the editor", () -> lookup("#formula").tryQuery().isPresent());
    fill("#problem-name", "Renamed");
    fill("#variable-max-0", "77");
    press("Use this problem");
    await("the edit", () -> window.runScreen().study().name().equals("Renamed"));
    assertThat(
            fx(
                () ->
                    List.of(
                        window.runScreen().study().problem("Renamed"),
                        window.compareScreen().study().problem("Renamed"))))
        .allSatisfy(
            problem -> {
              assertThat(problem.space().variables().get(0).max()).isEqualTo(77);
              assertThat(problem.budget()).isNull();
            });
    assertThat(home().subfolder("problems").toFile().list())
        .singleElement()
        .asString()
        .startsWith("Renamed");
  }

  @Test
  void removingASolverKeepsTheOtherRunsAndACrashWouldOfferThem() {
    clickOn("Compare");
    fill("#field-runs", "2");
    fill("#field-budget", "1000");
    clickOn("#run");
    awaitRuns(4);
    List<Double> times =
        fx(
            () ->
                comparison().problems().get(0).scored("FSEDA").stream()
                    .map(RunResult::seconds)
                    .toList());
    clickNamed("Remove ASEDA");
    awaitText("keeps the 2 runs");
    clickOn("#run");
    press("Discard");
    awaitRuns(2);
    assertThat(fx(() -> comparison().results())).extracting(RunResult::seconds).isEqualTo(times);

    interact(window.compareScreen().model()::close);
    interact(window::offerToResume);
    awaitText("were not saved, but they are still there");
  }

  @Test
  void aDamagedFileGetsAMessage() {
    interact(() -> window.open(Fixtures.write(folder, "bad.winnow", "not a database"), false));
    awaitText("is not a Winnow results file");
    assertThat(folder.resolve("bad.winnow")).hasContent("not a database");
  }

  private Comparison comparison() {
    return window.compareScreen().model().shown().orElseThrow().comparison();
  }

  private void awaitRuns(int count) {
    await(
        count + " runs",
        () ->
            !window.compareScreen().activity().isBusy()
                && window.compareScreen().model().shown().isPresent()
                && comparison().results().size() == count);
  }
}
