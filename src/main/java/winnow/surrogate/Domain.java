package winnow.surrogate;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Which coordinates of a position have an order, and which are choices that are only equal or not.
 */
public record Domain(int[] ordered, int[] choices) {
  public static Domain of(int dimension, IntPredicate isChoice) {
    return new Domain(
        IntStream.range(0, dimension).filter(isChoice.negate()).toArray(),
        IntStream.range(0, dimension).filter(isChoice).toArray());
  }

  public int dimension() {
    return ordered.length + choices.length;
  }
}
