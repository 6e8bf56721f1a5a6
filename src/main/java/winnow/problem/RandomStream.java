package winnow.problem;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The random numbers of one replication: a pure function of a 64-bit key. Not thread-safe. */
public final class RandomStream implements RandomGenerator {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private final long key;
  private final XoShiRo256PlusPlus bits;
  private final ZigguratSampler.NormalizedGaussian normal;

  public RandomStream(long key) {
    this.key = key;
    long first = key + GOLDEN;
    long second = first + GOLDEN;
    long third = second + GOLDEN;
    bits =
        new XoShiRo256PlusPlus(
            Keys.mix(first), Keys.mix(second), Keys.mix(third), Keys.mix(third + GOLDEN));
    normal = ZigguratSampler.NormalizedGaussian.of(bits);
  }

  /** The key that this stream was made from. */
  public long key() {
    return key;
  }

  /** A positive 31-bit seed, for a model that has a generator of its own. */
  public int seed() {
    return Math.max(1, (int) (key & Integer.MAX_VALUE));
  }

  @Override
  public long nextLong() {
    return bits.nextLong();
  }

  @Override
  public double nextDouble() {
    return bits.nextDouble();
  }

  @Override
  public int nextInt(int bound) {
    return bits.nextInt(bound);
  }

  @Override
  public double nextGaussian() {
    return normal.sample();
  }

  public double normal(double mean, double sd) {
    return mean + sd * normal.sample();
  }

  public double uniform(double low, double high) {
    return low + (high - low) * nextDouble();
  }

  /** {@code n} uniform numbers in [0, 1). */
  public double[] uniforms(int n) {
    double[] values = new double[n];
    for (int i = 0; i < n; i++) {
      values[i] = nextDouble();
    }
    return values;
  }

  /** {@code n} standard normal numbers. */
  public double[] normals(int n) {
    double[] values = new double[n];
    for (int i = 0; i < n; i++) {
      values[i] = normal.sample();
    }
    return values;
  }

  public double exponential(double mean) {
    return -mean * Math.log(1 - nextDouble());
  }

  public boolean bernoulli(double p) {
    return nextDouble() < p;
  }

  public int poisson(double mean) {
    return mean == 0 ? 0 : PoissonSampler.of(bits, mean).sample();
  }

  public double studentT(double degrees) {
    double chiSquared = AhrensDieterMarsagliaTsangGammaSampler.of(bits, degrees / 2, 2).sample();
    return normal.sample() / Math.sqrt(chiSquared / degrees);
  }

  /** An index drawn in proportion to its weight. */
  public int pick(double[] weights) {
    double left = 0;
    for (double weight : weights) {
      left += weight;
    }
    left *= nextDouble();
    for (int i = 0; i < weights.length - 1; i++) {
      left -= weights[i];
      if (left < 0) {
        return i;
      }
    }
    return weights.length - 1;
  }

  /** The numbers 0 to {@code n - 1} in random order. */
  public int[] permutation(int n) {
    int[] order = new int[n];
    for (int i = 0; i < n; i++) {
      int j = nextInt(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }
}
