package winnow.solver.eda;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import winnow.problem.Parameter;
import winnow.problem.Settings;
import winnow.sampling.Candidate;
import winnow.sampling.Layout;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.solver.Positions;
import winnow.solver.SolverType;
import winnow.solver.simplex.Simplex;
import winnow.stats.LocationEstimator;
import winnow.stats.Tally;

/**
 * FSEDA, ASEDA and DEDA (Hedar, Allam and Fahim, 2020): EDA-MCC with EEDA and a local search.
 *
 * <p>The paper leaves the local search and the choice of answer open. Ours steps along one
 * coordinate; the noisy variants answer with the centre of the selected set unless their best
 * individual clearly beats it, and DEDA finishes with Nelder-Mead. Constraints are repaired by the
 * sampler instead of penalised.
 */
public final class Eda {
  static final Parameter<LocationEstimator> ESTIMATOR =
      Parameter.choice(
          "estimator",
          "Estimator",
          LocationEstimator.MEAN,
          "How a point's replications become one value. Fuzzy and median resist outliers, but drift"
              + " from the mean under skewed noise.");
  static final Parameter<Integer> POPULATION =
      Parameter.integer(
          "population",
          "Population",
          4,
          10_000,
          "Points in each generation. By default 100, and fewer on a small budget.");
  static final Parameter<Double> SELECTED =
      Parameter.real(
              "selectedShare",
              "Selected share",
              0.01,
              0.8,
              "The share of each generation that survives and shapes the next.")
          .withDefault(0.3);
  static final Parameter<Double> THRESHOLD =
      Parameter.real(
              "correlationThreshold",
              "Weak correlation",
              0,
              1,
              "A variable with no correlation above this is modelled on its own.")
          .withDefault(0.3);
  static final Parameter<Integer> SUBSPACE =
      Parameter.integer(
              "subspaceSize",
              "Subspace size",
              1,
              1000,
              "The most variables that are modelled together.")
          .withDefault(20);
  static final Parameter<Boolean> EEDA =
      Parameter.flag(
          "eeda",
          "Widen (EEDA)",
          true,
          "Widens the model along its narrowest direction, which keeps it from collapsing early.");
  static final Parameter<Boolean> LOCAL_SEARCH =
      Parameter.flag(
          "localSearch",
          "Local search",
          true,
          "Lets every point try one small step in each generation.");

  public static final SolverType FSEDA =
      noisyVariant(
          "FSEDA",
          LocationEstimator.FUZZY,
          "Fits a distribution to the best points, judged by fuzzy sampling. For noise with"
              + " outliers.");
  public static final SolverType ASEDA =
      noisyVariant(
          "ASEDA",
          LocationEstimator.MEAN,
          "Fits a distribution to the best points, judged by their means. For well-behaved noise.");
  public static final SolverType DEDA =
      new SolverType(
          "deda",
          "DEDA",
          "Fits a distribution to the best points, then polishes the best one. For functions"
              + " without noise.",
          List.of(POPULATION, SELECTED, THRESHOLD, SUBSPACE, EEDA, LOCAL_SEARCH),
          settings -> sampler -> deterministicSearch(sampler, settings));

  private static final int FINAL_BATCHES = 10;
  private static final double POLISH_SHARE = 0.3;
  private static final double SMALLEST_SIMPLEX = 1e-12;

  private Eda() {}

  private static void noisySearch(Sampler sampler, Settings settings) {
    int population = population(sampler, settings);
    // With 100 points: from 1 to 10 at budgets of 25,000 to 100,000, and from 10 to 200 at 500,000.
    double perPoint = (double) sampler.budget() / population;
    int last =
        Positions.affordable(
            200,
            Math.round(Math.min(perPoint / 25, Math.max(10, perPoint * perPoint / 125_000))),
            1);
    SampleSize size = SampleSize.of(settings, new SampleSize(Math.max(1, last / 20), last));
    Evolution evolution = new Evolution(sampler, settings, population, size, true);
    int batch = (int) (sampler.budget() / 1000);
    sampler.spendAllBut(2L * FINAL_BATCHES * batch, evolution::run);
    if (batch > 0 && !evolution.selected().isEmpty()) {
      chooseAnswer(sampler, evolution.selected(), settings.get(ESTIMATOR), batch);
    }
  }

  /** The centre wins unless the best individual beats it by two standard errors. */
  private static void chooseAnswer(
      Sampler sampler, List<Candidate> selected, LocationEstimator estimator, int batch) {
    List<Candidate> finalists =
        List.of(sampler.candidate(Positions.centroid(selected)), selected.get(0));
    sampler.progress().explain("Comparing the centre of the best points with the best one");
    Tally centre = new Tally();
    Tally lead = new Tally();
    for (int i = 0; i < FINAL_BATCHES; i++) {
      double[][] values =
          sampler.observe(finalists, sampler.newScenarios(batch), Purpose.SELECTION);
      centre.add(estimator.estimate(values[0]));
      lead.add(estimator.estimate(values[0]) - estimator.estimate(values[1]));
    }
    boolean beaten = lead.mean() > 2 * lead.standardError();
    sampler
        .progress()
        .show(Stream.concat(finalists.stream(), selected.stream()).toList(), Layout.POPULATION);
    sampler
        .progress()
        .recommend(finalists.get(beaten ? 1 : 0), centre.mean() - (beaten ? lead.mean() : 0));
  }

  private static void deterministicSearch(Sampler sampler, Settings settings) {
    Evolution evolution =
        new Evolution(
            sampler, settings, population(sampler, settings), new SampleSize(1, 1), false);
    sampler.spendAllBut((long) (POLISH_SHARE * (double) sampler.budget()), evolution::run);
    Candidate best =
        evolution.selected().stream()
            .findFirst()
            .orElseGet(() -> sampler.candidate(sampler.space().start()));
    sampler.progress().explain("Polishing the best point with Nelder-Mead");
    Simplex simplex =
        new Simplex(
            sampler,
            best,
            i -> Math.max(0.01, evolution.deviation(i)),
            Simplex.Coefficients.adaptive(sampler.space().dimension()));
    while (sampler.hasBudget() && simplex.spread() > SMALLEST_SIMPLEX) {
      if (!simplex.move()) {
        simplex.shrink();
      }
    }
  }

  private static int population(Sampler sampler, Settings settings) {
    return settings.find(POPULATION).orElse(Positions.affordable(100, sampler.budget() / 20, 8));
  }

  private static SolverType noisyVariant(String name, LocationEstimator estimator, String summary) {
    return new SolverType(
        name.toLowerCase(Locale.ROOT),
        name,
        summary,
        List.of(
            ESTIMATOR.withDefault(estimator),
            POPULATION,
            SampleSize.FIRST,
            SampleSize.LAST,
            SELECTED,
            THRESHOLD,
            SUBSPACE,
            EEDA,
            LOCAL_SEARCH),
        settings -> sampler -> noisySearch(sampler, settings));
  }
}
