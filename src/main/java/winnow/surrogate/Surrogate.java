package winnow.surrogate;

import java.util.List;
import winnow.algebra.Dense;

/** A cheap stand-in for a simulator, fitted to points and outputs. */
public interface Surrogate {
  /** The expected output, on the scale of the model. */
  double mean(double[] position);

  /** The standard error of that. */
  double error(double[] position);

  /** The slope of the mean along each coordinate; 0 along a choice. */
  double[] gradient(double[] position);

  /** The slope of the squared {@link #error}, where the model knows it. */
  default double[] varianceGradient(double[] position) {
    return new double[position.length];
  }

  /** The mean plus some standard errors. */
  default double bound(double[] position, double margin) {
    return mean(position) + (margin == 0 ? 0 : margin * error(position));
  }

  default double[] boundGradient(double[] position, double margin) {
    double[] gradient = gradient(position);
    if (margin > 0) {
      Dense.add(gradient, margin / (2 * error(position) + Dense.TINY), varianceGradient(position));
    }
    return gradient;
  }

  /** The scale of the model. */
  default LinkFunction link() {
    return LinkFunction.PLAIN;
  }

  /** The mean in the outputs' own units. */
  default double value(double[] position) {
    return link().mean(mean(position));
  }

  /** The standard deviation of one replication around some mean, on the scale of the model. */
  default double noise(double mean) {
    return 0;
  }

  /** The share of the square of that which repeats show to be the model's own misfit. */
  default double misfitShare() {
    return 0;
  }

  /**
   * This model, put right by readings that it was not fitted to, if it is of a kind that can be.
   */
  default Surrogate correctedBy(List<Reading> fresh) {
    return this;
  }
}
