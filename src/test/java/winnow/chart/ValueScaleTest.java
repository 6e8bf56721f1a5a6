package winnow.chart;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValueScaleTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anEstimateThatBeatsTheOptimumHasNoGapOnALogarithmicScale(boolean maximized) {
    double worse = maximized ? -1 : 1;
    double[] values = {10 + worse * 100, 10 + worse, 10 - worse * 50};
    ValueScale scale = new ValueScale(values, 10, maximized, true);
    assertThat(scale.place(values)).containsExactly(100, 1, scale.axis("").getLowerBound());
    assertThat(scale.note(values)).contains("beat the optimum");
  }
}
