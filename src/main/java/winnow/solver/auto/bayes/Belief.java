package winnow.solver.auto.bayes;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winnow.sampling.Compromise;
import winnow.sampling.Sampler;
import winnow.sampling.SearchSpace;
import winnow.sampling.Visit;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Lead;
import winnow.solver.goal.Goal;
import winnow.solver.goal.Noise;
import winnow.solver.goal.VisitLog;
import winnow.solver.model.ModelOptimiser;
import winnow.solver.model.Optimum;
import winnow.solver.model.OutputModels;
import winnow.surrogate.GaussianProcess;
import winnow.surrogate.Reading;

/**
 * What the models make of the evidence: where the goal's best points are, and where to look next.
 */
final class Belief {
  /**
   * The search for the minimum starts from the last one, the newest readings, and so many of the
   * lowest.
   */
  private static final int LOWEST_STARTS = 4;

  /**
   * The minimum itself is worth a replication if it promises this many standard errors over the
   * best seen.
   */
  private static final double PROMISING = 0.3;

  /** In the model's scales. A point this near one under way would teach nothing. */
  private static final double SAME_PLACE = 1e-3;

  /** Objectives that agree are looked at again when the visits have grown by this factor. */
  private static final double REVIEW_GROWTH = 1.3;

  /** In standard errors. With less to spare, a limit counts as holding a point back. */
  private static final double HELD = 3;

  /** In standard errors: a smaller effect of a choice is none. */
  private static final double UNNOTICED = 1;

  private final Sampler sampler;
  private final Evidence evidence;
  private final VisitLog log;
  private final Goal goal;
  private final ModelOptimiser optimiser;
  private OutputProcesses processes;
  private @Nullable OutputModels models;
  private List<double[]> positions;
  private List<Optimum> optima = List.of();
  private List<Visit> lowest = List.of();
  private int seen;
  private int revision;
  private int reviewedAt;

  /** There must be some readings. */
  Belief(Sampler sampler, Evidence evidence, ModelOptimiser optimiser) {
    this.sampler = sampler;
    this.evidence = evidence;
    this.optimiser = optimiser;
    log = evidence.log();
    goal = evidence.goal();
    processes = new OutputProcesses(sampler, evidence);
    revision = log.revision();
    boolean fresh = log.inherited() == 0 && evidence.lead().is(Lead.State.UNEXPLORED);
    positions =
        List.of(
            sampler
                .space()
                .snap(
                    fresh
                        ? Collections.min(log.visits(), byOwnReadings()).position()
                        : evidence.lead().position()));
  }

  /** The minimum, or a point in the middle of the front. */
  Optimum optimum() {
    return optima.get(optima.size() / 2);
  }

  OutputModels models() {
    return Objects.requireNonNull(models);
  }

  GaussianProcess trusted() {
    return processes.loss().trusted();
  }

  /** Takes in the new evidence, and recommends the best points. */
  void update(boolean last) {
    if (revision != log.revision()) {
      revision = log.revision();
      processes = new OutputProcesses(sampler, evidence);
      lowest = List.of();
      seen = 0;
    }
    if (sampler.task().isTradeOff()
        && (goal.seeksFront() || last || log.visits().size() >= REVIEW_GROWTH * reviewedAt)) {
      review(last);
    }
    if (!goal.seeksFront()) {
      List<double[]> starts = starts();
      OutputModels near = near(starts);
      accept(near, goal.safest(optimiser, near, starts, last));
    }
  }

  /** Finds the front, and lets the goal judge whether it is more than a point. */
  void review(boolean last) {
    reviewedAt = log.visits().size();
    OutputModels both = processes.ofBoth(centre(), last);
    List<Optimum> front =
        goal.safest(
            optimiser, both, withTried(positions.stream(), processes.objectives().get(0)), last);
    goal.review(both, front);
    if (goal.seeksFront()) {
      accept(both, front);
    } else {
      double[] point = positions.size() == 1 ? centre() : front.get(front.size() / 2).position();
      positions = List.of(point);
      sampler
          .progress()
          .recommend(List.of(new Compromise(point, both.losses(point), new double[0])));
    }
  }

  /** The answer, and how to bring its models up to date; null if no limit holds it. */
  Evidence.@Nullable Unsecured unsecured() {
    return !isHeld()
        ? null
        : new Evidence.Unsecured(
            positions,
            answer -> goal.seeksFront() ? processes.ofBoth(answer, false) : near(List.of(answer)));
  }

  /** Whether a limit at the minimum is skewed. A process errs on the unsafe side of such a one. */
  boolean hasSkewedLimit() {
    return models().limits().stream()
        .anyMatch(limit -> limit.bound(centre(), HELD) > 0 && log.isSkewed(limit));
  }

