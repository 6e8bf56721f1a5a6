package winnow.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CheckpointsTest {
  @Test
  void aLargeFactorisationEndsAtACheckpointOfItsOwnThreadAndWork() {
    double[][] matrix = Dense.identity(400, 2);
    AtomicInteger passed = new AtomicInteger();
    Runnable check =
        () -> {
          if (passed.incrementAndGet() == 3) {
            throw new IllegalStateException("stopped");
          }
        };
    assertThatThrownBy(() -> Checkpoints.during(() -> new Cholesky(matrix), check))
        .hasMessage("stopped");
    assertThat(new Cholesky(matrix).logDeterminant()).isCloseTo(400 * Math.log(2), within(1e-9));
    assertThat(passed).hasValue(3);
  }
}
