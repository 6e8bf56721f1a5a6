package winnow.ui;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.control.Labeled;
import org.junit.jupiter.api.Test;
import winnow.Fixtures;
import winnow.store.StudyWriter;

class IsolateControlTest extends WindowTestBase {
  @Test
  void theTestFindsAScratchFileAndTheCheckBoxCuresIt() {
    nextFile = Fixtures.write(folder, "sim.sh", "echo $1 > input.txt; read x < input.txt; echo $x");
    clickOn("#new-problem");
    press("Program");
    clickNamed("Choose a script");
    await("a valid problem", () -> !lookup("#test").query().isDisabled());
    clickOn("#test");
    awaitText("The program rewrites \"input.txt\"");
    awaitText("on 1 core.");
    clickOn("#isolate").clickOn("#test");
    awaitText("replications worked");
    assertThat(fx(() -> lookup("#test-warnings").<Labeled>query().getText())).isEmpty();
    clickOn("#use-problem");
    await("the problem to be chosen", () -> window.runScreen().study().name().equals("My problem"));
    assertThat(StudyWriter.toYaml(fx(() -> window.runScreen().study()))).contains("isolate: true");
  }
}
