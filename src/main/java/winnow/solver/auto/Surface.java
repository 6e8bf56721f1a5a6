package winnow.solver.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import winnow.solver.Dense;
import winnow.stats.Quantiles;

/**
 * One polynomial through everything observed. Where that leaves nothing but noise, it beats any
 * local method.
 */
final class Surface {
  private static final int MOST_QUARTIC_TERMS = 220;
  private static final int PARTS = 4;

  /** Values must span this many times the noise, or any shape would seem to fit. */
  private static final double LEAST_SIGNAL = 15;

  /** As a multiple of the noise, besides what chance adds. */
  private static final double MISFIT_ALLOWED = 1.15;

  private Surface() {}

  /**
   * The minimum of a quadratic or quartic that explains every observation with the same choices as
   * a position.
   */
  static Optional<double[]> minimum(Lab lab, double[] position, double noise) {
    List<Block> blocks = lab.blocks(position);
    int n = lab.dimension();
    int freedom = Block.freedom(blocks);
    double[] values =
        blocks.stream().flatMapToDouble(block -> Arrays.stream(block.values())).toArray();
    if (lab.isShared()
        || !(Quantiles.of(values, 0.98) - Quantiles.of(values, 0.1) > LEAST_SIGNAL * noise)) {
      return Optional.empty();
    }
    Ellipsoid box = new Ellipsoid(lab.part(position), Dense.identity(n, 0.1));
    for (int degree = 2;
        degree <= 4
            && freedom > 1.5 * Math.min(Basis.size(n, degree), 8 * n)
            && (degree == 2 || Basis.size(n, degree) < Math.min(MOST_QUARTIC_TERMS, freedom / 4.0));
        degree += 2) {
      Polynomial model = new Polynomial(blocks, box, degree, lab.mayClip());
      double allowed = noise * (MISFIT_ALLOWED + 4 / Math.sqrt(freedom));
      // The earliest points lie furthest out, and are the first to show a misfit.
      boolean fits =
          model.scatter(0, 0.05 + 20.0 / (freedom + 25)) < 1.3 * allowed
              && IntStream.range(0, PARTS)
                  .allMatch(
                      part -> model.scatter((double) part / PARTS, (part + 1.0) / PARTS) < allowed);
      if (fits) {
        return Optional.of(lab.with(position, model.minimum(lab.repair(position))));
      }
    }
    return Optional.empty();
  }
}
