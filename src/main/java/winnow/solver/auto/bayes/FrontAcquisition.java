package winnow.solver.auto.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.problem.Criterion;
import winnow.problem.RandomStream;
import winnow.sampling.Sampler;
import winnow.solver.model.Moves;
import winnow.solver.model.Optimum;
import winnow.solver.model.OutputModels;
import winnow.stats.Pareto;
import winnow.stats.PointKey;
import winnow.surrogate.GaussianProcess;
import winnow.surrogate.JointPrediction;

/**
 * Positions that might belong on the front, each against the point of it that it would displace. A
 * replication is worth as much as it lowers the expected regret of those contests, in the manner of
 * the knowledge gradient (Frazier, Powell and Dayanik, 2009).
 */
final class FrontAcquisition {
  private static final int COUNT = 260;

  /**
   * Of the rivals, which are also where replications may go. The others are steps from the front.
   */
  private static final double ANYWHERE = 0.15;

  /** Those steps are from this share of the box down to a share of that. */
  private static final double LONGEST_STEP = 1.0;

  private static final double STEP_RANGE = 0.04;

  /** Two points further apart than this share of the front have a gap between them. */
  private static final double GAP = 0.15;

  /** A rival may break a limit by so many standard errors. */
  private static final double DOUBT = 2;

  /** The model's errors are taken this much larger, since they leave out its bias. */
  private static final double CAUTION = 1.5;

  /**
   * Of Student's distribution. With tails heavier than the normal's, something is always worth
   * trying.
   */
  private static final double DEGREES = 6;

  /**
   * One contest.
   *
   * @param weights of the two losses, across the front
   * @param behind how far the rival lies behind the front, by those weights
   */
  private record Contest(int rival, int holder, double[] weights, double behind) {}

  private final List<GaussianProcess> objectives;
  private final List<double[]> positions;
  private final List<Contest> contests = new ArrayList<>();

  FrontAcquisition(
      List<GaussianProcess> objectives,
      OutputModels models,
      List<Optimum> front,
      Moves moves,
      Sampler sampler) {
    this.objectives = objectives;
    RandomStream random = sampler.random();
    List<double[]> holders = front.stream().map(Optimum::position).toList();
    positions = new ArrayList<>(holders);
    Set<PointKey> seen =
        holders.stream().map(PointKey::new).collect(Collectors.toCollection(HashSet::new));
    // The two losses compare in the front's extents or, where it is one point, in the noise.
    double[] scales = new Pareto<>(Optimum::losses).extents(front);
    Arrays.setAll(scales, k -> scales[k] > 0 ? scales[k] : objectives.get(k).noise());
    List<double[]> line =
        front.stream().map(point -> MathArrays.ebeDivide(point.losses(), scales)).toList();
    OutputModels doubting = models.withMargin(-DOUBT);
    for (int i = 0; i < COUNT; i++) {
      double[] rival =
          random.bernoulli(ANYWHERE)
              ? moves.anywhere()
              : moves.near(
                  holders.get(random.nextInt(holders.size())),
                  front.get(0).axes(),
                  LONGEST_STEP * Math.pow(STEP_RANGE, random.nextDouble()));
      if (models.region().allows().test(rival) && seen.add(new PointKey(rival))) {
        if (doubting.violation(rival) == 0) {
          Contest contest = against(line, MathArrays.ebeDivide(models.losses(rival), scales));
          contests.add(
              new Contest(
                  positions.size(),
                  contest.holder(),
                  MathArrays.ebeDivide(contest.weights(), scales),
                  contest.behind()));
        }
        positions.add(rival);
      }
    }
  }

  /** So many positions, each chosen as if those before it and those under way had been observed. */
  List<double[]> mostTelling(int count, int replicates, List<Pipeline.Pending> pending) {
    List<double[]> all =
        Stream.concat(positions.stream(), pending.stream().map(Pipeline.Pending::position))
            .toList();
    List<Doubt> doubts =
        IntStream.range(0, Criterion.MOST).mapToObj(k -> new Doubt(k, all, replicates)).toList();
    IntStream.range(positions.size(), all.size())
        .forEach(i -> doubts.forEach(doubt -> doubt.expect(i)));
    List<double[]> chosen = new ArrayList<>();
    while (chosen.size() < count) {
      double[] stakes = new double[contests.size()];
      Arrays.setAll(
          stakes,
          c -> stake(contests.get(c), doubts.get(0).variance(c) + doubts.get(1).variance(c)));
      double[] worth = MathArrays.ebeAdd(doubts.get(0).worth(stakes), doubts.get(1).worth(stakes));
      int best = Math.max(0, new ArrayRealVector(worth, 0, positions.size()).getMaxIndex());
      chosen.add(positions.get(best));
      doubts.forEach(doubt -> doubt.expect(best));
    }
    return chosen;
  }

