package winnow.sampling.allocation;

import org.apache.commons.math3.util.MathArrays;

/** Optimal computing budget allocation (Chen et al.), one replication at a time. */
final class Ocba {
  /** Keeps ties and zero variances from dividing by zero; relative, so that any scale works. */
  private static final double FLOOR = 1e-24;

  private Ocba() {}

  /** The share of all replications that each candidate should have. */
  static double[] shares(Standings standings) {
    int leader = standings.leader();
    double scale = Double.MIN_NORMAL;
    for (int i = 0; i < standings.size(); i++) {
      scale = Math.max(scale, standings.variance(i));
    }
    double[] weights = new double[standings.size()];
    double squares = 0;
    for (int i = 0; i < weights.length; i++) {
      if (i != leader) {
        double variance = Math.max(FLOOR, standings.variance(i) / scale);
        weights[i] =
            variance
                / Math.min(1 / FLOOR, Math.max(FLOOR, standings.gap(i) * standings.gap(i) / scale));
        squares += weights[i] * weights[i] / variance;
      }
    }
    weights[leader] = Math.sqrt(Math.max(FLOOR, standings.variance(leader) / scale) * squares);
    return MathArrays.normalizeArray(weights, 1);
  }

  /** The candidate that is furthest below its share. */
  static int next(Standings standings) {
    double[] shares = shares(standings);
    double total = 1;
    for (int i = 0; i < shares.length; i++) {
      total += (double) standings.count(i);
    }
    int neediest = 0;
    for (int i = 0; i < shares.length; i++) {
      shares[i] = shares[i] * total - (double) standings.count(i);
      neediest = shares[i] > shares[neediest] ? i : neediest;
    }
    return neediest;
  }
}
