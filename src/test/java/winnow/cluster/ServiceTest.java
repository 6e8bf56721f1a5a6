package winnow.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import winnow.Scripts;
import winnow.problem.Failure;
import winnow.study.Version;

class ServiceTest {
  @Test
  void aWorkerGuardsItsFolderAndSendsItsWarningsBack(@TempDir Path folder) throws Exception {
    Path study = Scripts.study(folder, "echo $1 > in; sleep 0.02; cat in", Scripts.ARGUMENTS);
    Messages.Task task =
        new Messages.Task("session", Files.readString(study), folder.toString(), Map.of());
    try (Service service = new Service(4, null)) {
      assertThat(Scripts.inParallel((x, random) -> ask(service, task, x).outputs()[0][0], 8))
          .isEqualTo(Scripts.upTo(8));
      assertThat(ask(service, task, new double[] {1}).warnings().values())
          .singleElement()
          .asString()
          .contains("isolate: true");
    }
  }

  private static Messages.Reply ask(Service service, Messages.Task task, double[] x)
      throws InterruptedException {
    Messages.Request request = new Messages.Request(task, new double[][] {x}, new long[] {1});
    return Messages.read(service.answer(Messages.write(request)), Messages.Reply.class);
  }

  @Test
  void aWorkerSendsEveryOutputBack(@TempDir Path folder) throws InterruptedException {
    String study =
        """
        winnow: 1
        solvers: [auto]
        problems:
          - variables: [{name: a, min: 0, max: 9}]
            formula: "twice = 2 * a\\nsquare = a * a"
            outputs: [twice, square]
        """;
    try (Service service = new Service(1, null)) {
      assertThat(
              ask(
                      service,
                      new Messages.Task("session", study, folder.toString(), Map.of()),
                      new double[] {3})
                  .outputs()[0])
          .containsExactly(6, 9);
    }
  }

  @Test
  void aWorkerOfAnotherProtocolIsRefusedByName() throws InterruptedException {
    try (Service service = new Service(1, null)) {
      Messages.Greeting own =
          Messages.read(service.answer(Messages.HELLO), Messages.Greeting.class);
      assertThat(own.mismatch()).isEmpty();
      assertThat(own.version())
          .as("what an earlier release compares")
          .isNotEqualTo(Version.number());
    }
    assertThat(new Messages.Greeting(Version.number(), 1).mismatch())
        .contains("with an earlier protocol", "with protocol 3");
    assertThat(new Messages.Greeting(Version.number() + " with protocol 4", 1).mismatch())
        .contains("protocol 4", "protocol 3");
  }

  @Test
  void theMessagesHaveTheFieldsOfProtocolThree() {
    assertThat(
            Stream.of(
                    Messages.Greeting.class,
                    Messages.Task.class,
                    Messages.Request.class,
                    Messages.Reply.class,
                    Failure.class)
                .flatMap(type -> Stream.of(type.getRecordComponents()))
                .map(field -> field.getType().getSimpleName() + " " + field.getName())
                .collect(Collectors.joining(", ")))
        .as("if these change, raise the protocol")
        .isEqualTo(
            "String version, int slots, String session, String study, String folder, Map digests,"
                + " Task task, double[][] points, long[] streams, String refusal, double[][]"
                + " outputs, Map failures, double seconds, Map warnings, String reason, String"
                + " details, boolean fatal");
  }
}
