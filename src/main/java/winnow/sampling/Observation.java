package winnow.sampling;

/**
 * A value to minimise, and where it was seen.
 *
 * @param value NaN if it failed
 * @param scenario the same for observations that had the same random numbers
 */
public record Observation(Candidate candidate, double value, long scenario) {}
