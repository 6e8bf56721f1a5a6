package winnow.solver;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The same contract at the same strength, for the solvers that fit a model for each point. */
@ParameterizedClass
@MethodSource("solvers")
@Tag("statistical")
class ModelBasedContractTest extends SolverContract {
  ModelBasedContractTest(String id) {
    super(id);
  }

  static List<String> solvers() {
    return List.of("auto", "bayes");
  }
}
