package winnow.sampling;

/**
 * A limit as a search sees it: the mean of some number must stay on one side of a value.
 *
 * @param chance whether that number is 1 or 0
 */
public record Bound(double value, boolean atLeast, boolean chance) {
  /** By how much a mean breaks it; at most 0 if it does not. */
  public double excess(double mean) {
    return atLeast ? value - mean : mean - value;
  }
}