  /** How fast the expected regret of a contest grows with the variance of its margin. */
  private static double stake(Contest contest, double variance) {
    double error = CAUTION * Math.sqrt(variance) + Dense.TINY;
    double z = Math.max(0, contest.behind()) / error;

    return Math.pow(1 + z * z / DEGREES, -(DEGREES + 1) / 2) / error;
  }

  /**
   * Where the diagonal through some scaled losses meets the front, whose gaps and ends are steps.
   */
  private static Contest against(List<double[]> line, double[] losses) {
    int next =
        (int) line.stream().filter(point -> point[0] - point[1] < losses[0] - losses[1]).count();
    if (next > 0
        && next < line.size()
        && MathArrays.distance1(line.get(next - 1), line.get(next)) < 2 * GAP) {
      double[] span = MathArrays.ebeSubtract(line.get(next), line.get(next - 1));
      double[] weights = MathArrays.normalizeArray(new double[] {-span[1], span[0]}, 1);
      int holder =
          MathArrays.distance1(losses, line.get(next))
                  < MathArrays.distance1(losses, line.get(next - 1))
              ? next
              : next - 1;
      return new Contest(
          0, holder, weights, Dense.dot(weights, MathArrays.ebeSubtract(losses, line.get(holder))));
    }
    double above = next == 0 ? Double.NEGATIVE_INFINITY : losses[1] - line.get(next - 1)[1];
    double beside = next == line.size() ? Double.NEGATIVE_INFINITY : losses[0] - line.get(next)[0];
    return above > beside
        ? new Contest(0, next - 1, new double[] {0, 1}, above)
        : new Contest(0, next, new double[] {1, 0}, beside);
  }

  /** What is not known of one objective at the positions. */
  private final class Doubt {
    private final double[][] covariances;
    private final double[] noise;

    /**
     * For each contest, what turns the process's scale into its margin: at the rival, and at the
     * holder.
     */
    private final double[][] factors;

    Doubt(int objective, List<double[]> all, int replicates) {
      JointPrediction belief = objectives.get(objective).predict(all);
      covariances =
          IntStream.range(0, all.size()).mapToObj(belief::covariances).toArray(double[][]::new);
      noise =
          IntStream.range(0, all.size())
              .mapToDouble(i -> belief.noise(i) / replicates + 1e-9 * belief.variance(i))
              .toArray();
      factors =
          contests.stream()
              .map(
                  contest ->
                      MathArrays.scale(
                          contest.weights()[objective],
                          new double[] {
                            belief.unit(contest.rival()), belief.unit(contest.holder())
                          }))
              .toArray(double[][]::new);
    }

    /** Its share of the variance of a contest's margin. */
    double variance(int contest) {
      return Math.max(
          0,
          factors[contest][0] * covariance(contest, contests.get(contest).rival())
              - factors[contest][1] * covariance(contest, contests.get(contest).holder()));
    }

    /** By how much replications at each position would lower the regret. */
    double[] worth(double[] stakes) {
      double[] worth = new double[noise.length];
      for (int c = 0; c < stakes.length; c++) {
        for (int i = 0; i < worth.length; i++) {
          double covariance = covariance(c, i);
          worth[i] += stakes[c] * covariance * covariance;
        }
      }
      Arrays.setAll(worth, i -> worth[i] / total(i));
      return worth;
    }

    void expect(int position) {
      double[] row = covariances[position].clone();
      double total = total(position);
      for (int i = 0; i < row.length; i++) {
        Dense.add(covariances[i], -row[i] / total, row);
      }
    }

    private double total(int position) {
      return Math.abs(covariances[position][position]) + noise[position];
    }

    private double covariance(int contest, int position) {
      return factors[contest][0] * covariances[contests.get(contest).rival()][position]
          - factors[contest][1] * covariances[contests.get(contest).holder()][position];
    }
  }
}
