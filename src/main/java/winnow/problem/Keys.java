package winnow.problem;

/** Arithmetic on the keys of random streams. */
public final class Keys {
  private Keys() {}

  /** The SplitMix64 finaliser, which scatters neighbouring keys. */
  public static long mix(long key) {
    long z = (key ^ (key >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
