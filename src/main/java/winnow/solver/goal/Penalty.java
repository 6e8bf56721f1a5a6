package winnow.solver.goal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;
import winnow.sampling.SearchSpace;
import winnow.sampling.Visit;
import winnow.solver.model.LimitModel;
import winnow.stats.Tally;
import winnow.surrogate.Box;
import winnow.surrogate.Domain;
import winnow.surrogate.LocalRegression;
import winnow.surrogate.Reading;

/**
 * Turns the limits that a point may break into a worse value, for searches that only compare
 * values.
 *
 * <p>One replication cannot say whether a mean is within its bound, so a penalty on noisy outputs
 * themselves would punish noise. A regression on the latest visits speaks for those. The weight
 * follows the spread of the latest values, and so needs no scale from the user.
 */
public final class Penalty {
  /** In standard errors: what a point must have to spare to go free. */
  private static final double MARGIN = 1.5;

  /**
   * A deviation of the excess costs this many deviations of the objective, which outweighs any
   * gain.
   */
  private static final double STEEPNESS = 3;

  /** The model is of this share of the visits so far, but of no fewer than some. */
  private static final double WINDOW_SHARE = 0.3;

  private static final int LEAST_WINDOW = 150;

  /** It is fitted again once the observations have grown by this share, or by half its window. */
  private static final double GROWTH = 0.05;

  /** A point with this many replications speaks for itself beside the model. */
  private static final int ENOUGH_TO_CORRECT = 10;

  /**
   * Readings are taken at their word if their noise is under this share of what the model misses.
   */
  private static final double NEGLIGIBLE_NOISE = 0.5;

  /**
   * One limit at stake.
   *
   * @param price what a unit of its excess is worth in the objective
   * @param literal whether excesses are read off the visits, and not the model
   */
  private record Term(LimitModel model, double price, boolean literal) {}

  private final Sampler sampler;
  private final VisitLog log;
  private final ToDoubleFunction<Visit> loss;
  private List<Term> terms = List.of();
  private List<Visit> window = List.of();
  private Predicate<double[]> covers = position -> true;
  private long due;

  public Penalty(Sampler sampler, VisitLog log, ToDoubleFunction<Visit> loss) {
    this.sampler = sampler;
    this.log = log;
    this.loss = loss;
  }

  /** Takes in the new visits, and says whether that changed the models. */
  public boolean update() {
    long atStake = log.limitsAtStake().count();
    if (atStake == 0
        || log.visits().isEmpty()
        || (log.observations() < due && atStake == terms.size())) {
      return false;
    }
    List<Visit> all = log.visits();
    int size =
        (int) Math.min(VisitLog.LATEST_KEPT, Math.max(LEAST_WINDOW, WINDOW_SHARE * all.size()));
    window = List.copyOf(all.subList(Math.max(0, all.size() - size), all.size()));
    long inWindow = window.stream().mapToLong(visit -> visit.objective().count()).sum();
    due =
        log.observations()
            + 1
            + (long) Math.min(GROWTH * (double) log.observations(), inWindow / 2.0);
    SearchSpace space = sampler.space();
    Box box =
        Box.holding(
            Domain.of(space.dimension(), space::isChoice),
            window.stream().map(Visit::position).toList());
    covers = box::holds;
    LocalRegression.Setting setting =
        new LocalRegression.Setting(box, new double[space.dimension()], false);
    terms =
        log.limitsAtStake()
            .mapToObj(j -> term(LimitModel.fit(j, sampler.task().bounds().get(j), window, setting)))
            .toList();
    return true;
  }

  /** Whether the models have seen the ground around a position. */
  public boolean covers(double[] position) {
    return covers.test(position);
  }

  public List<LimitModel> models() {
    return terms.stream().map(Term::model).toList();
  }

  /** 0 where a candidate surely meets the limits. */
  public double of(Candidate candidate) {
    double sum = 0;
    for (Term term : terms) {
      double[] at = sampler.space().positionOf(candidate);
      LimitModel model = term.model();
      Optional<Reading> own =
          candidate.pooled().map(visit -> visit.at(at).limits().get(model.index()));
      double excess =
          term.literal() && own.isPresent()
              ? model.bound().excess(own.get().mean())
              : own.filter(reading -> reading.count() >= ENOUGH_TO_CORRECT)
                  .map(reading -> model.correctedBy(List.of(reading)))
                  .orElse(model)
                  .bound(at, MARGIN);
      sum += STEEPNESS * term.price() * Math.max(0, excess);
    }
    return sum;
  }

  /** See {@link Goal#bindingNoise}. The visits nearest to the position correct the models. */
  OptionalDouble bindingNoise(double[] position) {
    List<Visit> near =
        window.stream()
            .map(visit -> Map.entry(visit, MathArrays.distance(visit.position(), position)))
            .sorted(Map.Entry.comparingByValue())
            .limit(ENOUGH_TO_CORRECT)
            .map(Map.Entry::getKey)
            .toList();
    return terms.stream()
        .filter(term -> term.model().correctedByVisits(near).bound(position, MARGIN) > 0)
        .mapToDouble(
            term ->
                term.price()
                    * (term.literal()
                        ? log.limitDeviation(term.model().index())
                        : term.model().noise(0)))
        .reduce(Math::hypot);
  }

  private Term term(LimitModel model) {
    int j = model.index();
    double spread = deviation(loss);
    double size = spread > 0 ? spread : Math.max(1, Math.abs(loss.applyAsDouble(window.get(0))));
    double missed =
        deviation(visit -> visit.limits().get(j).mean() - model.value(visit.position()));
    boolean literal =
        log.limitNoise(j) != Noise.UNKNOWN
            && !model.bound().chance()
            && log.limitDeviation(j) <= NEGLIGIBLE_NOISE * missed;
    double change =
        literal
            ? deviation(visit -> visit.limits().get(j).mean())
            : deviation(visit -> model.mean(visit.position()))
                + model.error(window.get(window.size() - 1).position());
    return new Term(model, size / (change > 0 ? change : 1), literal);
  }

  private double deviation(ToDoubleFunction<Visit> of) {
    return Tally.of(window.stream().mapToDouble(of).toArray()).deviation();
  }
}
