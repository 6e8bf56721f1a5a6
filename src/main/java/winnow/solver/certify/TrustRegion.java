package winnow.solver.certify;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import winnow.algebra.Dense;
import winnow.problem.RandomStream;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;
import winnow.solver.model.LimitModel;
import winnow.solver.model.Optimum;
import winnow.solver.model.OutputModels;
import winnow.solver.model.Subspace;
import winnow.surrogate.Box;
import winnow.surrogate.Domain;
import winnow.surrogate.LinkFunction;
import winnow.surrogate.Surrogate;

/**
 * Where the models are fitted and trusted: as wide as it can be without their missing the shape.
 */
final class TrustRegion {
  /**
   * From its middle to its side the Lagrangian may bend by this many deviations of one replication.
   */
  private static final double BEND = 0.4;

  /** The region narrows while more than this share of what the models leave is no noise. */
  private static final double MOST_MISFIT = 0.5;

  /** A binding limit may change by this much along one variable: in logits, or in logarithms. */
  private static final double LOGIT_CHANGE = 1.75;

  private static final double LOG_CHANGE = 0.95;

  /**
   * Those shrink with these powers of the number of variables, and of the budget for each beyond
   * the usual.
   */
  private static final double BY_DIMENSION = -0.2;

  private static final double BY_BUDGET = -0.13;
  private static final double USUAL_BUDGET = 300;

  /** A logarithm or a logit bends within about this, however noisy one replication is. */
  private static final double MOST_LINKED_NOISE = 1.3;

  private static final double FASTEST_SHRINKAGE = 0.6;
  private static final double FASTEST_GROWTH = 1.2;

  /** An optimum this far out, as a share of the half width, is held back by the region. */
  private static final double AT_THE_SIDE = 0.95;

  /** It reaches at least this many whole numbers to each side. */
  private static final double LEAST_CELLS = 1.3;

  /**
   * This share of the points is drawn in to this share of the way, where it says most about the
   * level.
   */
  private static final double INNER = 0.4;

  private final Sampler sampler;
  private final Domain domain;
  private final double[] radii;
  private double[] centre;

  TrustRegion(Sampler sampler, double[] centre, double radius) {
    this.sampler = sampler;
    this.centre = centre;
    domain = Domain.of(centre.length, sampler.space()::isChoice);
    radii = new double[centre.length];
    resize(radius);
  }

  double[] centre() {
    return centre;
  }

  Box box() {
    return Box.around(domain, centre, radii);
  }

  boolean isWhole() {
    return Arrays.stream(radii).allMatch(radius -> radius >= 1);
  }

  void moveTo(double[] position) {
    centre = position;
  }

  void resize(double radius) {
    Arrays.setAll(radii, k -> Math.max(radius, LEAST_CELLS * cell(k, centre)));
  }

  /**
   * Pairs of candidates that mirror each other in the box, and spread evenly along each variable.
   *
   * @param focus the chance that a choice stays at the centre's value; at 0 the centre is not
   *     favoured at all
   */
  List<List<Candidate>> design(int pairs, double focus) {
    RandomStream random = sampler.random();
    Box box = box();
    double[] sizes =
        Arrays.stream(random.uniforms(pairs))
            .map(draw -> focus > 0 && draw < INNER ? INNER : 1)
            .toArray();
    double[][][] design = new double[pairs][2][centre.length];
    for (int k = 0; k < centre.length; k++) {
      int[] order = random.permutation(pairs);
      for (int i = 0; i < pairs; i++) {
        double away = (random.nextBoolean() ? 1 : -1) * (order[i] + random.nextDouble()) / pairs;
        double size = !sampler.space().isChoice(k) ? sizes[i] : random.bernoulli(focus) ? 0 : 1;
        for (int side = 0; side < 2; side++) {
          double wanted = box.low()[k] + box.halfWidth(k) * (1 + (side == 0 ? away : -away));
          design[i][side][k] = centre[k] + size * (wanted - centre[k]);
        }
      }
    }
    return Stream.of(design).map(pair -> Stream.of(pair).map(sampler::candidate).toList()).toList();
  }

