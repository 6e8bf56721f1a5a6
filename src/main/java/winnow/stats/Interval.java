package winnow.stats;

/**
 * An estimate with its 95% confidence interval.
 *
 * @param estimate the point estimate
 * @param low the lower end; infinite when the sample is too small to bound it
 * @param high the upper end; likewise
 */
public record Interval(double estimate, double low, double high) {
  public boolean contains(double value) {
    return low <= value && value <= high;
  }

  public double halfWidth() {
    return (high - low) / 2;
  }

  public Interval negate() {
    return new Interval(-estimate, -high, -low);
  }
}
