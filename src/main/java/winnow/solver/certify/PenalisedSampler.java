package winnow.solver.certify;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import winnow.problem.RandomStream;
import winnow.sampling.Candidate;
import winnow.sampling.Progress;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.sampling.Scenarios;
import winnow.sampling.SearchSpace;
import winnow.sampling.Task;
import winnow.sampling.Visit;
import winnow.solver.goal.Penalty;
import winnow.solver.goal.VisitLog;
import winnow.stats.QuantileEstimator;

/** A sampler whose values are worse by a {@link Penalty} wherever a limit may be broken. */
final class PenalisedSampler implements Sampler {
  /** Larger values would overflow a variance. */
  private static final double LARGEST_PENALTY = 1e100;

  private final Sampler inner;
  private final Certification certification;
  private final Penalty penalty;
  private int fits;

  PenalisedSampler(Sampler inner, VisitLog log, Certification certification) {
    this.inner = inner;
    this.certification = certification;
    penalty = new Penalty(inner, log, visit -> visit.objective().mean());
    inner.progress().estimateLimitsWith(position -> log.estimates(penalty.models(), position));
  }

  /** A point's record with its penalty, which is worked out again once more is known. */
  private final class Charged implements Candidate.Standing {
    private final Candidate plain;
    private double charge;
    private long chargedCount = -1;
    private int chargedFits;

    Charged(Candidate plain) {
      this.plain = plain;
    }

    @Override
    public double mean() {
      // Far from its visits, a new model knows less than an earlier one did.
      if (chargedCount != count() || (chargedFits != fits && penalty.covers(plain.position()))) {
        charge = penalty.of(plain);
      }
      chargedCount = count();
      chargedFits = fits;
      return charged(plain.mean(), charge);
    }

    @Override
    public long count() {
      return plain.count();
    }

    @Override
    public double variance() {
      return plain.variance();
    }

    @Override
    public boolean hasFailed() {
      return plain.hasFailed();
    }

    @Override
    public boolean isSuspect() {
      return plain.isSuspect();
    }

    @Override
    public Optional<Visit> pooled() {
      return plain.pooled();
    }

    @Override
    public Object identity() {
      return plain.identity();
    }
  }

  @Override
  public Candidate candidate(double[] position) {
    return withPenalty(inner.candidate(position));
  }

  @Override
  public List<Visit> earlier() {
    return inner.earlier().stream()
        .map(
            visit ->
                new Visit(
                    withPenalty(visit.candidate()),
                    visit.objectives(),
                    visit.limits(),
                    visit.nearness()))
        .toList();
  }

  @Override
  public double[][] observe(List<Candidate> candidates, int[] counts, Purpose purpose) {
    return charged(candidates, () -> inner.observe(candidates, counts, purpose));
  }

  @Override
  public double[][] observe(List<Candidate> candidates, Scenarios scenarios, Purpose purpose) {
    return charged(candidates, () -> inner.observe(candidates, scenarios, purpose));
  }

  @Override
  public double[][] observeGroups(List<List<Candidate>> groups, int count, Purpose purpose) {
    return charged(
        groups.stream().flatMap(List::stream).toList(),
        () -> inner.observeGroups(groups, count, purpose));
  }

  private Candidate withPenalty(Candidate plain) {
    return task().bounds().isEmpty() ? plain : new Candidate(plain.position(), new Charged(plain));
  }

  private double[][] charged(List<Candidate> candidates, Supplier<double[][]> request) {
    progress().recommendation().map(Progress.Recommendation::answer).ifPresent(this::review);
    double[][] values = request.get();
    fits += penalty.update() ? 1 : 0;
    for (int c = 0; c < values.length && fits > 0; c++) {
      double charge = penalty.of(candidates.get(c));
      values[c] = Arrays.stream(values[c]).map(value -> charged(value, charge)).toArray();
    }
    return values;
  }

  /** What the solver claims for an answer outside the limits has the penalty in it. */
  private void review(Candidate answer) {
    if (answer.count() == 0) {
      certification.gaugeNoise();
    }
    if (fits > 0 && penalty.of(answer) > 0) {
      progress()
          .recommend(
              answer, answer.pooled().map(visit -> visit.objective().mean()).orElse(Double.NaN));
    }
  }

  /** Passes and failures must stay from 0 to 1. */
  private double charged(double value, double charge) {
    double bounded = Math.min(LARGEST_PENALTY, charge);
    return (value + bounded) / (task().isPassFail() ? 1 + bounded : 1);
  }

  @Override
  public SearchSpace space() {
    return inner.space();
  }

  @Override
  public Task task() {
    return inner.task();
  }

  @Override
  public Progress progress() {
    return inner.progress();
  }

  @Override
  public RandomStream random() {
    return inner.random();
  }

  @Override
  public int earlierReplications() {
    return inner.earlierReplications();
  }

  @Override
  public void listen(Consumer<Visit> listener) {
    inner.listen(listener);
  }

  @Override
  public long budget() {
    return inner.budget();
  }

  @Override
  public long remaining() {
    return inner.remaining();
  }

  @Override
  public double spentShare() {
    return inner.spentShare();
  }

  @Override
  public void spendAllBut(long reserve, Runnable phase) {
    inner.spendAllBut(reserve, phase);
  }

  @Override
  public void reserveForChecks(LongUnaryOperator ofBudget) {
    inner.reserveForChecks(ofBudget);
  }

  @Override
  public int batchSize() {
    return inner.batchSize();
  }

  @Override
  public void estimateQuantilesWith(QuantileEstimator estimator, int batchSize) {
    inner.estimateQuantilesWith(estimator, batchSize);
  }

  @Override
  public Scenarios newScenarios(int count) {
    return inner.newScenarios(count);
  }

  @Override
  public double[][] check(List<Candidate> candidates, int count) {
    return inner.check(candidates, count);
  }

  @Override
  public int parallel() {
    return inner.parallel();
  }

  @Override
  public void submit(Candidate candidate, Scenarios scenarios, Purpose purpose) {
    inner.submit(candidate, scenarios, purpose);
  }

  @Override
  public void collect() {
    inner.collect();
  }
}