  /**
   * Moves to the models' optimum, and takes the widths that they suggest there. Returns whether
   * they missed the shape.
   */
  boolean follow(OutputModels models, Optimum optimum) {
    Box box = models.region().box();
    double[] at = optimum.position();
    Surrogate objective = optimum.function();
    // What is known exactly, such as a distance, needs no region: only the limits' shapes count
    // then.
    boolean exact = objective.error(at) == 0;
    double[] prices =
        exact
            ? models.limits().stream()
                .mapToDouble(limit -> 1 / (noise(limit, 0) + Dense.TINY))
                .toArray()
            : optimum.prices();
    double noise = noise(objective, objective.mean(at));
    double misfit = noise * noise * objective.misfitShare();
    double error = objective.error(at);
    for (int j = 0; j < prices.length; j++) {
      LimitModel limit = models.limits().get(j);
      double own = prices[j] * noise(limit, 0);
      noise = Math.hypot(noise, own);
      misfit += own * own * limit.misfitShare();
      error = Math.hypot(error, prices[j] * limit.error(at));
    }
    boolean misses = misfit > MOST_MISFIT * noise * noise;
    int n = Math.max(1, domain.ordered().length);
    double scale =
        Math.pow(
            (double) (sampler.budget() + sampler.earlierReplications() / sampler.batchSize())
                / USUAL_BUDGET
                / n,
            BY_BUDGET);
    for (int k : domain.ordered()) {
      // A bend that is lost in the error is no reason to narrow down, which would raise the error.
      double bend =
          Math.abs(
                  along(
                          position ->
                              (exact ? 0 : objective.mean(position))
                                  + models.charge(position, prices),
                          box,
                          at,
                          k)
                      .bend())
              - error;
      double factor = misses ? 0 : scale * Math.sqrt(BEND * noise / Math.max(Dense.TINY, bend));
      for (int j = 0; j < prices.length; j++) {
        LimitModel limit = models.limits().get(j);
        if (prices[j] > 0 && limit.link().kind() != LinkFunction.Kind.IDENTITY) {
          double allowed =
              scale
                  * Math.pow(n, BY_DIMENSION)
                  * (limit.link().kind() == LinkFunction.Kind.LOGIT ? LOGIT_CHANGE : LOG_CHANGE);
          factor = Math.min(factor, allowed / Math.abs(along(limit::mean, box, at, k).change()));
        }
      }
      double cell = cell(k, at);
      boolean held =
          Math.abs(box.local(at, k)) > AT_THE_SIDE
              && Math.min(at[k], 1 - at[k]) > cell + Math.ulp(8.0);
      double reach = Math.max(centre[k] - box.low()[k], box.high()[k] - centre[k]);
      radii[k] =
          Math.max(
              LEAST_CELLS * cell,
              Math.min(
                  0.5,
                  reach
                      * Math.max(held ? 1 : FASTEST_SHRINKAGE, Math.min(FASTEST_GROWTH, factor))));
    }
    centre = at;
    return misses;
  }

  private double cell(int k, double[] at) {
    return new Subspace(sampler.space(), i -> i == k).cell(0, at[k]);
  }

  private static double noise(Surrogate model, double mean) {
    return Math.min(
        model.noise(mean),
        model.link().kind() == LinkFunction.Kind.IDENTITY ? Double.MAX_VALUE : MOST_LINKED_NOISE);
  }

  /** The linear and the square part of a function's change from the middle of a box to its side. */
  private record Shape(double change, double bend) {}

  private static Shape along(
      ToDoubleFunction<double[]> function, Box box, double[] through, int k) {
    double[] values = new double[3];
    double[] position = through.clone();
    for (int i = 0; i < values.length; i++) {
      position[k] = box.low()[k] + box.halfWidth(k) * i;
      values[i] = function.applyAsDouble(position);
    }
    return new Shape((values[2] - values[0]) / 2, (values[2] + values[0]) / 2 - values[1]);
  }
}
