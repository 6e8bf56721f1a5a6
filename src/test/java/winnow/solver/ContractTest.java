package winnow.solver;

import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract, for the solvers that think quickly. */
@ParameterizedClass
@MethodSource("solvers")
@Tag("numerical")
class ContractTest extends SolverContract {
  ContractTest(String id) {
    super(id);
  }

  static Stream<String> solvers() {
    return Solvers.all().stream()
        .map(SolverType::id)
        .filter(id -> !ModelBasedContractTest.solvers().contains(id));
  }
}
