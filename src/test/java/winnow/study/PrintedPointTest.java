package winnow.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winnow.problem.Constraint;
import winnow.problem.Space;
import winnow.problem.Variable;
import winnow.stats.Interval;

class PrintedPointTest {
  private static final Space SPACE = new Space(List.of(Variable.real("x", 0, 9.87656)));

  @ParameterizedTest
  @CsvSource({
    "1.23456789,0.1,1.2346",
    "1.23456789,2e-6,1.2345679",
    "1.23456789,0,1.23456789",
    "6.9999986,0.1,6.999999",
    "7,0.1,7",
    "9.876555,0.1,9.87656",
    "6.66666666,0.1,6.66666666"
  })
  void aCardRoundsNoFurtherThanIsSafe(double x, double halfWidth, String shown) {
    Validation fresh =
        new Validation(
            new Interval(1, 1 - halfWidth, 1 + halfWidth),
            null,
            20,
            0,
            null,
            null,
            Map.of(),
            List.of(),
            List.of(),
            List.of());
    Constraint third = Constraint.atMost("3*x <= 20", point -> 3 * point[0], 20);
    assertThat(PrintedPoint.of(SPACE, List.of(third), new double[] {x}, fresh).rounded())
        .isEqualTo("x = " + shown);
  }
}
