package winnow.stats;

/** Count, mean and variance of a stream of numbers, in one stable pass (Welford). */
public final class Tally {
  private long count;
  private double mean;
  private double squares;

  public static Tally of(double... values) {
    Tally tally = new Tally();
    for (double value : values) {
      tally.add(value);
    }
    return tally;
  }

  public void add(double value) {
    double step = value - mean;
    mean += step / (double) ++count;
    squares += step * (value - mean);
  }

  public long count() {
    return count;
  }

  /** Adds one value several times. */
  public void add(double value, long times) {
    double step = value - mean;
    count += times;
    mean += step * (double) times / (double) count;
    squares += step * (value - mean) * (double) times;
  }

  /** NaN while empty. */
  public double mean() {
    return count == 0 ? Double.NaN : mean;
  }

  /** The sample variance; zero below two values. */
  public double variance() {
    return count < 2 ? 0 : squares / (double) (count - 1);
  }

  public double deviation() {
    return Math.sqrt(variance());
  }

  public double standardError() {
    return count < 2 ? 0 : Math.sqrt(variance() / (double) count);
  }
}
