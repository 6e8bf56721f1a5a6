package winnow.solver;

import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import winnow.sampling.Candidate;

/** Arithmetic on positions that solvers share. */
public final class Positions {
  private Positions() {}

  public static double[] centroid(List<Candidate> candidates) {
    double[] centre = new double[candidates.get(0).position().length];
    for (Candidate candidate : candidates) {
      double[] position = candidate.position();
      for (int i = 0; i < centre.length; i++) {
        centre[i] += position[i];
      }
    }
    MathArrays.scaleInPlace(1.0 / candidates.size(), centre);
    return centre;
  }

  /** {@code from + share * (to - from)}. */
  public static double[] along(double[] from, double[] to, double share) {
    double[] position = new double[from.length];
    for (int i = 0; i < position.length; i++) {
      position[i] = from[i] + share * (to[i] - from[i]);
    }
    return position;
  }

  /** A size cut down to what a small budget affords, but not below {@code least}. */
  public static int affordable(int wanted, long afforded, int least) {
    return (int) Math.max(least, Math.min(wanted, afforded));
  }
}
