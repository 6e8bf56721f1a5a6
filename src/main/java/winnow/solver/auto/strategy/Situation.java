package winnow.solver.auto.strategy;

import java.util.stream.IntStream;
import winnow.sampling.Sampler;
import winnow.sampling.SearchSpace;
import winnow.solver.model.Subspace;

/**
 * What kind of search it is.
 *
 * @param budget in observations, those from before included
 * @param dimension the number of variables that are searched
 * @param reals those that are real, or have such fine steps that they are as good as real
 * @param ordered the reals and the whole numbers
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

  /** With more values than this, a search hardly ever tells one from the next. */
  private static final int MOST_LEVELS = 1000;

  static Situation of(Sampler sampler, long earlier) {
    SearchSpace space = sampler.space();
    int n = space.dimension();
    return new Situation(
        sampler.remaining() + earlier,
        n,
        new Subspace(
                space,
                i -> space.levels(i) == 0 || (space.levels(i) > MOST_LEVELS && !space.isChoice(i)))
            .dimension(),
        Subspace.ordered(space).dimension(),
        IntStream.range(0, n)
            .mapToDouble(
                i -> space.levels(i) == 0 ? Double.POSITIVE_INFINITY : (double) space.levels(i))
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

  /** The same search with its choices held as they are. */
  public Situation withoutChoices() {
    return new Situation(budget, ordered, reals, ordered, points, passFail, tradeOff);
  }
}
