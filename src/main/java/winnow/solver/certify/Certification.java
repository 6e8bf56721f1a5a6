package winnow.solver.certify;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import winnow.sampling.Candidate;
import winnow.sampling.Progress;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.sampling.SearchSpace;
import winnow.sampling.Visit;
import winnow.solver.goal.Goal;
import winnow.solver.goal.Noise;
import winnow.solver.goal.VisitLog;
import winnow.solver.model.ModelOptimiser;
import winnow.solver.model.Optimum;
import winnow.solver.model.OutputModels;
import winnow.stats.Distributions;
import winnow.stats.Quantiles;
import winnow.stats.Tally;
import winnow.surrogate.Reading;

/**
 * The last step of a search. Where limits bind, fresh replications at the answer put the models
 * right, and the answer steps back until it is safe. It then has to stand up to the best point that
 * the search has shown to be safe, since a model may believe in a point that is no good.
 *
 * <p>Without noise the best point simulated is the answer. With noise that point is merely the
 * luckiest, so the answer stands unless it is clearly worse: on fresh observations of both or, when
 * none can be had, by the company that it keeps.
 */
public final class Certification {
  private static final int ROUNDS = 4;

  /**
   * In standard errors. Among whole numbers a cheaper point can be proved safe only by trying it.
   */
  private static final double HOPEFUL_MARGIN = -0.45;

  /** A point of a front with less than this many standard errors to spare is in doubt. */
  private static final double IN_DOUBT = 4;

  /** In standard errors: the allowance for luck in a rival's value. */
  private static final double LUCK = 2;

  /**
   * To show a point safe, so many of its own replications must have so many standard errors to
   * spare. It is the luckiest of many.
   */
  private static final int ENOUGH_TO_SHOW = 8;

  private static final double SHOWN_SAFE = 3.5;

  /** So many of the lowest points are looked at for whether a limit binds there. */
  private static final int MOST_LOOKED_AT = 5;

  /**
   * One fresh pair for this many observations of the budget, which makes the contest cost 1 to 5%.
   */
  private static final int BUDGET_PER_PAIR = 100;

  private static final int LEAST_BUDGET = 20;

  /** If all of these are worse than all of the rival's, chance does that once in 252 times. */
  private static final int MOST_PAIRS = 5;

  private static final double CONFIDENCE = 0.995;
  private static final int NEIGHBOURS = 4;

  /** In standard deviations of the noise, or in standard errors. */
  private static final double CLEARLY_WORSE = 3;

  private final Sampler sampler;
  private final VisitLog log;
  private @Nullable OutputModels models;
  private Predicate<Visit> wellWithin = visit -> false;
  private int nextInDoubt;

  /**
   * Holds back the few observations that the contest needs, while it is sure to be {@code needed}.
   */
  public Certification(Sampler sampler, VisitLog log, BooleanSupplier needed) {
    this.sampler = sampler;
    this.log = log;
    sampler.reserveForChecks(
        budget ->
            budget < LEAST_BUDGET || !needed.getAsBoolean()
                ? 0
                : 2 * Math.max(1, Math.min(MOST_PAIRS, budget / BUDGET_PER_PAIR)));
  }

  /**
   * Spends what is left on the answer's limits.
   *
   * @param refit gives the models for the search around an answer, with all that has been seen
   */
  public void secure(Goal goal, List<double[]> answer, Function<double[], OutputModels> refit) {
    ModelOptimiser optimiser = new ModelOptimiser(sampler);
    List<double[]> positions = answer;
    for (int round = ROUNDS; ; round--) {
      OutputModels current = refit.apply(positions.get(positions.size() / 2));
      models = current;
      boolean last = round == 0 || !sampler.hasBudget();
      List<Optimum> safe = goal.safest(optimiser, current, positions, last || !goal.seeksFront());
      goal.recommend(sampler, current, safe);
      positions = safe.stream().map(Optimum::position).toList();
      if (last) {
        return;
      }
      sampler.progress().explain("Making sure that the answer meets the limits");
      long share = Math.max(1, sampler.remaining() / round);
      List<double[]> tried =
          goal.seeksFront()
              ? inDoubt(current, positions, share)
              : safe.get(0).isFeasible()
                  ? List.of(
                      positions.get(0),
                      goal.best(optimiser, current.withMargin(HOPEFUL_MARGIN), positions, false)
                          .get(0)
                          .position())
                  : positions;
      int[] counts = new int[tried.size()];
      Arrays.setAll(
          counts,
          i ->
              (int)
                  Math.min(
                      log.isExact() ? 1 : share, (share + counts.length - 1 - i) / counts.length));
      sampler.observe(tried.stream().map(sampler::candidate).toList(), counts, Purpose.SELECTION);
    }
  }

