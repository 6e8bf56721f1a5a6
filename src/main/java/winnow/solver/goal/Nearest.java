package winnow.solver.goal;

import java.util.List;
import java.util.stream.IntStream;
import winnow.sampling.SearchSpace;
import winnow.solver.model.ModelOptimiser;
import winnow.solver.model.Optimum;
import winnow.solver.model.OutputModels;
import winnow.surrogate.Surrogate;

/** The least distance from a position. Another value of a choice is as far as the box is wide. */
record Nearest(SearchSpace space, double[] target) implements Goal, Surrogate {

  @Override
  public List<Optimum> best(
      ModelOptimiser optimiser, OutputModels models, List<double[]> starts, boolean thorough) {
    return List.of(optimiser.minimum(this, models, starts, thorough));
  }

  @Override
  public double mean(double[] position) {
    return IntStream.range(0, target.length)
        .mapToDouble(
            k ->
                space.isChoice(k) && position[k] != target[k]
                    ? 1
                    : Math.pow(position[k] - target[k], 2))
        .sum();
  }

  @Override
  public double error(double[] position) {
    return 0;
  }

  @Override
  public double[] gradient(double[] position) {
    return IntStream.range(0, target.length)
        .mapToDouble(k -> space.isChoice(k) ? 0 : 2 * (position[k] - target[k]))
        .toArray();
  }
}
