package winnow.model.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import winnow.Fixtures;
import winnow.problem.InputException;

class OtherSystemsTest {
  @Test
  void aWindowsCommandsArgumentsAreQuotedAndKeptOffTheCommandLine() {
    ProcessBuilder builder =
        new ProcessBuilder("C:\\a (b)\\run.BAT", "-1.5", "R&D", "%PATH%", "a=b,c", "", "D:\\in\\");

    WindowsCommands.adapt(builder);
    assertThat(builder.command()).endsWith("/d", "/v:off", "/c", "%WINNOW_COMMAND%").hasSize(5);
    assertThat(builder.environment().get("WINNOW_COMMAND"))
        .isEqualTo("\"C:\\a (b)\\run.BAT\" -1.5 \"R&D\" \"%PATH%\" \"a=b,c\" \"\" D:\\in\\");
  }

  @Test
  void whatABatchFileCannotTakeIsRefused() {
    assertThatThrownBy(() -> WindowsCommands.adapt(new ProcessBuilder("a.cmd", "5\" pipe")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("double quote");
    ProcessBuilder onAShare = new ProcessBuilder("a.cmd").directory(new File("\\\\server\\share"));
    assertThatThrownBy(() -> WindowsCommands.adapt(onAShare)).hasMessageContaining("drive letter");
  }

  @Test
  void aBatchFileTakesNoLongerLineThanItsInterpreter() {
    ProcessBuilder longest = new ProcessBuilder("a.cmd", "1".repeat(8185));
    WindowsCommands.adapt(longest);
    assertThat(longest.environment().get("WINNOW_COMMAND")).hasSize(8191);
    assertThatThrownBy(() -> WindowsCommands.adapt(new ProcessBuilder("a.cmd", "1".repeat(8186))))
        .hasMessageContainingAll("8,192 characters", "at most 8,191", "template");
  }

  @Test
  void aProgramsQuotesAreEscapedAndItsOtherBackslashesAreNot() {
    ProcessBuilder builder =
        new ProcessBuilder("C:\\a\\sim.exe", "{\"n\": 3}", "\"whole\"", "a\\\"b", "D:\\in\\");
    WindowsCommands.adapt(builder);
    assertThat(builder.command())
        .containsExactly(
            "C:\\a\\sim.exe", "{\\\"n\\\": 3}", "\\\"whole\\\"", "a\\\\\\\"b", "D:\\in\\");
  }

  @Test
  void pythonIsTheFirstNameThatWorks(@TempDir Path folder) {
    Path standIn = Fixtures.write(folder, "python", "#!/bin/sh\nexit 49");
    Path working = Fixtures.write(folder, "py", "#!/bin/sh\nexec python3 \"$@\"");
    List.of(standIn, working).forEach(file -> file.toFile().setExecutable(true));
    assertThat(
            Python.firstWorking(
                List.of(folder + "/absent", standIn.toString(), working.toString())))
        .isEqualTo(working.toString());
  }
}
