package winnow.solver.goal;

/** What the repeated observations of a search have shown, from the least noise to the most. */
public enum Noise {
  /** Points have been repeated, and always gave the same. */
  ABSENT,
  /** Too few points have been repeated to tell. */
  UNKNOWN,
  PRESENT
}