  /**
   * Lets the best point that has been shown safe contest the answer. It also works after a stop.
   */
  public void contest(Goal goal) {
    Progress progress = sampler.progress();
    if (models == null
        && log.hasNoisyLimit()
        && progress
            .recommendation()
            .filter(found -> !goal.binds(found.answer().position()))
            .isPresent()) {
      Set<Object> free =
          pooled()
              .sorted(byValue())
              .limit(MOST_LOOKED_AT)
              .filter(visit -> !goal.binds(visit.position()))
              .map(visit -> visit.candidate().identity())
              .collect(Collectors.toSet());
      wellWithin = visit -> free.contains(visit.candidate().identity());
    }
    progress
        .recommendation()
        .map(this::contest)
        .ifPresent(verdict -> progress.recommend(verdict.answer(), verdict.estimate()));
  }

  /**
   * Repeats the best point unless it is known whether there is noise, so that a stop finds that
   * known.
   */
  void gaugeNoise() {
    if (log.noise() == Noise.UNKNOWN && log.repeats() == 0 && sampler.remaining() >= 2) {
      log.lowest().ifPresent(visit -> sampler.check(List.of(visit.candidate()), 1));
    }
  }

  /**
   * Of a front's points; a stride of the golden ratio covers them evenly, however few are taken.
   */
  private List<double[]> inDoubt(OutputModels current, List<double[]> front, long most) {
    List<double[]> near =
        front.stream().filter(at -> current.withMargin(IN_DOUBT).violation(at) > 0).toList();
    List<double[]> all = near.isEmpty() ? front : near;
    return most >= all.size()
        ? all
        : Stream.generate(
                () -> all.get((int) (nextInDoubt++ * (Math.sqrt(5) - 1) / 2 % 1 * all.size())))
            .limit(most)
            .toList();
  }

  private Progress.Recommendation contest(Progress.Recommendation claim) {
    Candidate answer = claim.answer();
    boolean seenBefore = answer.count() > 0;
    Visit known = rival().orElse(null);
    if (known == null) {
      return new Progress.Recommendation(
          answer, seenBefore || models != null ? claim.estimate() : Double.NaN);
    }
    Candidate rival = known.candidate();
    double[][] fresh =
        rival.identity() == answer.identity()
            ? new double[2][0]
            : sampler.check(List.of(answer, rival), MOST_PAIRS);
    if (isKnownToBreakALimit(answer)) {
      return measured(nearestInValue(rival));
    }
    if (log.repeats() > 0 && log.noise() != Noise.PRESENT) {
      boolean stays =
          !(mean(rival) < mean(answer))
              && (answer.pooled().isPresent() || log.hasNoisyLimit())
              && !answer.hasFailed();
      Candidate lowest = stays || !isShownSafe(rival) ? answer : rival;
      // Whole outputs may have agreed by chance, or only at a start where nothing happens.
      return new Progress.Recommendation(
          lowest, lowest.count() > 1 || log.noise() == Noise.ABSENT ? mean(lowest) : Double.NaN);
    }
    if (fresh[0].length > 0 && fresh[1].length > 0) {
      double own = StatUtils.mean(fresh[0]);
      boolean plausible =
          Math.abs(claim.estimate() - own) <= CLEARLY_WORSE * log.deviation(0)
              || isAmong(claim.estimate(), neighbours(answer, 4 * NEIGHBOURS));
      return isShownSafe(rival) && isClearlyWorse(fresh[0], fresh[1], known.objective())
          ? new Progress.Recommendation(rival, StatUtils.mean(fresh[1]))
          : new Progress.Recommendation(answer, plausible ? claim.estimate() : own);
    }
    if (seenBefore) {
      return answer.hasFailed() ? measured(answer) : claim;
    }
    return log.repeats() == 0 || keepsBadCompany(answer)
        ? new Progress.Recommendation(rival, log.repeats() == 0 ? mean(rival) : Double.NaN)
        : new Progress.Recommendation(answer, Double.NaN);
  }

  private Optional<Visit> rival() {
    return shownSafe().min(byValue());
  }

  /** With an allowance for luck. */
  private Comparator<Visit> byValue() {
    double allowance = LUCK * log.deviation(0);
    return Comparator.comparingDouble(
        visit -> visit.objective().mean() + allowance / Math.sqrt(visit.objective().count()));
  }

  /**
   * The safe point that the models like best, which is the nearest in value to what they wanted.
   */
  private Candidate nearestInValue(Candidate rival) {
    OutputModels known = models;
    return known == null || log.noise() != Noise.PRESENT
        ? rival
        : shownSafe()
            .filter(visit -> known.region().box().contains(visit.position()))
            .min(Comparator.comparingDouble(visit -> known.losses(visit.position())[0]))
            .map(Visit::candidate)
            .orElse(rival);
  }

