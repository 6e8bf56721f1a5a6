package winnow.solver.auto.strategy;

import java.util.AbstractList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import winnow.algebra.Dense;
import winnow.algebra.Ellipsoid;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;
import winnow.sampling.Visit;
import winnow.solver.goal.Goal;
import winnow.solver.goal.VisitLog;
import winnow.solver.model.OutputModels;
import winnow.solver.model.Subspace;
import winnow.surrogate.Reading;

/** All that a search has seen, the replications from before it included, and where that leads. */
public final class Evidence {
  /** The region of an earlier search is that of this many of its last points for each variable. */
  private static final int LATEST_PER_VARIABLE = 20;

  /** Added to that region in every direction, as a share of its variance, so that none is lost. */
  private static final double REGION_FLOOR = 0.05;

  /**
   * The answer of an earlier leg or of an opening, and the observations that went into it.
   *
   * @param errors independent offsets of one standard error each, in the coordinates that have an
   *     order; empty if they are not known
   */
  public record EarlierAnswer(Lead lead, long observations, List<double[]> errors) {}

  /** See {@link winnow.solver.certify.Certification#secure}. */
  public record Unsecured(List<double[]> answer, Function<double[], OutputModels> refit) {}

  private final Sampler sampler;
  private final VisitLog log;
  private final Goal goal;
  private Situation situation;
  private boolean shared;
  private Lead lead;
  private @Nullable EarlierAnswer earlierAnswer;
  private @Nullable Unsecured unsecured;

  public Evidence(Sampler sampler, VisitLog log, Goal goal) {
    this.sampler = sampler;
    this.log = log;
    this.goal = goal;
    situation = Situation.of(sampler, log.observations());
    shared = sampler.task().sharesScenarios();
    lead = beginAt(sampler.space().start());
  }

  public VisitLog log() {
    return log;
  }

  public Goal goal() {
    return goal;
  }

  public Situation situation() {
    return situation;
  }

  /** From now on the choices stay as they are in the lead, because they change nothing. */
  public void holdChoices() {
    situation = situation.withoutChoices();
  }

  /** Of the loss that the goal minimises, oldest first. It grows with the search. */
  public List<Reading> readings() {
    return readings(visit -> goal.losses(visit).get(0));
  }

  /** The same of any statistic. */
  public List<Reading> readings(Function<Visit, Reading> statistic) {
    List<Visit> visits = log.visits();
    return new AbstractList<>() {
      @Override
      public Reading get(int index) {
        Reading reading = statistic.apply(visits.get(index));
        return shared || reading.scenario() == Reading.ALONE ? reading : reading.alone();
      }

      @Override
      public int size() {
        return visits.size();
      }
    };
  }

  public long observations() {
    return log.observations();
  }

  /** Those from before this search. */
  public List<Reading> inherited() {
    return readings().subList(0, log.inherited());
  }

  /** Whether points observed together share their scenarios. */
  public boolean isShared() {
    return shared;
  }

  /** From now on all observations count as independent, because sharing does not help. */
  public void stopSharing() {
    shared = false;
  }

  public Lead lead() {
    return lead;
  }

  public Optional<EarlierAnswer> earlierAnswer() {
    return Optional.ofNullable(earlierAnswer);
  }

  /**
   * Keeps the lead as the answer from all that has been seen, for later strategies to beat or to
   * refine.
   */
  public void conclude(List<double[]> errors) {
    earlierAnswer = new EarlierAnswer(lead, observations(), errors);
  }

  /** Changes the lead, and recommends it. */
  public void follow(Lead next) {
    lead = next;
    sampler.progress().recommend(sampler.candidate(next.position()), next.level());
  }

  /** Ends the search. Its answer has been recommended, and may still have to be made safe. */
  public void settle(@Nullable Unsecured answer) {
    lead = lead.at(lead.position(), lead.level(), Lead.State.SETTLED);
    unsecured = answer;
  }

  public Optional<Unsecured> unsecured() {
    return Optional.ofNullable(unsecured);
  }

  /** Puts coordinates on a logarithmic scale, and begins again at a candidate. */
  public void useLogScale(double[] offsets, Candidate start) {
    sampler.space().useLogScale(offsets);
    log.relocate();
    lead = beginAt(sampler.space().positionOf(start));
  }

  private Lead beginAt(double[] start) {
    Subspace space = Subspace.ordered(sampler.space());
    int n = space.dimension();
    double[] centre = space.part(start);
    List<Visit> earlier = log.visits().subList(0, log.inherited());
    List<Visit> latest =
        earlier.subList(Math.max(0, earlier.size() - LATEST_PER_VARIABLE * n), earlier.size());
    double[][] covariance = new double[n][n];
    latest.forEach(
        visit ->
            Dense.addOuter(
                covariance,
                1.0 / latest.size(),
                MathArrays.ebeSubtract(space.part(visit.position()), centre)));
    double variance = IntStream.range(0, n).mapToDouble(k -> covariance[k][k]).average().orElse(0);
    IntStream.range(0, n)
        .forEach(
            k ->
                covariance[k][k] +=
                    REGION_FLOOR * (variance > 0 ? variance : sampler.space().reach()));
    Lead first =
        new Lead(
            start, Double.NaN, Ellipsoid.typicalOf(centre, covariance), 0, Lead.State.UNEXPLORED);
    earlierAnswer =
        earlier.isEmpty()
            ? null
            : new EarlierAnswer(
                first,
                earlier.stream().mapToLong(visit -> visit.objective().count()).sum(),
                List.of());
    return first;
  }
}
