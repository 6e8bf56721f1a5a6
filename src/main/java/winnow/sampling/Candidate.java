package winnow.sampling;

import java.util.Comparator;
import java.util.Optional;

/** A position in the unit cube, with what has been observed there. */
public final class Candidate {
  /** Lowest mean first. */
  public static final Comparator<Candidate> BY_MEAN = Comparator.comparingDouble(Candidate::mean);

  /** What the sampler knows of one point. */
  public interface Standing {
    long count();

    double mean();

    double variance();

    boolean hasFailed();

    boolean isSuspect();

    Optional<Visit> pooled();

    /** The same for every view of one point's record. */
    default Object identity() {
      return this;
    }
  }

  private final double[] position;
  private final Standing standing;

  /** For the sampler. A solver asks {@link Sampler#candidate}. */
  public Candidate(double[] position, Standing standing) {
    this.position = position;
    this.standing = standing;
  }

  /** The position itself, which must not be changed. */
  public double[] position() {
    return position;
  }

  /** Observations so far, those of earlier visits to the same discrete point included. */
  public long count() {
    return standing.count();
  }

  /** NaN before the first observation. */
  public double mean() {
    return standing.mean();
  }

  public double variance() {
    return standing.variance();
  }

  /** Whether some observations here stand in for failed or untrustworthy replications. */
  public boolean hasFailed() {
    return standing.hasFailed();
  }

  /** Whether it lies where the simulator fails clearly more often than elsewhere. */
  public boolean isSuspect() {
    return standing.isSuspect();
  }

  /** Every pooled candidate of one discrete point has the same identity. */
  public Object identity() {
    return standing.identity();
  }

  /** All its visits that worked, as one. */
  public Optional<Visit> pooled() {
    return standing.pooled();
  }
}
