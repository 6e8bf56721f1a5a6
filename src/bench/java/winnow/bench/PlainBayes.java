package winnow.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Cholesky;
import winnow.algebra.Dense;
import winnow.problem.RandomStream;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.solver.Solver;
import winnow.stats.Distributions;
import winnow.stats.Tally;

/**
 * Stand-ins for Optuna's GP sampler and for PyBADS. Both fit a Matérn 5/2 process with a length for
 * each variable, and share no code with {@code auto} but the Cholesky factors.
 *
 * <p>The wide one maximises expected improvement over the box, and answers with its best trial. The
 * local one fits the nearest 50 + 10d points, samples the lower confidence bound within a region
 * that shrinks when it fails, and answers with the trial that its model likes best.
 */
final class PlainBayes implements Solver {
  private static final int FIRST_TRIALS = 10;
  private static final int REFIT_EVERY = 8;
  private static final int DRAWS = 240;

  private final boolean local;
  private final List<Candidate> trials = new ArrayList<>();
  private double[] logs = {};
  private double[][] points = {};
  private double[] values = {};
  private double[] weights = {};
  private Cholesky factors = new Cholesky(new double[0][]);

  PlainBayes(boolean local) {
    this.local = local;
  }

  @Override
  public void search(Sampler sampler) {
    int n = sampler.space().dimension();
    trials.addAll(sampler.firstPopulation(FIRST_TRIALS));
    sampler.observe(trials, 1, Purpose.NEW_POINTS);
    logs = new double[n + 2];
    logs[n + 1] = -4;
    Candidate best = Collections.min(trials, Candidate.BY_MEAN);
    double reach = 0.3;
    for (int turn = 0; ; turn++) {
      double[] centre = best.position();
      List<Candidate> near =
          trials.stream()
              .sorted(
                  Comparator.comparingDouble(
                      trial -> MathArrays.distance(trial.position(), centre)))
              .limit(local ? 50 + 10L * n : Long.MAX_VALUE)
              .toList();
      fit(near, turn % REFIT_EVERY == 0);
      Candidate before = best;
      best =
          local
              ? Collections.min(
                  near,
                  Comparator.comparingDouble(trial -> Dense.dot(row(trial.position()), weights)))
              : Collections.min(trials, Candidate.BY_MEAN);
      reach = Math.min(0.5, reach * (best == before ? Math.pow(0.5, 1.0 / (n + 3)) : 1.1));
      sampler.progress().recommend(best);
      Candidate next =
          sampler.candidate(propose(sampler.random(), best.position(), local ? reach : 0.3));
      sampler.observe(next, 1, Purpose.NEW_POINTS);
      trials.add(next);
    }
  }

  /**
   * A (1 + 1) evolution strategy on the acquisition function, after some draws from the box if
   * wide.
   */
  private double[] propose(RandomStream random, double[] from, double reach) {
    double[] best = from;
    double highest = Double.NEGATIVE_INFINITY;
    double step = reach;
    for (int draw = 0; draw < DRAWS; draw++) {
      double[] tried = random.uniforms(from.length);
      boolean anywhere = !local && draw < DRAWS / 3;
      for (int k = 0; k < tried.length && !anywhere; k++) {
        double moved =
            (draw < DRAWS / 2 ? from : best)[k]
                + (draw < DRAWS / 2 ? reach * Math.pow(0.1, draw % 3) : step)
                    * random.nextGaussian();
        double room = local ? 2 * reach : 1;
        tried[k] =
            Math.max(Math.max(0, from[k] - room), Math.min(Math.min(1, from[k] + room), moved));
      }
      double score = score(tried);
      step *= draw < DRAWS / 2 ? 1 : score > highest ? 1.4 : 0.92;
      if (score > highest) {
        highest = score;
        best = tried;
      }
    }
    return best;
  }

  private double score(double[] position) {
    double[] row = row(position);
    double mean = Dense.dot(row, weights);
    double error =
        Math.sqrt(Math.max(1e-14, Math.exp(logs[position.length]) - factors.inverseForm(row)));
    double z = (StatUtils.min(values) - mean) / error;
    return local
        ? 2 * error - mean
        : Math.log(error)
            + (z < -5
                ? -z * z / 2 - 0.92 - 2 * Math.log(-z)
                : Math.log(z * Distributions.normalCdf(z) + Math.exp(-z * z / 2 - 0.919)));
  }

  /** One sweep of coordinate search on the likelihood, if the lengths are to be chosen again. */
  private void fit(List<Candidate> near, boolean choose) {
    points = near.stream().map(Candidate::position).toArray(double[][]::new);
    Tally tally = Tally.of(near.stream().mapToDouble(Candidate::mean).toArray());
    values =
        near.stream()
            .mapToDouble(trial -> (trial.mean() - tally.mean()) / (tally.deviation() + 1e-100))
            .toArray();
    double least = factorise();
    for (int k = 0; choose && k < logs.length; k++) {
      for (double step :
          k < logs.length - 2 ? new double[] {0.4, -0.4} : new double[] {1.2, -1.2}) {
        logs[k] += step;
        for (double cost = factorise(); cost < least; cost = factorise()) {
          least = cost;
          logs[k] += step;
        }
        logs[k] -= step;
      }
    }
    factorise();
  }

  private double factorise() {
    int n = logs.length - 2;
    double[][] matrix = Stream.of(points).map(this::row).toArray(double[][]::new);
    IntStream.range(0, matrix.length)
        .forEach(i -> matrix[i][i] += Math.exp(logs[n + 1]) + (local ? 1e-9 : 1e-6));
    factors = new Cholesky(matrix);
    weights = factors.solve(values);
    return (Dense.dot(values, weights)
            + factors.logDeterminant()
            + Dense.dot(logs, logs, n) / 2
            + logs[n] * logs[n] / 9
            + Math.pow(logs[n + 1] / 10, 2))
        / 2;
  }

  private double[] row(double[] position) {
    double[] rates = Arrays.stream(logs).map(log -> Math.exp(-2 * log)).toArray();
    double variance = Math.exp(logs[position.length]);
    double[] row = new double[points.length];
    for (int j = 0; j < row.length; j++) {
      double sum = 0;
      for (int k = 0; k < position.length; k++) {
        sum += rates[k] * (position[k] - points[j][k]) * (position[k] - points[j][k]);
      }
      double r = Math.sqrt(5 * sum);
      row[j] = variance * (1 + r + r * r / 3) * Math.exp(-r);
    }
    return row;
  }
}
