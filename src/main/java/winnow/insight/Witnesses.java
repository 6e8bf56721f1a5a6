package winnow.insight;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import winnow.problem.Space;
import winnow.stats.Interval;
import winnow.stats.Tally;
import winnow.surrogate.Emulator;
import winnow.surrogate.Reading;

/**
 * Checks a model's estimate against the replications that lie as far from the centre, in one
 * variable at a time.
 *
 * <p>A smooth model can explain a collapse by the wrong variable, and then be sure that the right
 * one does nothing. But if every replication with one clerk had a poor service, nothing bears out a
 * good service with one clerk. The estimate is then in doubt as far as the nearest value that was
 * seen there. Some such gap is usual, so it counts only in proportion to the model's worst miss on
 * a left-out point.
 */
final class Witnesses {
  /**
   * An edge may be this many times the worst miss. It is a guess, which the benchmark bears out.
   */
  private static final double EDGE_PER_MISS = 3;

  /** So many standard deviations of a reading are put down to noise. */
  private static final double NOISE = 3;

  /** A continuous variable counts as tried up to this share of its range beyond its readings. */
  private static final double MARGIN = 0.1;

  /** Among up to fifty levels, an edge can lie between any two. */
  private static final double LEVEL_MARGIN = 0.019;

  private record Witness(double[] position, double low, double high) {}

  private final Space space;
  private final double[] centre;
  private final List<Witness> witnesses = new ArrayList<>();
  private final double edge;
  private final double spread;

  /**
   * {@code heldOut} has an element for each reading, and {@code noise} is that of one replication.
   */
  Witnesses(
      Space space,
      double[] centre,
      List<Reading> readings,
      List<Emulator.HeldOut> heldOut,
      double noise) {
    this.space = space;
    this.centre = centre;
    double worstMiss = 0;
    for (int i = 0; i < readings.size(); i++) {
      Emulator.HeldOut point = heldOut.get(i);
      double slack =
          NOISE * Math.max(Math.sqrt(point.noise()), noise / Math.sqrt(readings.get(i).count()));
      witnesses.add(
          new Witness(
              readings.get(i).position(), point.observed() - slack, point.observed() + slack));
      worstMiss = Math.max(worstMiss, Math.abs(point.observed() - point.predicted()) - slack);
    }
    edge = EDGE_PER_MISS * worstMiss;
    spread =
        Tally.of(heldOut.stream().mapToDouble(Emulator.HeldOut::observed).toArray()).deviation();
  }

  /** Whether each variable has been tried as far out as it is at a position. */
  boolean reach(double[] position) {
    return IntStream.range(0, position.length)
        .allMatch(k -> witnesses.stream().anyMatch(witness -> shortfall(witness, position, k) < 1));
  }

  /** The values between an estimate and the nearest that bear it out. */
  Interval doubt(double[] position, double estimate) {
    double below = 0;
    double above = 0;
    for (int k = 0; k < position.length; k++) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      double nearest = 1;
      for (Witness witness : witnesses) {
        double shortfall = shortfall(witness, position, k);
        nearest = Math.min(nearest, shortfall);
        if (shortfall == 0) {
          least = Math.min(least, witness.low());
          most = Math.max(most, witness.high());
        }
      }
      below = Math.max(below, nearest > 0 ? nearest * edge : counted(estimate - most, k));
      above = Math.max(above, nearest > 0 ? nearest * edge : counted(least - estimate, k));
    }
    return new Interval(estimate, estimate - below, estimate + above);
  }

  /**
   * A model can fit a step between two levels without ever missing, so there a gap as large as the
   * spread of the values counts in full.
   */
  private double counted(double gap, int k) {
    return Math.min(gap, space.free(k).isDiscrete() ? Math.max(edge, 2 * gap - spread) : edge);
  }

  /**
   * 0 if a witness is as far out as a position in one variable, and 1 or more if it is well short.
   */
  private double shortfall(Witness witness, double[] position, int k) {
    Space.Axis axis = space.free(k);
    double own = witness.position()[k];
    if (axis.isChoice()) {
      return axis.levelAt(own) == axis.levelAt(position[k]) ? 0 : 1;
    }
    double gap = Math.signum(position[k] - centre[k]) * (position[k] - own);
    // Half a level is the same level, as on a map that leaves whole numbers unrounded.
    return gap <= 0 || (axis.isDiscrete() && axis.levelAt(own) == axis.levelAt(position[k]))
        ? 0
        : gap / (axis.isDiscrete() ? LEVEL_MARGIN : MARGIN);
  }
}
