package winnow.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;
import winnow.Fixtures;
import winnow.store.ResultsFile;
import winnow.store.StudyReader;
import winnow.study.RunKey;
import winnow.study.RunResult;
import winnow.study.Study;

class RunScreenTest extends WindowTestBase {
  @Test
  void choosesRunsPausesStopsAndExports() throws IOException {
    pick("#problem-picker", "kandw");
    pick("#solver-picker", "aseda");
    awaitText("Buy two raw materials");
    fill("#field-budget", "100000000");
    clickOn("#run");
    await("some frames", () -> entry().frames().size() > 1);
    clickOn("#pause");
    awaitText("Paused.");
    clickOn("#stop");
    awaitText("Not validated.");
    RunResult result = entry().result();
    assertThat(result.key()).isEqualTo(new RunKey("KANDW3", "ASEDA", 1));
    assertThat(result.status()).isEqualTo(RunResult.Status.STOPPED);

    XYDataset truth = fx(() -> series("True value"));
    assertThat(truth.getYValue(0, truth.getItemCount(0) - 1))
        .isIn(result.trueValue(), result.trueValue() - 2613);
    assertThat(truth.getXValue(0, truth.getItemCount(0) - 1))
        .isEqualTo((double) result.replications());

    BufferedImage image = exportPng("convergence");
    assertThat(List.of(image.getWidth(), image.getHeight(), image.getRGB(0, 0) & 0xffffff))
        .containsExactly(1890, 1181, 0xffffff);
    assertThat(pixelsOf(image, 0xe69f00)).as("ASEDA's colour").isGreaterThan(200);

    nextFile = folder.resolve("data.csv");
    clickOn("#convergence-export");
    clickOn((Node node) -> node instanceof CheckBox box && "Search space".equals(box.getText()));
    press("Save data…");
    await("the data", () -> Files.exists(nextFile));
    assertThat(nextFile).content().contains("\na,Convergence", "\nb,\"Search space");
    press("Cancel");

    press("Validate");
    awaitText("95% interval");
  }

  @Test
  void watchingGivesTheResultOfFullSpeedAndTheTimelineGoesBack() {
    pick("#problem-picker", "lands");
    pick("#solver-picker", "fseda");
    clickOn("#run");
    awaitText("95% interval");
    RunResult watched = entry().result();
    clickOn("Full speed").clickOn("#run");
    await("the second run", () -> entry().result() != null && entry().result() != watched);
    assertThat(entry().result().x()).isEqualTo(watched.x());
    assertThat(fx(() -> series("#1 FSEDA").getItemCount(0))).isGreaterThan(100);

    interact(() -> card().chart().getXYPlot().getDomainAxis().setRange(0, 20_000));
    interact(() -> lookup("#timeline").queryAs(Slider.class).setValue(0.5));
    await(
        "the earlier moment",
        () ->
            series("True value").getXValue(0, series("True value").getItemCount(0) - 1) <= 15_000);
    assertThat(fx(() -> card().chart().getXYPlot().getDomainAxis().getUpperBound()))
        .as("the zoom survives")
        .isEqualTo(20_000);
  }

  @Test
  void aBadFieldOrPairingSaysWhyAndDisablesRun() {
    fill("#field-budget", "many");
    awaitText("\"many\" is not a whole number.");
    assertThat(lookup("#run").query().isDisabled()).isTrue();
    fill("#field-budget", "10.000");
    assertThat(fx(() -> window.runScreen().study().settings().get(Study.BUDGET))).isEqualTo(10_000);
    pick("#solver-picker", "saraga");
    awaitText("needs a probability objective");
    assertThat(lookup("#run").query().isDisabled()).isTrue();
  }

  @Test
  void everyControlHasANameAndATooltip() {
    pick("#solver-picker", "fseda");
    List<Control> controls =
        fx(
            () ->
                lookup(
                        (Node node) ->
                            (node instanceof ButtonBase
                                    || node instanceof TextField
                                    || node instanceof ComboBox
                                    || node instanceof Slider)
                                && node.isFocusTraversable()
                                && node.isVisible()
                                && !(node instanceof MenuButton)
                                && !(node.getParent() instanceof ComboBox))
                    .queryAllAs(Control.class)
                    .stream()
                    .toList());
    assertThat(controls)
        .hasSizeGreaterThan(25)
        .allSatisfy(
            control -> {
              assertThat(control.getAccessibleText()).as(control.toString()).isNotBlank();
              interact(
                  () ->
                      control.fireEvent(
                          new MouseEvent(
                              MouseEvent.MOUSE_ENTERED,
                              0,
                              0,
                              0,
                              0,
                              MouseButton.NONE,
                              0,
                              false,
                              false,
                              false,
                              false,
                              false,
                              false,
                              false,
                              false,
                              false,
                              false,
                              null)));
              assertThat(control.getTooltip()).as(control.toString()).isNotNull();
            });
  }

  @Test
  void aProgramRunsOnlyAfterTheUserAgreesAndInterruptedWorkIsOffered() {
    Fixtures.write(folder, "sim.sh", "touch ran; echo $1");
    Study study =
        StudyReader.read(
            Fixtures.write(
                folder,
                "study.yaml",
                "{budget: 30, solvers: [aseda], problems: [{name: Night job, variables: [{name: x,"
                    + " min: 0, max: 1}], command: [sh, sim.sh, '{x}']}]}"));
    try (ResultsFile killed = home().createUnsaved(study)) {
      home().noteRunning(killed.path(), true);
    }
    interact(window::offerToResume);
    awaitText("\"Night job\" was interrupted");
    await(
        "the offer to slide in",
        () ->
            lookup(
                    (Node node) ->
                        node instanceof Button button && "Resume".equals(button.getText()))
                .tryQuery()
                .isPresent());
    interact(
        () ->
            Platform.runLater(
                lookup(
                            (Node node) ->
                                node instanceof Button button && "Resume".equals(button.getText()))
                        .queryButton()
                    ::fire));
    awaitText("This study runs a program");
    assertThat(folder.resolve("ran")).doesNotExist();
    press("Run it");
    awaitText("95% interval");
    assertThat(home().interrupted()).isEmpty();
  }
}
