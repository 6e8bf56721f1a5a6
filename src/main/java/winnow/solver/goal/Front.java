package winnow.solver.goal;

import java.util.List;
import winnow.algebra.Dense;
import winnow.sampling.Visit;
import winnow.solver.model.ModelOptimiser;
import winnow.solver.model.Optimum;
import winnow.solver.model.OutputModels;
import winnow.stats.RobustDeviation;
import winnow.surrogate.Reading;
import winnow.surrogate.Surrogate;

/**
 * The front between two objectives. While the models cannot tell its two ends apart, the objectives
 * agree: the front is then one point, the minimum of their weighted mean.
 */
final class Front implements Goal {
  /**
   * In standard errors: what each objective must lose from one end to the other, for a conflict.
   */
  private static final double CONFLICT = 2.5;

  /**
   * More once they have agreed. The models are asked again and again, and would sooner or later
   * err.
   */
  private static final double RENEWED_CONFLICT = 4.5;

  /** As a share of an objective's spread. Models without noise waver by about this much. */
  private static final double NEGLIGIBLE = 1e-6;

  /** The noisier objective keeps this share of the weight, in case the other is flat somewhere. */
  private static final double LEAST_WEIGHT = 0.02;

  private final VisitLog log;
  private final Goal minimum = new Minimum();
  private boolean agree;

  /** Of the two objectives, and a shift that gives their mean the first one's level. */
  private double[] weights = {};

  Front(VisitLog log) {
    this.log = log;
  }

  @Override
  public List<Reading> losses(Visit visit) {
    if (!agree) {
      return visit.objectives();
    }
    Reading first = visit.objectives().get(0).scaled(weights[0], weights[2]);
    Reading second = visit.objectives().get(1).scaled(weights[1], 0);
    return List.of(
        new Reading(
            first.position(),
            first.mean() + second.mean(),
            first.count(),
            first.squares() + second.squares(),
            first.scenario()));
  }

  @Override
  public boolean seeksFront() {
    return !agree;
  }

  @Override
  public void review(OutputModels both, List<Optimum> front) {
    double[] one = front.get(0).position();
    double[] other = front.get(front.size() - 1).position();
    double[] spreads = new double[2];
    double[] shares = new double[2];
    double bar = agree ? RENEWED_CONFLICT : CONFLICT;
    agree = false;
    for (int k = 0; k < 2; k++) {
      int objective = k;
      Surrogate model = both.objectives().get(k);
      spreads[k] =
          RobustDeviation.around(
              log.visits().stream()
                  .mapToDouble(visit -> visit.objectives().get(objective).mean())
                  .toArray());
      agree |=
          Math.abs(model.mean(one) - model.mean(other))
              <= bar * Math.hypot(model.error(one), model.error(other)) + NEGLIGIBLE * spreads[k];
      shares[k] =
          Math.pow(
                  spreads[k]
                      / (model.noise(model.mean(one)) + NEGLIGIBLE * spreads[k] + Dense.TINY),
                  2)
              + Dense.TINY;
    }
    // Until something meets the limits there is one point, which says nothing of a conflict.
    agree &= front.get(0).isFeasible();
    if (agree && weights.length == 0) {
      double second =
          Math.max(LEAST_WEIGHT, Math.min(1 - LEAST_WEIGHT, shares[1] / (shares[0] + shares[1])));
      double ratio = spreads[0] > 0 && spreads[1] > 0 ? spreads[0] / spreads[1] : 1;
      double[] level = front.get(0).losses();
      weights = new double[] {1 - second, second * ratio, second * (level[0] - ratio * level[1])};
    }
  }

  @Override
  public List<Optimum> best(
      ModelOptimiser optimiser, OutputModels models, List<double[]> starts, boolean thorough) {
    return models.objectives().size() == 1
        ? minimum.best(optimiser, models, starts, thorough)
        : optimiser.front(models, starts, thorough);
  }
}
