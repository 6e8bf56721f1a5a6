package winnow.sampling.allocation;

import winnow.stats.Distributions;

/** Candidates competing to be selected, and the probability that the selection is correct. */
public final class Standings {
  /** How the probability of correct selection is approximated. */
  public enum Confidence {
    /** The product of Welch's t probabilities. */
    WELCH,
    /** The product of normal probabilities. */
    APCS_P,
    /** Bonferroni's bound on the normal probabilities. */
    APCS_B
  }

  private final double[] means;
  private final double[] variances;
  private final long[] counts;
  private final double[] chances;
  private final Confidence confidence;
  private final double indifference;
  private int leader;

  /**
   * A contest for the lowest mean.
   *
   * @param indifference a selection within this of the best counts as correct
   */
  Standings(
      double[] means,
      double[] variances,
      long[] counts,
      Confidence confidence,
      double indifference) {
    this.means = means;
    this.variances = variances;
    this.counts = counts;
    this.confidence = confidence;
    this.indifference = indifference;
    chances = new double[means.length];
    refresh();
  }

  int size() {
    return means.length;
  }

  int leader() {
    return leader;
  }

  double gap(int i) {
    return means[i] - means[leader];
  }

  double variance(int i) {
    return variances[i];
  }

  long count(int i) {
    return counts[i];
  }

  void update(int i, double mean, double variance, long count) {
    means[i] = mean;
    variances[i] = variance;
    counts[i] = count;
    if (i == leader || mean < means[leader]) {
      refresh();
    } else {
      chances[i] = chanceBehind(i);
    }
  }

  double probability() {
    double probability = 1;
    for (double chance : chances) {
      probability =
          confidence == Confidence.APCS_B ? probability - (1 - chance) : probability * chance;
    }
    return probability;
  }

  private void refresh() {
    for (int i = 0; i < means.length; i++) {
      leader = means[i] < means[leader] ? i : leader;
    }
    for (int i = 0; i < means.length; i++) {
      chances[i] = i == leader ? 1 : chanceBehind(i);
    }
  }

  /** The chance that a rival really is behind the leader. */
  private double chanceBehind(int rival) {
    double u = variances[leader] / (double) counts[leader];
    double v = variances[rival] / (double) counts[rival];
    double gap = gap(rival) + indifference;
    if (u + v == 0) {
      return gap > 0 ? 1 : 0.5;
    }
    double z = gap / Math.sqrt(u + v);
    if (confidence != Confidence.WELCH) {
      return Distributions.normalCdf(z);
    }
    double share = u / (u + v);
    double degrees =
        1
            / (share * share / (double) Math.max(1, counts[leader] - 1)
                + (1 - share) * (1 - share) / (double) Math.max(1, counts[rival] - 1));
    return Distributions.studentCdf(z, degrees);
  }
}
