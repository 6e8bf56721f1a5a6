package winnow.sampling;

/**
 * The unit cube that a solver searches: its whole numbers and choices, its constraints, and the
 * places where the simulator fails. Nothing here costs any budget.
 */
public interface SearchSpace {
  int dimension();

  /** The number of values along a coordinate, or 0 if it is continuous. */
  long levels(int coordinate);

  /** Whether a coordinate's values have no order. */
  boolean isChoice(int coordinate);

  /** Which of its values, from 0, a discrete coordinate stands for. */
  long levelAt(int coordinate, double at);

  /** The middle of the cell of one of a discrete coordinate's values. */
  double coordinateOf(int coordinate, long level);

  /** A position with each whole number and choice moved to the middle of its cell. */
  default double[] snap(double[] position) {
    double[] snapped = position.clone();
    for (int i = 0; i < snapped.length; i++) {
      if (levels(i) > 0) {
        snapped[i] = coordinateOf(i, levelAt(i, position[i]));
      }
    }
    return snapped;
  }

  /** Where to begin. */
  double[] start();

  /** The side of the region that a search should begin in: 1, or less when it continues a run. */
  double reach();

  /** Whether a position inside the cube meets the constraints as it is. */
  boolean allows(double[] position);

  /** The nearest position that is inside the cube and meets the constraints. */
  double[] repair(double[] position);

  /**
   * Whether the nearest point that was tried has always failed, or fails too often to be trusted.
   */
  boolean isLikelyToFail(double[] position);

  /** From now on a candidate counts as one at which the simulator fails. */
  void avoid(Candidate candidate);

  /** The position of the point that the simulator is given for a candidate. */
  double[] positionOf(Candidate candidate);

  /**
   * How far a coordinate's least value lies above zero, as a share of its range. NaN if it can be
   * negative, is a choice, or has a logarithmic scale already.
   */
  double offset(int coordinate);

  /**
   * Puts coordinates on a logarithmic scale, once. Positions from before mean something else
   * afterwards; {@link #positionOf} gives the new ones.
   *
   * @param offsets for each coordinate, what is added to it under the logarithm; NaN leaves it
   */
  void useLogScale(double[] offsets);
}
