package winnow.solver.saraga;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import winnow.problem.Parameter;
import winnow.problem.RandomStream;
import winnow.problem.Settings;
import winnow.sampling.Candidate;
import winnow.sampling.Layout;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.solver.Positions;
import winnow.solver.Solver;
import winnow.solver.SolverType;

/**
 * SARAGA (Lee et al., 2022): a genetic algorithm with dynamic resampling, a kernel surrogate and a
 * final race; and its naive baseline.
 *
 * <p>The paper leaves the genetic operators and the race's sizes open. Its race runs beyond the
 * budget; ours comes out of it.
 */
public final class Saraga implements Solver {
  private static final double ELITE_SHARE = 0.1;
  private static final double MUTATION = 0.1;
  private static final int RACE_RESERVE = 400;
  private static final int NAIVE_BATCH = 50;

  private static final Parameter<Integer> POPULATION =
      Parameter.integer(
          "population",
          "Population",
          4,
          10_000,
          "Points in each generation. By default 100, and fewer on a small budget.");
  private static final Parameter<Double> RADIUS =
      Parameter.real(
              "radius",
              "Surrogate radius",
              0,
              100,
              "Trials within this distance, as a share of a variable's range, count towards a"
                  + " point's score. 0 turns the surrogate off.")
          .withDefault(0.25);
  private static final Parameter<Integer> MOST =
      Parameter.integer(
              "maxTrials",
              "Most trials",
              1,
              100_000,
              "Re-sampling stops at this many trials for a point (n_max).")
          .withDefault(25);
  private static final Parameter<Integer> STEP =
      Parameter.integer(
              "sampleSize",
              "Trials at a time",
              1,
              10_000,
              "The trials that a point gets in one step (n0).")
          .withDefault(1);
  private static final Parameter<Integer> FINALISTS =
      Parameter.integer("finalists", "Finalists", 1, 1000, "The points in the final race.")
          .withDefault(20);
  private static final Parameter<Integer> FINAL_TRIALS =
      Parameter.integer(
              "finalTrials",
              "Most trials in the race",
              1,
              100_000,
              "The race stops at this many trials for a point.")
          .withDefault(100);
  private static final Parameter<Integer> NAIVE_TRIALS =
      Parameter.integer(
          "trials",
          "Trials per point",
          1,
          100_000,
          "The trials for each random point. By default 100, and fewer on a small budget.");

  public static final SolverType TYPE =
      new SolverType(
          "saraga",
          "SARAGA",
          "A genetic algorithm that tries a point again only while it might be the best. For"
              + " pass/fail simulations only.",
          List.of(POPULATION, RADIUS, MOST, STEP, FINALISTS, FINAL_TRIALS),
          SolverType.Takes.A_PROBABILITY,
          Saraga::new);
  public static final SolverType NAIVE =
      new SolverType(
          "saraga-naive",
          "SARAGA naive",
          "Random points with equal trials. The baseline for SARAGA, for pass/fail simulations"
              + " only.",
          List.of(NAIVE_TRIALS),
          SolverType.Takes.A_PROBABILITY,
          settings -> sampler -> naiveSearch(sampler, settings));

  private final Settings settings;

  private Saraga(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void search(Sampler sampler) {
    Store store = new Store(sampler, settings.get(MOST));
    int size =
        settings.find(POPULATION).orElse(Positions.affordable(100, sampler.budget() / 20, 4));
    sampler.spendAllBut(
        Math.min(RACE_RESERVE, sampler.budget() / 8),
        () -> {
          List<Solution> population =
              sampler.firstPopulation(size).stream().map(store::recordOf).toList();
          while (sampler.hasBudget()) {
            sampler.progress().explain("Trying a generation");
            store.test(population, settings.get(STEP), Purpose.NEW_POINTS);
            sampler
                .progress()
                .show(
                    population.stream().map(solution -> solution.candidate).toList(),
                    Layout.POPULATION);
            sampler.progress().explain("Re-sampling the points that might be the best");
            store.resample(settings.get(STEP));
            sampler.progress().recommend(store.leader().candidate);
            population = breed(sampler, store, rank(store, population));
          }
        });
    race(sampler, store);
  }

  private List<Solution> rank(Store store, List<Solution> population) {
    double[] scores = store.surrogate(population, settings.get(RADIUS));
    return IntStream.range(0, scores.length)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(i -> -scores[i])
                .thenComparingLong(i -> -population.get(i).trials)
                .thenComparingLong(i -> -population.get(i).number))
        .map(population::get)
        .toList();
  }

  /** Elites, then children of two binary tournaments by uniform crossover and Gaussian mutation. */
  private static List<Solution> breed(Sampler sampler, Store store, List<Solution> ranked) {
    RandomStream random = sampler.random();
    int size = ranked.size();
    List<Solution> next = new ArrayList<>(ranked.subList(0, (int) Math.ceil(ELITE_SHARE * size)));
    while (next.size() < size) {
      List<Solution> parents =
          Stream.generate(() -> ranked.get(Math.min(random.nextInt(size), random.nextInt(size))))
              .limit(2)
              .toList();
      double[] child = new double[sampler.space().dimension()];
      for (int i = 0; i < child.length; i++) {
        child[i] =
            parents.get(random.nextInt(2)).candidate.position()[i]
                + (random.bernoulli(1.0 / child.length) ? random.normal(0, MUTATION) : 0);
      }
      next.add(
          parents.stream()
              .filter(parent -> Arrays.equals(parent.candidate.position(), child))
              .findFirst()
              .orElseGet(() -> store.recordOf(sampler.candidate(child))));
    }
    return next;
  }

  private void race(Sampler sampler, Store store) {
    sampler.progress().explain("Racing the best points");
    List<Solution> field = new ArrayList<>(store.best(settings.get(FINALISTS)));
    int most = settings.get(FINAL_TRIALS);
    while (!field.isEmpty()) {
      sampler.progress().recommend(field.get(0).candidate);
      sampler
          .progress()
          .show(field.stream().map(solution -> solution.candidate).toList(), Layout.POPULATION);
      List<Solution> unfinished =
          field.stream().filter(solution -> solution.trials < most).toList();
      if (field.size() == 1 || unfinished.isEmpty()) {
        return;
      }
      store.test(unfinished, settings.get(STEP), Purpose.SELECTION);
      field.sort(Solution.BEST_FIRST);
      Solution last = field.get(field.size() - 1);
      if (field.get(0).rate() - last.rate() > Math.hypot(field.get(0).error(), last.error())) {
        field.remove(last);
      }
    }
  }

  private static void naiveSearch(Sampler sampler, Settings settings) {
    int trials =
        settings
            .find(NAIVE_TRIALS)
            .orElse(Positions.affordable(100, (long) Math.sqrt((double) sampler.budget()), 1));
    sampler.progress().explain("Trying random points");
    List<Candidate> field = new ArrayList<>();
    do {
      int count =
          Positions.affordable(
              NAIVE_BATCH, Math.min(sampler.remaining(), sampler.budget() / 20) / trials, 1);
      List<Candidate> points =
          Stream.generate(() -> sampler.candidate(sampler.scatter())).limit(count).toList();
      sampler.observe(points, trials, Purpose.NEW_POINTS);
      field =
          Stream.concat(field.stream(), points.stream())
              .sorted(Candidate.BY_MEAN)
              .limit(NAIVE_BATCH)
              .toList();
      sampler.progress().show(field, Layout.POPULATION);
      sampler.progress().recommend(field.get(0));
    } while (sampler.remaining() >= trials);
  }
}