  private Stream<Visit> shownSafe() {
    return pooled().filter(visit -> isShownSafe(visit.candidate()));
  }

  /**
   * The points that could be answers, each with all its visits. Rows of a history may lie between
   * the steps.
   */
  private Stream<Visit> pooled() {
    SearchSpace space = sampler.space();
    return Stream.concat(log.lowest().stream(), log.visits().stream())
        .flatMap(
            visit ->
                visit
                    .candidate()
                    .pooled()
                    .map(pooled -> pooled.at(space.positionOf(visit.candidate())))
                    .stream())
        .filter(
            visit ->
                MathArrays.distanceInf(space.snap(visit.position()), visit.position())
                    < Math.ulp(1e3));
  }

  private boolean isShownSafe(Candidate candidate) {
    return !candidate.hasFailed()
        && candidate
            .pooled()
            .filter(
                visit -> {
                  double excess = log.standardExcess(visit);
                  return excess == Double.NEGATIVE_INFINITY
                      || (excess < SHOWN_SAFE && wellWithin.test(visit))
                      || (excess < -SHOWN_SAFE && visit.limits().get(0).count() >= ENOUGH_TO_SHOW);
                })
            .isPresent();
  }

  /** A limit without noise is a fact at each point tried, and unproven at any other. */
  private boolean isKnownToBreakALimit(Candidate candidate) {
    return candidate
        .pooled()
        .map(visit -> log.standardExcess(visit) == Double.POSITIVE_INFINITY)
        .orElseGet(() -> log.limitsAtStake().anyMatch(j -> log.limitNoise(j) != Noise.PRESENT));
  }

  private static Progress.Recommendation measured(Candidate candidate) {
    return new Progress.Recommendation(candidate, mean(candidate));
  }

  /** Of the replications that worked; NaN if there are none. */
  private static double mean(Candidate candidate) {
    return candidate.pooled().map(visit -> visit.objective().mean()).orElse(Double.NaN);
  }

  /** {@code before} is what the rival had shown already. */
  private boolean isClearlyWorse(double[] own, double[] rival, Reading before) {
    int pairs = Math.min(own.length, rival.length);
    double excess = (StatUtils.mean(own) - StatUtils.mean(rival)) * Math.sqrt(pairs / 2.0);
    // The noise of the whole run is better known, but may be far larger than it is here.
    double here = Math.sqrt((Tally.of(own).variance() + Tally.of(rival).variance()) / 2);
    if (before.count() > MOST_PAIRS
        && excess > 0
        && StatUtils.mean(own) - before.mean()
            > CLEARLY_WORSE
                * Math.max(here, Math.sqrt(before.squares() / before.count()))
                * (Math.sqrt(1.0 / pairs) + Math.sqrt(1.0 / before.count()))) {
      return true;
    }
    return StatUtils.min(own) > StatUtils.max(rival)
        && (pairs == MOST_PAIRS
            || excess
                > Distributions.studentQuantile(CONFIDENCE, (double) Math.max(1, log.repeats()))
                    * log.deviation(0)
            || (pairs > 1
                && excess > Distributions.studentQuantile(CONFIDENCE, 2.0 * pairs - 2) * here));
  }

  /**
   * Whether all its nearest neighbours are clearly worse than a quarter of the points that meet the
   * limits.
   */
  private boolean keepsBadCompany(Candidate answer) {
    List<Visit> within = log.visits().stream().filter(log::meetsLimits).toList();
    if (within.isEmpty()) {
      return false;
    }
    double quartile =
        Quantiles.of(
            within.stream().mapToDouble(visit -> visit.objective().mean()).toArray(), 0.25);
    return StatUtils.min(neighbours(answer, NEIGHBOURS))
        > quartile + CLEARLY_WORSE * log.deviation(0);
  }

  /** The values of the nearest visits that meet the limits. */
  private double[] neighbours(Candidate of, int count) {
    return log.visits().stream()
        .filter(log::meetsLimits)
        .sorted(
            Comparator.comparingDouble(
                visit -> MathArrays.distance(visit.position(), of.position())))
        .limit(count)
        .mapToDouble(visit -> visit.objective().mean())
        .toArray();
  }

  /** With shared scenarios of very unequal size, a few fresh values say little against a claim. */
  private boolean isAmong(double claim, double[] values) {
    return sampler.task().sharesScenarios()
        && StatUtils.min(values) < claim
        && claim < StatUtils.max(values);
  }
}
