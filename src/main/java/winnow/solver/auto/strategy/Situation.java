package winnow.solver.auto.strategy;

import java.util.stream.IntStream;
import winnow.sampling.Sampler;
import winnow.solver.model.Subspace;

/**
 * What is known of a search before it begins.
 *
 * @param budget in observations, those from before included
 * @param ordered the number of reals and whole numbers
 * @param points how many settings there are; infinite with a real variable
 */
public record Situation(
    long budget,
    int dimension,
    int reals,
    int ordered,
    double points,
    boolean passFail,
    boolean tradeOff) {
  private static final int FEW_VARIABLES = 6;

  public static Situation of(Sampler sampler, long earlier) {
    int n = sampler.space().dimension();
    return new Situation(
        sampler.remaining() + earlier,
        n,
        Subspace.reals(sampler.space()).dimension(),
        Subspace.ordered(sampler.space()).dimension(),
        IntStream.range(0, n)
            .mapToDouble(
                i ->
                    sampler.space().levels(i) == 0
                        ? Double.POSITIVE_INFINITY
                        : (double) sampler.space().levels(i))
            .reduce(1, (a, b) -> a * b),
        sampler.task().isPassFail(),
        sampler.task().isTradeOff());
  }

  /** Whether an opening of a few hundred points can search the whole box. */
  public boolean hasFewVariables() {
    return dimension <= FEW_VARIABLES;
  }

  public boolean hasDiscrete() {
    return reals < dimension;
  }

  /** Whether there are choices as well as variables that have an order. */
  public boolean mixesChoicesIn() {
    return ordered > 0 && ordered < dimension;
  }
}
