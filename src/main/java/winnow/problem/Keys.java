package winnow.problem;

import java.math.BigInteger;

/** Arithmetic on the keys of random streams. */
public final class Keys {
  private static final long LOW_BITS = Integer.MAX_VALUE;
  private static final long FIRST_FACTOR = 0x2c1b3c6dL;
  private static final long SECOND_FACTOR = 0x297a2d39L;

  private Keys() {}

  /** The SplitMix64 finaliser, which scatters neighbouring keys. */
  public static long mix(long key) {
    long z = (key ^ (key >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /**
   * A permutation of the 31-bit numbers, applied to a count's low bits, that makes seeds of them.
   */
  public static long scatter(long count) {
    long low = (count * FIRST_FACTOR) & LOW_BITS;
    low = ((low ^ (low >>> 15)) * SECOND_FACTOR) & LOW_BITS;
    return low ^ (low >>> 14);
  }

  /** Undoes {@link #scatter}: the keys of successive replications give successive numbers. */
  public static long gather(long key) {
    long low = key & LOW_BITS;
    low = ((low ^ (low >>> 14) ^ (low >>> 28)) * inverse(SECOND_FACTOR)) & LOW_BITS;
    return ((low ^ (low >>> 15) ^ (low >>> 30)) * inverse(FIRST_FACTOR)) & LOW_BITS;
  }

  private static long inverse(long odd) {
    return BigInteger.valueOf(odd).modInverse(BigInteger.valueOf(LOW_BITS + 1)).longValue();
  }
}
