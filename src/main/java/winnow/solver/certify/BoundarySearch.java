package winnow.solver.certify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.sampling.Visit;
import winnow.solver.goal.Goal;
import winnow.solver.goal.VisitLog;
import winnow.solver.model.ModelOptimiser;
import winnow.solver.model.Optimum;
import winnow.solver.model.OutputModels;
import winnow.surrogate.Box;
import winnow.surrogate.Reading;

/**
 * Finds a goal's best point on noisy limits that bind. Round by round it fits every output in a
 * trust region, solves the fitted problem, and moves there.
 */
public final class BoundarySearch {
  private static final int MOST_ROUNDS = 14;

  /** A round has at least this many observations, plus one for each variable. */
  private static final int LEAST_ROUND = 7;

  /**
   * A round has so many pairs and two for each variable, up to a limit. Beyond that they are
   * repeated.
   */
  private static final int PAIRS = 12;

  private static final int MOST_PAIRS = 200;

  /** In standard errors: what the region's centre has to spare on each limit. */
  private static final double CENTRE_MARGIN = 0.6;

  /** The first round tries another value of a choice this often, and the last hardly ever. */
  private static final double OTHER_CHOICES = 0.7;

  /** What has been seen already may narrow the region for so many rounds that cost nothing. */
  private static final int FREE_ROUNDS = 3;

  /** No limit binds after all, once the centre has had so many standard errors to spare twice. */
  private static final double WELL_WITHIN = 4;

  private final Sampler sampler;
  private final VisitLog log;
  private final Goal goal;
  private final ModelOptimiser optimiser;
  private final TrustRegion region;
  private final Set<Visit> before;

  /** Begins within a radius of a position. */
  public BoundarySearch(Sampler sampler, VisitLog log, Goal goal, double[] centre, double radius) {
    this.sampler = sampler;
    this.log = log;
    this.goal = goal;
    optimiser = new ModelOptimiser(sampler);
    before = seenSoFar();
    region = new TrustRegion(sampler, sampler.space().snap(centre), radius);
  }

  public double[] centre() {
    return region.centre();
  }

  /**
   * Searches until no more than {@code reserve} observations are left. Returns its last models, as
   * {@link Certification#secure} needs them; none if nothing works, or if it {@code mayLeave} and
   * no limit binds after all.
   */
  public Optional<Function<double[], OutputModels>> run(long reserve, boolean mayLeave) {
    if (log.visits().isEmpty()) {
      return Optional.empty();
    }
    double[] start = region.centre();
    boolean misfit = !region.isWhole();
    for (int round = 0; round < FREE_ROUNDS && (misfit || sampler.space().reach() < 1); round++) {
      OutputModels models = fit(region.box());
      misfit = region.follow(models, best(models));
      region.moveTo(start);
    }
    long left = sampler.remaining() - reserve;
    int rounds =
        (int)
            Math.max(
                Math.min(2, left / 2),
                Math.min(
                    MOST_ROUNDS, left / Math.max(start.length + LEAST_ROUND, sampler.parallel())));
    FeasibilitySearch elsewhere = new FeasibilitySearch(sampler, log);
    int within = 0;
    for (int round = rounds; round > 0; round--) {
      sampler.progress().explain("Fitting every output around the best point within the limits");
      explore(
          (sampler.remaining() - reserve) / round,
          region.isWhole() ? 0 : 1 - OTHER_CHOICES * round / rounds);
      OutputModels models = fit(region.box());
      Optimum optimum = best(models);
      goal.recommend(
          sampler, models, goal.safest(optimiser, models, List.of(optimum.position()), false));

      // The last third of the rounds goes to the nearest point, if none meets the limits.
      if (!elsewhere.leadsAway(region, optimum, 3 * (round - 1) > rounds, this::fit)) {
        region.follow(models, optimum);
      }
      within =
          models.withMargin(WELL_WITHIN).violation(optimum.position()) == 0 && !optimum.isHeld()
              ? within + 1
              : 0;
      if (mayLeave && within == 2) {
        return Optional.empty();
      }
    }
    return Optional.of(corrections(fit(region.box())));
  }

  /** The shapes stay as fitted, and fresh replications put their levels right. */
  private Function<double[], OutputModels> corrections(OutputModels fitted) {
    Set<Visit> known = seenSoFar();
    return answer -> {
      List<Visit> fresh = log.visits().stream().filter(visit -> !known.contains(visit)).toList();
      if (fitted
              .correctedBy(fresh, this::loss, region.box())
              .withMargin(WELL_WITHIN / 2)
              .violation(answer)
          > 0) {
        region.moveTo(answer);
      }
      return fitted.correctedBy(fresh, this::loss, region.box());
    };
  }

  private Optimum best(OutputModels models) {
    return goal.best(optimiser, models.withMargin(CENTRE_MARGIN), List.of(region.centre()), false)
        .get(0);
  }

  /**
   * Other strategies choose extreme points, which would bend the fit of a box that they lie outside
   * of. They also put many points on one scenario, where a regression allows for the luck that only
   * two share.
   */
  private OutputModels fit(Box box) {
    Map<Long, Integer> onScenario = new HashMap<>();
    List<Visit> visits = new ArrayList<>();
    for (Visit visit : log.visits()) {
      long scenario = visit.objective().scenario();
      if (!before.contains(visit)
          || (box.contains(visit.position())
              && (scenario == Reading.ALONE || onScenario.merge(scenario, 1, Integer::sum) <= 2))) {
        visits.add(visit);
      }
    }
    return OutputModels.inside(
        box,
        sampler,
        visits.size() > box.domain().dimension() ? visits : log.visits(),
        this::loss,
        log.limitsAtStake(),
        region.centre());
  }

  private Set<Visit> seenSoFar() {
    Set<Visit> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    seen.addAll(log.visits());
    return seen;
  }

  private Reading loss(Visit visit) {
    return goal.losses(visit).get(0);
  }

  /** Spreads some observations over the region. See {@link TrustRegion#design}. */
  private void explore(long observations, double focus) {
    long most = 2 * Math.min(MOST_PAIRS, PAIRS + 2L * sampler.space().dimension());
    int each = (int) Math.max(1, (observations + most - 1) / most);
    sampler.observeGroups(
        region.design((int) Math.max(0, observations / (2L * each)), focus),
        each,
        Purpose.NEW_POINTS);
  }
}
