package winnow.solver.auto;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Observations that belong together in a regression: a single one, or several on shared scenarios,
 * of which only the differences count.
 */
record Block(double[][] positions, double[] values) {
  int size() {
    return values.length;
  }

  /** Each of its observations as a block of its own. */
  Stream<Block> singles() {
    return IntStream.range(0, size())
        .mapToObj(i -> new Block(new double[][] {positions[i]}, new double[] {values[i]}));
  }

  /** The degrees of freedom in some blocks. */
  static int freedom(List<Block> blocks) {
    return blocks.stream().mapToInt(block -> Math.max(1, block.size() - 1)).sum();
  }
}
