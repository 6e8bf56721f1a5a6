package winnow.surrogate;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Which coordinates of a position have an order, and which are choices that are only equal or not.
 *
 * @param use what a model on it is for
 * @param plainUpTo a value up to which none is compressed by a warp
 */
public record Domain(int[] ordered, int[] choices, Use use, double plainUpTo) {
  /** What a model is for. */
  public enum Use {
    /** Finding the minimum, of a function that is expected to rise towards the edges. */
    MINIMUM,
    /** Finding where a function crosses zero. */
    CROSSING,
    /** Describing a function of any shape. */
    DESCRIPTION
  }

  /** For a search for the minimum. */
  public static Domain of(int dimension, IntPredicate isChoice) {
    return new Domain(
        IntStream.range(0, dimension).filter(isChoice.negate()).toArray(),
        IntStream.range(0, dimension).filter(isChoice).toArray(),
        Use.MINIMUM,
        Double.NEGATIVE_INFINITY);
  }

  /** For describing a function of any shape. */
  public Domain withoutBowl(double plain) {
    return new Domain(ordered, choices, Use.DESCRIPTION, plain);
  }

  /** For the excess over a limit. */
  public Domain forCrossing() {
    return new Domain(ordered, choices, Use.CROSSING, plainUpTo);
  }

  public int dimension() {
    return ordered.length + choices.length;
  }
}
