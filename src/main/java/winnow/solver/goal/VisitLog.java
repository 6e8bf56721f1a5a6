package winnow.solver.goal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import winnow.algebra.Dense;
import winnow.problem.Objective;
import winnow.sampling.Bound;
import winnow.sampling.Sampler;
import winnow.sampling.Visit;
import winnow.solver.model.LimitModel;
import winnow.surrogate.Reading;

/**
 * The visits of a search that worked, and what they show of each output: whether it is noisy, and
 * whether its limit is ever at stake.
 *
 * <p>A failed replication is no evidence, and neither is a {@linkplain Sentinels sentinel}. Such
 * places are known only through {@link SearchSpace#isLikelyToFail}.
 */
public final class VisitLog {
  /** A short log keeps so many of the first visits, which are spread widely, and of the latest. */
  private static final int FIRST_KEPT = 160;

  static final int LATEST_KEPT = 1500;

  /**
   * A limit on a chance is at stake once more than so many events came within the replications in
   * which it allows {@link #EVENTS_REMEMBERED}.
   */
  private static final double ALARMING_EVENTS = 1.5;

  private static final double EVENTS_REMEMBERED = 4;

  /**
   * A point's own scatter is pooled with that of the whole run, which counts as so many
   * replications.
   */
  private static final int BORROWED_FREEDOM = 4;

  private static final int LATEST_AVERAGED = 20;

  /**
   * In deviations: how far inside a limit some outputs must lie, for its noise to pass as
   * symmetric.
   */
  private static final double ROOM_FOR_NORMAL_NOISE = 4;

  private final Sampler sampler;
  private final List<Bound> bounds;
  private final boolean keepsAll;
  private final List<Visit> visits = new ArrayList<>();
  private final List<Function<Visit, Reading>> statistics = new ArrayList<>();
  private final List<Repeats> repeats = new ArrayList<>();
  private final List<Sentinels> sentinels;
  private final int objectives;
  private final boolean[] atStake;
  private final double[] events;
  private @Nullable List<Visit> captured;
  private @Nullable Visit lowest;
  private int inherited;
  private int revision;
  private long total;

  private VisitLog(Sampler sampler, boolean keepsAll) {
    this.sampler = sampler;
    this.keepsAll = keepsAll;
    bounds = sampler.task().bounds();
    objectives = sampler.task().objectives().size();
    for (Objective.Kind kind : sampler.task().objectives()) {
      int k = statistics.size();
      statistics.add(visit -> visit.objectives().get(k));
      repeats.add(new Repeats(kind == Objective.Kind.PROBABILITY));
    }
    for (Bound bound : bounds) {
      int j = statistics.size() - objectives;
      statistics.add(visit -> visit.limits().get(j));
      repeats.add(new Repeats(bound.chance()));
    }
    sentinels = statistics.stream().map(Sentinels::new).toList();
    atStake = new boolean[bounds.size()];
    events = new double[bounds.size()];
    sampler.listen(this::add);
  }

  /** Of every visit, those from before the search included. */
  public static VisitLog complete(Sampler sampler) {
    VisitLog log = new VisitLog(sampler, true);
    Set<Object> seen = new HashSet<>();
    for (Visit visit : sampler.earlier()) {
      if (log.keep(visit) && seen.add(visit.candidate().identity())) {
        visit.candidate().pooled().ifPresent(pooled -> log.gauge(pooled, pooled));
      }
    }
    log.inherited = log.visits.size();
    return log;
  }

  /** Of the first, the latest and the best visits from now on, for a search of any length. */
  public static VisitLog brief(Sampler sampler) {
    return new VisitLog(sampler, false);
  }

  /** Oldest first. It grows with the search. */
  public List<Visit> visits() {
    return Collections.unmodifiableList(visits);
  }

  /** How many of the first visits are from before this search. */
  public int inherited() {
    return inherited;
  }

  /** Changes whenever visits that were handed out are withdrawn or moved. */
  public int revision() {
    return revision;
  }

  /** The observations that have ever been added. */
  public long observations() {
    return total;
  }

  /** Makes a request, and returns its visits in order, also those that did not work. */
  public List<Visit> visitsOf(Runnable request) {
    List<Visit> made = new ArrayList<>();
    captured = made;
    try {
      request.run();
    } finally {
      captured = null;
    }
    made.replaceAll(
        visit -> visit.worked() && hasSentinel(visit) ? Visit.failed(visit.candidate()) : visit);
    return made;
  }

  /** After the space has changed its scale. */
  public void relocate() {
    visits.replaceAll(visit -> visit.at(sampler.space().positionOf(visit.candidate())));
    revision++;
  }

  /** Of the objectives. */
  public Noise noise() {
    return Collections.max(repeats.subList(0, objectives).stream().map(Repeats::noise).toList());
  }

  public Noise limitNoise(int limit) {
    return repeats.get(objectives + limit).noise();
  }

  /** Whether repeats have shown that neither an objective nor a limit at stake has any noise. */
  public boolean isExact() {
    return noise() == Noise.ABSENT && !hasNoisyLimit();
  }

  public boolean hasNoisyLimit() {
    return limitsAtStake().anyMatch(j -> limitNoise(j) == Noise.PRESENT);
  }

  /** Of one observation of an objective, pooled over all repeats. */
  public double deviation(int objective) {
    return repeats.get(objective).deviation();
  }

  public double limitDeviation(int limit) {
    return deviation(objectives + limit);
  }

  /** The degrees of freedom behind {@link #deviation}. */
  public long repeats() {
    return repeats.get(0).count();
  }

