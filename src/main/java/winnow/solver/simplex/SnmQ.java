package winnow.solver.simplex;

import java.util.List;
import winnow.problem.Parameter;
import winnow.problem.Settings;
import winnow.sampling.Sampler;
import winnow.solver.Solver;
import winnow.solver.SolverType;
import winnow.stats.QuantileEstimator;

/**
 * SNM-Q, the stochastic Nelder-Mead method for quantiles (Chang), and its plain baseline.
 *
 * <p>Departures: points stay in the box, the first simplex is a share of the box, the sample size
 * is ⌊√k⌋ where the paper's text has lost its root, and random search gives up after 20 draws.
 */
public final class SnmQ implements Solver {
  /** How the observations per point grow with the iteration k. */
  enum Schedule {
    /** ⌊√k⌋. */
    PAPER,
    /** ⌈√k/p⌉ in p dimensions, which also meets the paper's condition for convergence. */
    SLOW;

    int size(long iteration, int dimension) {
      double root = Math.sqrt((double) iteration);
      return (int) (this == PAPER ? Math.floor(root) : Math.ceil(root / dimension));
    }
  }

  private static final Parameter<Double> STEP =
      Parameter.real(
              "step",
              "First step",
              1e-6,
              1,
              "The edge of the first simplex, as a share of each variable's range.")
          .withDefault(0.25);
  private static final Parameter<Integer> BATCH =
      Parameter.integer(
          "batchSize",
          "Batch size",
          1,
          100_000,
          "Replications in one estimate of a quantile. By default 30, and more for extreme"
              + " levels.");
  private static final Parameter<Schedule> SCHEDULE =
      Parameter.choice(
          "schedule",
          "Schedule",
          Schedule.PAPER,
          "How batches per point grow with iteration k: paper is √k; slow is √k over the dimension,"
              + " which does better above a few variables.");
  private static final Parameter<Double> LOCAL =
      Parameter.real(
              "localProbability",
              "Local search share",
              0,
              1,
              "The chance that a random draw is made near a vertex rather than anywhere in the"
                  + " box.")
          .withDefault(0.4);

  public static final SolverType A =
      variant("a", QuantileEstimator.ORDER_STATISTIC, "one order statistic");
  public static final SolverType B =
      variant("b", QuantileEstimator.HARRELL_DAVIS, "the Harrell-Davis estimator");
  public static final SolverType C =
      variant("c", QuantileEstimator.KAIGH_LACHENBRUCH, "the Kaigh-Lachenbruch estimator");
  public static final SolverType NELDER_MEAD =
      new SolverType(
          "nelder-mead",
          "Nelder-Mead",
          "The plain simplex method, which never re-samples a point. A baseline: noise makes it"
              + " stall.",
          List.of(STEP, BATCH),
          settings -> sampler -> plainSearch(sampler, settings));

  private final QuantileEstimator estimator;
  private final Settings settings;

  private SnmQ(QuantileEstimator estimator, Settings settings) {
    this.estimator = estimator;
    this.settings = settings;
  }

  @Override
  public void search(Sampler sampler) {
    Simplex simplex = firstSimplex(sampler, estimator, settings);
    AdaptiveRandomSearch randomSearch = new AdaptiveRandomSearch(sampler, settings.get(LOCAL));
    Schedule schedule = settings.get(SCHEDULE);
    for (long k = 1; sampler.hasBudget(); k++) {
      sampler.progress().explain("Moving the simplex");
      simplex.topUp(schedule.size(k, sampler.space().dimension()));
      if (!simplex.move()) {
        sampler.progress().explain("Searching at random, as the contraction failed");
        randomSearch.improve(simplex);
      }
    }
  }

  private static void plainSearch(Sampler sampler, Settings settings) {
    sampler.progress().explain("Moving the simplex");
    Simplex simplex = firstSimplex(sampler, QuantileEstimator.ORDER_STATISTIC, settings);
    while (sampler.hasBudget()) {
      if (!simplex.move()) {
        simplex.shrink();
      }
    }
  }

  private static Simplex firstSimplex(
      Sampler sampler, QuantileEstimator estimator, Settings settings) {
    sampler.estimateQuantilesWith(estimator, settings.find(BATCH).orElse(sampler.batchSize()));
    double step = settings.get(STEP) * sampler.space().reach();
    return new Simplex(
        sampler,
        sampler.candidate(sampler.space().start()),
        i -> step,
        Simplex.Coefficients.STANDARD);
  }

  private static SolverType variant(String letter, QuantileEstimator estimator, String how) {
    return new SolverType(
        "snm-q-" + letter,
        "SNM-Q(" + letter + ")",
        "A simplex search with growing samples, which estimates quantiles by "
            + how
            + ". For quantiles in a few variables.",
        List.of(STEP, BATCH, SCHEDULE, LOCAL),
        settings -> new SnmQ(estimator, settings));
  }
}
