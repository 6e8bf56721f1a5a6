package winnow;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.Simulator;
import winnow.store.StudyReader;

/** Short ways to make a problem of a shell script, and to call it. */
public final class Scripts {
  /** The keys for a script that is given x and the seed. */
  public static final String ARGUMENTS = "command: [sh, sim.sh, '{x}', '{seed}']";

  /** The keys for a script that reads the seed and x from its input. */
  public static final String LINES = "command: [sh, sim.sh], protocol: lines";

  public static final int FIRST_SEED = 1_234_500;

  private Scripts() {}

  /** Writes sim.sh, and a study of it with one variable, x, and some more keys of its problem. */
  public static Path study(Path folder, String script, String keys) {
    Fixtures.write(folder, "sim.sh", script + "\n");
    return Fixtures.write(
        folder,
        "study.yaml",
        "{budget: 60, validation: 6, solvers: [auto], problems: [{name: p, variables: [{name: x,"
            + " min: -10, max: 100}], "
            + keys
            + "}]}");
  }

  public static Problem problem(Path folder, String script, String keys) {
    return StudyReader.read(study(folder, script, keys)).problems().get(0).build(folder);
  }

  /** The output at a point, with a seed that goes with it. */
  public static double call(Problem problem, int x) throws Exception {
    return problem.simulator().simulate(new double[] {x}, new RandomStream(FIRST_SEED + x));
  }

  /** The outputs at 0, 1, 2 and so on, asked for four at a time. */
  public static List<Double> inParallel(Problem problem, int count) {
    return inParallel((x, random) -> call(problem, (int) x[0]), count);
  }

  public static List<Double> inParallel(Simulator simulator, int count) {
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      return IntStream.range(0, count)
          .mapToObj(x -> CompletableFuture.supplyAsync(() -> output(simulator, x), pool))
          .toList()
          .stream()
          .map(CompletableFuture::join)
          .toList();
    } finally {
      pool.shutdownNow();
    }
  }

  /** What {@link #inParallel} gives for a script that prints its x. */
  public static List<Double> upTo(int count) {
    return IntStream.range(0, count).mapToObj(x -> (double) x).toList();
  }

  /** The names in a folder. */
  public static List<String> names(Path folder) {
    try (var entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double output(Simulator simulator, int x) {
    try {
      return simulator.simulate(new double[] {x}, new RandomStream(FIRST_SEED));
    } catch (Exception e) {
      throw new CompletionException(e);
    }
  }
}
