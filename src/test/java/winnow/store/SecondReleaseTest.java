package winnow.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import winnow.Fixtures;

/**
 * Runs of the second release's {@code auto} that were stopped after 70 of their 120 replications.
 */
class SecondReleaseTest {
  private static final Path STORED = Path.of("src/test/resources/winnow/store/release-2");

  @TempDir Path folder;

  /** The cheapest setting that meets the limit is a = 60 and b = 20, for 100. */
  @Test
  void aRunUnderALimitGoesOnFromItsReplications() throws IOException {
    JsonNode run = resume("limited.winnow");
    assertThat(run.get("estimate").asDouble()).isBetween(100.0, 104.0);
    assertThat(Fixtures.lines(folder.resolve("calls")))
        .hasSize(run.get("replications").asInt() - 70 + 10);
  }

  @Test
  void aTradeOffGoesOnFromItsReplications() throws IOException {
    assertThat(resume("front.winnow").get("front").size()).isGreaterThan(14);
  }

  private JsonNode resume(String name) throws IOException {
    Files.copy(STORED.resolve("sim.sh"), folder.resolve("sim.sh"));
    Path file = Files.copy(STORED.resolve(name), folder.resolve(name));
    JsonNode run = Fixtures.cli(folder, "resume", file, "--json").firstRun();
    assertThat(run.get("status").asText()).isEqualTo("done");
    assertThat(run.get("message").asText()).contains("continued from 70 stored");
    assertThat(run.get("replications").asInt()).isBetween(115, 120);
    return run;
  }
}
