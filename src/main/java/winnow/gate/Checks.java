package winnow.gate;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import winnow.problem.Keys;
import winnow.problem.RandomStream;
import winnow.sampling.Candidate;

/**
 * The replications that check the simulator or an answer. They come out of what the search leaves
 * of the budget.
 */
final class Checks {
  /** A simulator that fails at random should not be taken for a dead one. */
  private static final int TRIES_OF_A_SUCCESS = 5;

  /** Finds a working tenth of the box 19 times in 20. */
  private static final int PROBES_OF_THE_BOX = 28;

  private final Replications replications;
  private final FailureMap failureMap;
  private final Cube cube;
  private final Observations observations;
  private final Visits visits;
  private final LongUnaryOperator keys;
  private final long budget;

  Checks(
      Replications replications,
      FailureMap failureMap,
      Cube cube,
      Observations observations,
      Visits visits,
      Gate.Plan plan) {
    this.replications = replications;
    this.failureMap = failureMap;
    this.cube = cube;
    this.observations = observations;
    this.visits = visits;
    keys = plan.streams().checkKeys();
    budget = plan.budget();
  }

  private long affordable() {
    return replications.control().isStopped()
        ? 0
        : budget - replications.searched() - replications.checks();
  }

  /** See {@link Sampler#check}. */
  double[][] observe(List<Candidate> candidates, int wanted, boolean sharedScenarios) {
    int each = observations.batchSize();
    int count = each * (int) Math.min(wanted, affordable() / each / candidates.size());
    double[][] points = new double[candidates.size() * count][];
    long[] streams = new long[points.length];
    Arrays.setAll(points, i -> Site.of(candidates.get(i / count)).point);
    Arrays.setAll(
        streams, i -> keys.applyAsLong(replications.checks() + (sharedScenarios ? i % count : i)));
    Batch batch = count > 0 ? replications.check(points, streams) : null;
    double[][] values = new double[candidates.size()][0];
    for (int c = 0; c < values.length && batch != null; c++) {
      int first = c * count;
      double[] outputs = IntStream.range(first, first + count).mapToDouble(batch::value).toArray();
      double[] worked = Arrays.stream(outputs).filter(output -> !Double.isNaN(output)).toArray();
      failureMap.add(candidates.get(c), count, count - worked.length);
      visits.announce(
          candidates.get(c),
          observations.of(outputs),
          () -> batch.rows(first, first + count),
          streams[first]);
      values[c] = observations.of(worked);
    }
    return values;
  }

  /**
   * After many failures in a row: whether the simulator works elsewhere. If so, the search is
   * steered away from the failures from then on.
   */
  boolean simulatorStillWorks() {
    boolean works =
        replications
            .failureLog()
            .lastSuccess()
            .map(this::worksAgain)
            .orElseGet(this::worksSomewhere);
    if (works) {
      failureMap.startSteering();
    }
    return works;
  }

  private boolean worksAgain(FailureLog.Success success) {
    if (affordable() <= 0) {
      // The search is at its end, and the validation will show a dead simulator.
      return !replications.control().isStopped();
    }
    for (int i = 0; i < TRIES_OF_A_SUCCESS && affordable() > 0; i++) {
      if (works(success.point(), success.stream())) {
        return true;
      }
    }
    return false;
  }

  private boolean worksSomewhere() {
    for (int i = 0; i < PROBES_OF_THE_BOX && affordable() > 0; i++) {
      long stream = keys.applyAsLong(replications.checks());
      Candidate probe = cube.at(new RandomStream(Keys.mix(stream)).uniforms(cube.dimension()));
      boolean works = works(Site.of(probe).point, stream);
      failureMap.add(probe, 1, works ? 0 : 1);
      if (works) {
        return true;
      }
    }
    return false;
  }

  private boolean works(double[] point, long stream) {
    Batch batch = replications.check(new double[][] {point}, new long[] {stream});
    return batch != null && !Double.isNaN(batch.value(0));
  }
}
