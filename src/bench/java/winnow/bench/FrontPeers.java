package winnow.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Scanner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import winnow.problem.RandomStream;
import winnow.sampling.Compromise;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.sampling.Visit;
import winnow.solver.Solver;
import winnow.stats.Distributions;
import winnow.surrogate.Domain;
import winnow.surrogate.GaussianProcess;
import winnow.surrogate.JointPrediction;
import winnow.surrogate.Reading;

/**
 * Optuna's ways with two objectives. Each spreads the budget evenly over some trials, and answers
 * with those that no other trial dominates.
 */
final class FrontPeers {
  private static final String ASK_AND_TELL =
      """
      import sys, optuna
      optuna.logging.set_verbosity(optuna.logging.ERROR)
      sampler = getattr(optuna.samplers, sys.argv[1])(seed=int(sys.argv[3]))
      study = optuna.create_study(directions=["minimize"] * 2, sampler=sampler)
      while True:
          trial = study.ask()
          print(*(trial.suggest_float(f"x{k}", 0, 1) for k in range(int(sys.argv[2]))), flush=True)
          study.tell(trial, [float(value) for value in input().split()])
      """;

  private static final int FIRST_TRIALS = 10;
  private static final int DRAWS = 150;

  private FrontPeers() {}

  /** One of the samplers of the Optuna that {@code python3} can import. */
  static Solver optuna(String name, int trials) {
    return sampler -> {
      try {
        Process python =
            new ProcessBuilder(
                    "python3",
                    "-c",
                    ASK_AND_TELL,
                    name,
                    "" + sampler.space().dimension(),
                    "" + sampler.random().nextInt(1 << 30))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
          Scanner asked = new Scanner(python.getInputStream(), StandardCharsets.UTF_8);
          PrintStream told =
              new PrintStream(python.getOutputStream(), true, StandardCharsets.UTF_8);
          spend(
              sampler,
              trials,
              seen -> {
                if (!seen.isEmpty()) {
                  double[] losses = Compromise.of(seen.get(seen.size() - 1)).losses();
                  told.println(losses[0] + " " + losses[1]);
                }
                return Stream.of(asked.nextLine().split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
              });
        } finally {
          python.destroyForcibly();
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  /** A stand-in for its GP sampler: the expected gain in hypervolume, on Winnow's own processes. */
  static Solver expectedGain(int trials) {
    return sampler -> {
      RandomStream random = sampler.random();
      int n = sampler.space().dimension();
      GaussianProcess[] models = new GaussianProcess[2];
      spend(
          sampler,
          trials,
          seen -> {
            if (seen.size() < FIRST_TRIALS) {
              return random.uniforms(n);
            }
            List<Compromise> all = seen.stream().map(Compromise::of).toList();
            List<Compromise> front = Compromise.PARETO.front(all);
            List<double[]> draws =
                IntStream.range(0, DRAWS)
                    .mapToObj(
                        i ->
                            i % 4 == 0
                                ? random.uniforms(n)
                                : Arrays.stream(front.get(random.nextInt(front.size())).position())
                                    .map(
                                        at ->
                                            Math.max(
                                                0,
                                                Math.min(
                                                    1, random.normal(at, Math.pow(0.3, i % 4)))))
                                    .toArray())
                    .toList();
            double[][][] beliefs = new double[2][][];
            double[] corner = new double[2];
            for (int k : new int[] {0, 1}) {
              List<Reading> readings =
                  seen.stream().map(visit -> visit.objectives().get(k)).toList();
              boolean refit =
                  seen.size() % (seen.size() < 60 ? FIRST_TRIALS : 4 * FIRST_TRIALS) == 0;
              models[k] =
                  refit
                      ? GaussianProcess.fit(
                          readings,
                          Domain.of(n, i -> false),
                          sampler.space().start(),
                          models[k],
                          false)
                      : models[k].on(readings);
              JointPrediction belief = models[k].predict(draws);
              beliefs[k] =
                  IntStream.range(0, DRAWS)
                      .mapToObj(
                          i ->
                              new double[] {
                                models[k].mean(draws.get(i)),
                                belief.unit(i) * Math.sqrt(belief.variance(i))
                              })
                      .toArray(double[][]::new);
              DoubleSummaryStatistics range =
                  readings.stream().mapToDouble(Reading::mean).summaryStatistics();
              corner[k] = range.getMax() + 0.1 * (range.getMax() - range.getMin());
            }
            double[] gains =
                IntStream.range(0, DRAWS)
                    .mapToDouble(i -> gain(front, corner, beliefs[0][i], beliefs[1][i]))
                    .toArray();
            return draws.get(Math.max(0, new ArrayRealVector(gains, false).getMaxIndex()));
          });
    };
  }

  private static void spend(Sampler sampler, int most, Function<List<Visit>, double[]> next) {
    List<Visit> seen = new ArrayList<>();
    sampler.listen(seen::add);
    for (long left = Math.min(most, sampler.budget()); left > 0; left--) {
      sampler.observe(
          sampler.candidate(next.apply(seen)),
          (int) (sampler.remaining() / left),
          Purpose.NEW_POINTS);
    }
    sampler
        .progress()
        .recommend(Compromise.best(seen.stream().map(Compromise::of).toList(), List.of()));
  }

  /** Strip by strip, for two independent normal beliefs. */
  private static double gain(
      List<Compromise> front, double[] corner, double[] first, double[] second) {
    double gain = 0;
    double before = 0;
    for (int i = 0; i <= front.size(); i++) {
      double upTo = shortfall(i < front.size() ? front.get(i).losses()[0] : corner[0], first);
      gain +=
          (upTo - before) * shortfall(i == 0 ? corner[1] : front.get(i - 1).losses()[1], second);
      before = upTo;
    }
    return gain;
  }

  private static double shortfall(double level, double[] belief) {
    double z = (level - belief[0]) / belief[1];
    return belief[1]
        * (z * Distributions.normalCdf(z) + Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI));
  }
}