  /** The limits that replications have gone beyond. The search takes no notice of the others. */
  public IntStream limitsAtStake() {
    return IntStream.range(0, atStake.length).filter(j -> atStake[j]);
  }

  /** Whether a visit's own readings meet every limit. */
  public boolean meetsLimits(Visit visit) {
    return excess(visit) == 0;
  }

  /** By how much they break the limits at stake in all. */
  public double excess(Visit visit) {
    double sum = 0;
    for (int j = 0; j < atStake.length; j++) {
      sum += atStake[j] ? Math.max(0, bounds.get(j).excess(visit.limits().get(j).mean())) : 0;
    }
    return sum;
  }

  /**
   * By how many standard errors a visit breaks the limit at stake that it breaks most. A limit
   * without noise is broken or met infinitely surely.
   */
  public double standardExcess(Visit visit) {
    return limitsAtStake()
        .mapToDouble(
            j -> {
              Reading reading = visit.limits().get(j);
              Bound bound = bounds.get(j);
              double excess = bound.excess(reading.mean());
              double pooled = Math.pow(limitDeviation(j), 2);
              double variance =
                  bound.chance()
                      ? bound.value() * (1 - bound.value())
                      : (reading.squares() + BORROWED_FREEDOM * pooled)
                          / (reading.count() - 1 + BORROWED_FREEDOM);
              return variance > 0
                  ? excess / Math.sqrt(variance / reading.count())
                  : excess > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
            })
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /**
   * Whether a limit is on a chance, or on loud outputs that end just inside it, as waits do at
   * zero.
   */
  public boolean isSkewed(LimitModel limit) {

    double room = ROOM_FOR_NORMAL_NOISE * limit.noise(0);
    return switch (limit.link().kind()) {
      case LOGIT -> true;
      case COUNT, RATIO -> room > 1;
      case IDENTITY ->
          visits.stream()
              .allMatch(
                  visit -> limit.bound().excess(visit.limits().get(limit.index()).mean()) > -room);
    };
  }

  /**
   * The mean that each limit is on: by its model, if it has one, or else over the latest visits.
   */
  public double[] estimates(List<LimitModel> models, double[] position) {
    List<Visit> latest =
        visits.subList(Math.max(0, visits.size() - LATEST_AVERAGED), visits.size());
    double[] means = new double[latest.isEmpty() ? 0 : bounds.size()];
    Arrays.setAll(
        means,
        j ->
            latest.stream()
                .mapToDouble(visit -> visit.limits().get(j).mean())
                .average()
                .orElseThrow());
    models.stream()
        .limit(means.length)
        .forEach(model -> means[model.index()] = model.value(position));
    return means;
  }

  /**
   * The luckiest point so far, with all its visits pooled, among those that seem to meet the
   * limits.
   */
  public Optional<Visit> lowest() {
    return lowest == null ? Optional.empty() : lowest.candidate().pooled();
  }

  private void add(Visit visit) {
    if (captured != null) {
      captured.add(visit);
    }
    if (visit.worked() && keep(visit)) {
      Visit pooled = visit.candidate().pooled().orElse(visit);
      gauge(visit, pooled);
      if (!visit.candidate().hasFailed()
          && meetsLimits(pooled)
          && (lowest == null
              || lowest.candidate().hasFailed()
              || pooled.objective().mean() < lowest.candidate().mean())) {
        lowest = visit;
      }
    }
    if (!keepsAll && visits.size() > FIRST_KEPT + 2 * LATEST_KEPT) {
      visits.subList(FIRST_KEPT, visits.size() - LATEST_KEPT).clear();
    }
  }

  private boolean keep(Visit visit) {
    visits.add(visit);
    boolean discovered = false;
    for (Sentinels each : sentinels) {
      discovered |= !each.isIn(visit) && each.discover(visits);
    }
    if (discovered) {
      inherited -= (int) visits.stream().limit(inherited).filter(this::hasSentinel).count();
      visits.stream()
          .filter(this::hasSentinel)
          .forEach(old -> sampler.space().avoid(old.candidate()));
      visits.removeIf(this::hasSentinel);
      revision++;
    } else if (hasSentinel(visit)) {
      sampler.space().avoid(visits.remove(visits.size() - 1).candidate());
    }
    if (hasSentinel(visit)) {
      return false;
    }
    total += visit.objective().count();
    for (int j = 0; j < atStake.length; j++) {
      atStake[j] = atStake[j] || alarms(j, visit.limits().get(j));
    }
    return true;
  }

  private boolean hasSentinel(Visit visit) {
    for (Sentinels each : sentinels) {
      if (each.isIn(visit)) {
        return true;
      }
    }
    return false;
  }

  private void gauge(Visit visit, Visit pooled) {
    for (int k = 0; k < statistics.size(); k++) {
      repeats.get(k).add(statistics.get(k).apply(visit), statistics.get(k).apply(pooled));
    }
  }

  private boolean alarms(int limit, Reading reading) {
    Bound bound = bounds.get(limit);
    if (!bound.chance()) {
      // As if one replication of several had gone beyond it.
      return bound.excess(reading.mean()) + Math.sqrt(reading.squares() / reading.count()) > 0;
    }
    double allowed = bound.atLeast() ? 1 - bound.value() : bound.value();
    double share = bound.atLeast() ? 1 - reading.mean() : reading.mean();
    double span = Math.min(reading.count(), EVENTS_REMEMBERED / (allowed + Dense.TINY));
    events[limit] =
        events[limit] * Math.exp(-reading.count() * allowed / EVENTS_REMEMBERED) + share * span;
    return events[limit] > ALARMING_EVENTS
        || (share > 0 && allowed * (double) sampler.budget() < EVENTS_REMEMBERED);
  }
}
