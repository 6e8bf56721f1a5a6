package winnow.solver.model;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import winnow.algebra.Dense;
import winnow.sampling.Sampler;
import winnow.sampling.Visit;
import winnow.stats.Distributions;
import winnow.surrogate.Box;
import winnow.surrogate.LocalRegression;
import winnow.surrogate.Reading;
import winnow.surrogate.Surrogate;

/**
 * A model of each statistic that a goal reads, and where they may be believed.
 *
 * @param limits of those that are at stake
 * @param margin the standard errors that a point must have to spare on each of those
 */
public record OutputModels(
    List<Surrogate> objectives, List<LimitModel> limits, Region region, double margin) {
  /**
   * Standard errors that are added to a regression's objective, so that noise does not lead to its
   * corners.
   */
  private static final double CAUTION = 0.75;

  /**
   * Where a search of the models may go.
   *
   * @param scales for each coordinate, a distance over which the models change markedly
   * @param reach how many of those one search may go from its start
   * @param caution the standard errors by which it takes an objective to be worse
   */
  public record Region(
      Box box, Predicate<double[]> allows, double[] scales, double reach, double caution) {}

  /**
   * Regressions inside a box, from at least one visit.
   *
   * @param losses what there is to minimise in a visit
   */
  public static OutputModels inside(
      Box box,
      Sampler sampler,
      List<Visit> visits,
      Function<Visit, Reading> losses,
      IntStream limits,
      double[] centre) {
    LocalRegression.Setting setting =
        new LocalRegression.Setting(box, new double[centre.length], true);
    List<Reading> values = visits.stream().map(losses).toList();
    Surrogate objective =
        sampler.task().isPassFail() && !sampler.task().isTradeOff()
            ? LocalRegression.ofChance(values, setting, null)
            : LocalRegression.ofMean(values, setting);
    // A limit that binds changes fastest where the objective does.
    LocalRegression.Setting along =
        new LocalRegression.Setting(box, objective.gradient(centre), true);
    return new OutputModels(
        List.of(objective),
        limits
            .mapToObj(j -> LimitModel.fit(j, sampler.task().bounds().get(j), visits, along))
            .toList(),
        new Region(
            box,
            position -> !sampler.space().isLikelyToFail(position),
            IntStream.range(0, centre.length).mapToDouble(box::halfWidth).toArray(),
            3 * Math.sqrt(centre.length),
            CAUTION),
        0);
  }

  public OutputModels withMargin(double other) {
    return new OutputModels(objectives, limits, region, other);
  }

  /**
   * Regressions of one objective, put right by visits that they were not fitted to, for use in a
   * box.
   */
  public OutputModels correctedBy(List<Visit> fresh, Function<Visit, Reading> losses, Box box) {
    return new OutputModels(
        List.of(objectives.get(0).correctedBy(fresh.stream().map(losses).toList())),
        limits.stream().map(limit -> limit.correctedByVisits(fresh)).toList(),
        new Region(box, region.allows(), region.scales(), region.reach(), region.caution()),
        margin);
  }

  /** Of each objective, in its own units. */
  public double[] losses(double[] position) {
    return objectives.stream().mapToDouble(objective -> objective.value(position)).toArray();
  }

  /** By how much the limits are broken in all, with the margin; 0 if they are met. */
  public double violation(double[] position) {
    double sum = 0;
    for (LimitModel limit : limits) {
      sum += Math.max(0, limit.bound(position, margin)) / limit.unit();
    }
    return sum;
  }

  /** The logarithm of the chance that a position meets every limit. */
  public double logChanceOfMeeting(double[] position) {
    double sum = 0;
    for (LimitModel limit : limits) {
      sum +=
          Distributions.logNormalCdf(-limit.mean(position) / (limit.error(position) + Dense.TINY));
    }
    return sum;
  }

  /** Each limit's excess at a price. */
  public double charge(double[] position, double[] prices) {
    double sum = 0;
    for (int j = 0; j < prices.length; j++) {
      sum += prices[j] == 0 ? 0 : prices[j] * limits.get(j).mean(position);
    }
    return sum;
  }
}
