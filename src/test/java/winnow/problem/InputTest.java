package winnow.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"0,5|0.5", "0.5|0.5", " 1e-5 |0.00001", "−2,25|-2.25", "0,125|0.125", "1.000|1"})
  void realsAreReadWithEitherDecimalMark(String typed, double value) {
    assertThat(Decimals.real(typed)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"10000", "10,000", "10.000", "10 000", "10_000", "1e4", "10000.0"})
  void wholeNumbersMayGroupThousands(String typed) {
    assertThat(Decimals.whole(typed)).isEqualTo(10_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,500|could mean 1500 or 1.500",
        "NaN|not a number",
        "1d|not a number",
        "0x10|not a number",
        "1e999|too large"
      })
  void doubtfulRealsAreRefused(String typed, String message) {
    assertThatThrownBy(() -> Decimals.real(typed)).hasMessageContaining(message);
  }

  @Test
  void aHugeExponentIsRefusedAtOnce() {
    assertThatThrownBy(() -> Decimals.whole("1e999999999")).isInstanceOf(InputException.class);
  }

  @Test
  void everyWholeNumberAndChoiceHasAnEqualShareOfTheCube() {
    Space space =
        new Space(
            List.of(
                Variable.integer("k", 1, 4),
                Variable.real("fixed", 7, 7),
                Variable.choice("c", List.of("a", "b"))));
    assertThat(space.dimension()).isEqualTo(2);
    assertThat(
            DoubleStream.of(0, 0.24, 0.26, 0.74, 0.76, 1)
                .map(at -> space.point(new double[] {at, 0})[0]))
        .containsExactly(1.0, 1.0, 2.0, 3.0, 4.0, 4.0);
    assertThat(space.point(new double[] {1, 0.51})).containsExactly(4, 7, 1);
  }

  @Test
  void aLogScaleSpreadsDecadesEvenly() {
    Space space = new Space(List.of(Variable.real("rate", 1e-5, 0.1).logScale()));
    assertThat(space.point(new double[] {0.5})[0]).isCloseTo(1e-3, withinPercentage(1e-9));
    assertThat(space.point(new double[] {1})[0]).isLessThanOrEqualTo(0.1);
  }

  @Test
  void aVariableThatMakesNoSenseIsRefused() {
    assertThatThrownBy(() -> Variable.real("x", 20, 10))
        .hasMessage("The min of x (20) is above its max (10).");
    assertThatThrownBy(() -> Variable.real("x", 0, 1).logScale())
        .hasMessageContaining("must be positive");
    assertThatThrownBy(() -> Variable.real("x", 0, Double.NaN)).hasMessageContaining("bounds");
    assertThatThrownBy(() -> Variable.integer("x", 0, 5).startingAt(2.5))
        .hasMessageContaining("whole number");
  }
}
