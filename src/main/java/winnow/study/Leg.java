package winnow.study;

/**
 * One stretch of a run, with a budget of its own.
 *
 * @param start the point that it began from
 * @param reach the side of the region that it began in, as a share of the box
 */
public record Leg(int budget, double[] start, double reach) {}