  /**
   * Whether other choices would leave every model as it is, at the minimum and at the lowest
   * points.
   */
  boolean choicesChangeNothing() {
    SearchSpace space = sampler.space();
    OutputModels wide = processes.wide();
    GaussianProcess loss = processes.loss().wide();

    for (double[] position :
        Stream.concat(Stream.of(centre()), lowest.stream().map(Visit::position)).toList()) {
      for (int i : wide.region().box().domain().choices()) {
        for (int level = 0; level < space.levels(i); level++) {
          double[] other = position.clone();
          other[i] = space.coordinateOf(i, level);
          if (Math.abs(loss.mean(other) - loss.mean(position)) > UNNOTICED * loss.error(position)
              || wide.limits().stream()
                  .anyMatch(
                      limit ->
                          Math.abs(limit.mean(other) - limit.mean(position))
                              > UNNOTICED * limit.error(position))) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Whether a limit holds back any of the best points. */
  boolean isHeld() {
    return optima.stream()
        .anyMatch(
            optimum ->
                optimum.isHeld() || models().withMargin(HELD).violation(optimum.position()) > 0);
  }

  /**
   * Whether the minimum is untried, clearly below all that has been seen, and less sure than a
   * replication.
   */
  boolean isWorthTrying(List<Pipeline.Pending> pending) {
    double[] here = centre();
    if (goal.seeksFront() || processes.loss().hasSeen(here) || !optimum().isFeasible()) {
      return false;
    }
    GaussianProcess model = trusted();
    double gain =
        log.meetsLimits(lowest.get(0))
            ? goal.losses(lowest.get(0)).get(0).mean() - optimum().value()
            : Double.POSITIVE_INFINITY;
    double error = model.error(here);
    return gain > PROMISING * error
        && (optimum().isHeld() ? log.isExact() : error > model.noise())
        && pending.stream().noneMatch(other -> model.distance(other.position(), here) < SAME_PLACE);
  }

  /** The next positions, which will get some replications each while others are under way. */
  List<double[]> next(
      Schedule.Turn turn, int count, int replicates, List<Pipeline.Pending> pending) {
    if (goal.seeksFront()) {
      return new FrontAcquisition(
              processes.objectives(), models(), optima, optimiser.moves(), sampler)
          .mostTelling(count, replicates, pending);
    }
    Acquisition acquisition =
        switch (turn) {
          case EVERYWHERE -> everywhere();
          case NEGLECTED_CHOICE -> amongTheNeglected();
          case NEARBY ->
              acquisition(
                  trusted(),
                  models(),
                  optimum(),
                  log.noise() == Noise.ABSENT ? Acquisition.Aim.IMPROVE : Acquisition.Aim.LEARN);
        };
    return acquisition.next(count, replicates, pending);
  }

  private void accept(OutputModels used, List<Optimum> best) {
    models = used;
    optima = best;
    positions = best.stream().map(Optimum::position).toList();
    goal.recommend(sampler, used, best);
  }

  private double[] centre() {
    return positions.get(positions.size() / 2);
  }

  private Comparator<Visit> byOwnReadings() {
    return Comparator.comparingDouble(log::excess)
        .thenComparingDouble(visit -> goal.losses(visit).get(0).mean());
  }

  private List<double[]> starts() {
    List<Visit> fresh = log.visits().subList(seen, log.visits().size());
    seen = log.visits().size();
    lowest =
        Stream.concat(lowest.stream(), fresh.stream())
            .sorted(byOwnReadings())
            .limit(LOWEST_STARTS)
            .toList();
    return Stream.concat(
            Stream.of(centre()),
            Stream.concat(
                    lowest.stream(), fresh.stream().skip(Math.max(0, fresh.size() - LOWEST_STARTS)))
                .map(visit -> sampler.space().snap(visit.position())))
        .toList();
  }

  private List<double[]> withTried(Stream<double[]> first, GaussianProcess model) {
    return Stream.concat(
            first,
            model.readings().stream().map(reading -> sampler.space().snap(reading.position())))
        .toList();
  }

  /**
   * The models around the first of some positions, unless the wide ones see a deeper valley at
   * another.
   */
  private OutputModels near(List<double[]> starts) {
    processes.update(starts.get(0));
    NestedModels loss = processes.loss();
    if (loss.trusted() != loss.wide()) {
      OutputModels wide = processes.wide().withMargin(1);
      double[] seenBest =
          Collections.min(loss.trusted().readings(), Comparator.comparingDouble(Reading::mean))
              .position();
      double[] rival =
          Collections.min(
              Stream.concat(starts.stream(), Stream.of(seenBest)).toList(),
              Comparator.comparingDouble(wide::violation).thenComparingDouble(loss.wide()::mean));
      if (!loss.covers(rival)) {
        processes.update(rival);
      }
    }
    return processes.near();
  }

  /** For choosing points anywhere in the box. */
  private Acquisition everywhere() {
    NestedModels loss = processes.loss();
    OutputModels wide = processes.wide();
    Optimum best =
        loss.trusted() == loss.wide()
            ? optimum()
            : goal.safest(optimiser, wide, positions, false).get(0);
    return acquisition(loss.wide(), wide, best, Acquisition.Aim.EXPLORE);
  }

  /**
   * For choosing points with the least tried value of a choice. A value whose best reals lie
   * elsewhere looks bad on every other point, and so needs a search of its own.
   */
  private Acquisition amongTheNeglected() {
    SearchSpace space = sampler.space();
    Acquisition acquisition = everywhere();
    long fewest = Long.MAX_VALUE;
    for (int i : sampler.random().permutation(space.dimension())) {
      for (int level = 0; space.isChoice(i) && level < space.levels(i); level++) {
        double at = space.coordinateOf(i, level);
        long tried =
            processes.loss().wide().readings().stream()
                .filter(reading -> reading.position()[i] == at)
                .count();
        if (tried < fewest) {
          fewest = tried;
          acquisition.holding(i, at);
        }
      }
    }
    return acquisition;
  }

  /**
   * Points on the models' limits are too rare to be drawn by chance, so the best is searched for.
   */
  private Acquisition acquisition(
      GaussianProcess model, OutputModels used, Optimum best, Acquisition.Aim aim) {
    List<double[]> hopeful =
        best.isHeld()
            ? List.of(optimiser.step(best.function(), used, best.position(), 2))
            : List.of();
    return new Acquisition(model, used, best, hopeful, optimiser.moves(), sampler.random(), aim);
  }
}
