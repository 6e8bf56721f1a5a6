package winnow.solver.eda;

import java.util.List;
import java.util.Locale;
import winnow.problem.Settings;
import winnow.sampling.Candidate;
import winnow.sampling.Layout;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.sampling.Scenarios;
import winnow.solver.Positions;
import winnow.solver.Solver;
import winnow.solver.SolverType;
import winnow.stats.LocationEstimator;

/**
 * Pure random search with a growing sample: SPRS with the mean, FSRS with fuzzy sampling.
 *
 * <p>Each round observes the incumbent and a uniform draw on one new sample, and keeps the better.
 */
public final class RandomSearch implements Solver {
  public static final SolverType FSRS =
      variant(
          "FSRS",
          LocationEstimator.FUZZY,
          "Random search that compares points by fuzzy sampling, which discounts outliers. A"
              + " baseline.");
  public static final SolverType SPRS =
      variant(
          "SPRS",
          LocationEstimator.MEAN,
          "Random search that compares points by their means. A baseline.");

  private final Settings settings;

  private RandomSearch(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void search(Sampler sampler) {
    LocationEstimator estimator = settings.get(Eda.ESTIMATOR);
    long budget = sampler.budget();
    SampleSize size =
        SampleSize.of(
            settings,
            new SampleSize(
                Positions.affordable(10, budget / 200, 1),
                Positions.affordable(200, budget / 100, 1)));
    sampler.progress().explain("Comparing the incumbent with a random point");
    Candidate incumbent = sampler.candidate(sampler.space().start());
    while (sampler.hasBudget()) {
      Scenarios sample = sampler.newScenarios(size.at(sampler.spentShare()));
      Candidate rival = sampler.candidate(sampler.scatter());
      double challenge =
          estimator.estimate(sampler.observe(List.of(rival), sample, Purpose.NEW_POINTS)[0]);
      double defence =
          estimator.estimate(sampler.observe(List.of(incumbent), sample, Purpose.RESAMPLING)[0]);
      sampler.progress().show(List.of(incumbent, rival), Layout.POPULATION);
      incumbent = challenge < defence ? rival : incumbent;
      sampler.progress().recommend(incumbent, Math.min(challenge, defence));
    }
  }

  private static SolverType variant(String name, LocationEstimator estimator, String summary) {
    return new SolverType(
        name.toLowerCase(Locale.ROOT),
        name,
        summary,
        List.of(Eda.ESTIMATOR.withDefault(estimator), SampleSize.FIRST, SampleSize.LAST),
        RandomSearch::new);
  }
}
