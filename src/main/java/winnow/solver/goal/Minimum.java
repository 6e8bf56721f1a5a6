package winnow.solver.goal;

import java.util.List;
import winnow.solver.model.ModelOptimiser;
import winnow.solver.model.Optimum;
import winnow.solver.model.OutputModels;

/** The least value of one objective. */
final class Minimum implements Goal {

  @Override
  public List<Optimum> best(
      ModelOptimiser optimiser, OutputModels models, List<double[]> starts, boolean thorough) {
    return List.of(optimiser.minimum(models.objectives().get(0), models, starts, thorough));
  }
}
