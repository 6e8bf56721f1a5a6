package winnow.surrogate;

/** A cheap stand-in for a simulator, fitted to points and outputs. */
public interface Surrogate {
  /** The expected output. */
  double mean(double[] position);

  /** The standard error of that. */
  double error(double[] position);

  /** The slope of the mean along each coordinate; 0 along a choice. */
  double[] gradient(double[] position);
}
