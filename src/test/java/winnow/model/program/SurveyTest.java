package winnow.model.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winnow.Scripts;
import winnow.gate.RunControl;
import winnow.model.Output;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.stats.Figures;
import winnow.store.StudyReader;
import winnow.study.CustomSpec;
import winnow.study.ModelTest;

class SurveyTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "arguments#echo x = 1; echo At TEMP = 27; echo wait = 3.5#wait 3.5, TEMP 27",
        "arguments#echo 'Mean wait: 3 s'; echo 'Max  wait: 9 s'#wait 9, mean_wait 3",
        "arguments#echo 'v(out) = -1e-3'; echo 'Calls lost   4'#v_out -0.001, calls_lost 4",
        "arguments#echo '{\"kpi\": {\"wait\": 3}, \"ok\": true, \"id\": \"a\"}'#kpi.wait 3, ok 1",
        "arguments#echo 3 4; echo lost: 5 > s$WINNOW_SEED.txt#output1 3, output2 4, lost 5",
        "arguments#printf 'x,wait,lost\\n1,2,3\\n1,4,5\\n' > out.csv#wait 4, lost 5",
        "lines#while read s x; do echo wait=3 lost=4; done#wait 3, lost 4",
        "nomad#echo 3 4#output1 3, output2 4",
        "dakota#printf '3 mass\\n4 stress\\n' > $2#mass 3, stress 4"
      })
  void whatIsOfferedIsFoundAgainUnderAnyName(String protocol, String script, String offered)
      throws Exception {
    CustomSpec spec =
        (CustomSpec)
            StudyReader.read(
                    Scripts.study(
                        folder,
                        script,
                        "command: [sh, sim.sh], isolate: true, protocol: " + protocol))
                .problems()
                .get(0);
    List<Offer> offers = ModelTest.preview(spec, folder, new RunControl()).orElseThrow().offers();
    assertThat(
            offers.stream()
                .map(offer -> offer.name() + " " + Figures.exact(offer.value()))
                .collect(Collectors.joining(", ")))
        .isEqualTo(offered);
    ProgramModel program = (ProgramModel) spec.model();
    for (String prefix : List.of("", "my_")) {
      List<Output> outputs =
          offers.stream()
              .map(
                  offer ->
                      new Output(
                          prefix + offer.name(),
                          offer.file(),
                          offer.patternAs(prefix + offer.name())))
              .toList();
      Problem.Resident simulator =
          new ProgramModel(
                  program.command(),
                  program.protocol(),
                  30,
                  true,
                  Wrapper.USUAL,
                  outputs,
                  List.of())
              .open(spec.space(), folder);
      assertThat(simulator.outputs(new double[] {1}, new RandomStream(5)))
          .containsExactly(offers.stream().mapToDouble(Offer::value).toArray());
      simulator.close();
    }
  }
}
