package winnow.solver.cma;

import java.util.List;
import java.util.stream.Stream;
import winnow.problem.Parameter;
import winnow.problem.Settings;
import winnow.sampling.Candidate;
import winnow.sampling.Layout;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.solver.Solver;
import winnow.solver.SolverType;
import winnow.stats.Tally;

/** CMA-ES (Hansen) with one replication for each point and no restarts. It recommends its mean. */
public final class CmaEs implements Solver {
  private static final double SMALLEST_DEVIATION = 1e-15;
  private static final Parameter<Integer> POPULATION =
      Parameter.integer(
          "population",
          "Population",
          4,
          100_000,
          "Points in each generation. By default 4 + 3 ln(dimension); under noise, 3 to 10 times"
              + " that does better.");
  private static final Parameter<Double> STEP =
      Parameter.real(
              "step",
              "First step",
              1e-6,
              0.5,
              "The first standard deviation, as a share of each variable's range.")
          .withDefault(0.25);

  public static final SolverType TYPE =
      new SolverType(
          "cma-es",
          "CMA-ES",
          "The standard evolution strategy, which learns the shape of the landscape from ranks. The"
              + " modern baseline.",
          List.of(POPULATION, STEP),
          CmaEs::new);

  private final Settings settings;

  private CmaEs(Settings settings) {
    this.settings = settings;
  }

  @Override
  public boolean extrapolates() {
    return true;
  }

  @Override
  public void search(Sampler sampler) {
    Cma cma =
        new Cma(
            sampler.space().start(),
            settings.get(STEP) * sampler.space().reach(),
            settings.find(POPULATION).orElse(Cma.usualPopulation(sampler.space().dimension())));
    sampler.progress().explain("Drawing a generation, and adapting its spread");
    while (sampler.hasBudget() && cma.largestDeviation() > SMALLEST_DEVIATION) {
      double[][] drawn = cma.draw(sampler.random());
      List<Candidate> generation = Stream.of(drawn).map(sampler::candidate).toList();
      double[] values =
          Stream.of(sampler.observe(generation, sampler.newScenarios(1), Purpose.NEW_POINTS))
              .mapToDouble(observed -> observed[0])
              .toArray();
      cma.update(
          drawn, generation.stream().map(Candidate::position).toArray(double[][]::new), values);
      sampler.progress().show(generation, Layout.POPULATION);
      sampler.progress().recommend(sampler.candidate(cma.mean()), Tally.of(values).mean());
    }
  }
}
