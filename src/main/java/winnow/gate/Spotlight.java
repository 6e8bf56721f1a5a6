package winnow.gate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winnow.problem.Objective;
import winnow.problem.Space;
import winnow.sampling.Candidate;
import winnow.sampling.Compromise;
import winnow.sampling.Layout;
import winnow.stats.Distributions;

/** What a solver has said about itself, and the snapshots made from that. */
final class Spotlight {
  private static final int MOST_CONTENDERS = 300;
  private static final int MOST_NUMBERS = 20_000;

  /** Of the replications' values that one snapshot holds: in all, and for one candidate. */
  private static final int MOST_VALUES = 6000;

  private static final int MOST_VALUES_EACH = 500;
  private static final int TABULATED_DEGREES = 40;
  private static final double[] T_VALUES =
      IntStream.rangeClosed(1, TABULATED_DEGREES)
          .mapToDouble(degrees -> Distributions.studentQuantile(0.975, degrees))
          .toArray();

  private final List<Objective> objectives;
  private final Objective objective;
  List<Candidate> shown = List.of();
  Layout layout = Layout.POPULATION;
  String activity = "";
  double selectionProbability = Double.NaN;
  @Nullable Candidate answer;
  double estimate = Double.NaN;
  double[] limits = {};
  private List<Snapshot.FrontPoint> front = List.of();
  private @Nullable Trail trail;

  /** What each candidate has been given since a contest put {@link #contestants} on show. */
  private final Map<Site, Long> contested = new HashMap<>();

  private List<Candidate> contestants = List.of();
  private boolean inContest;

  Spotlight(List<Objective> objectives) {
    this.objectives = objectives;
    objective = objectives.get(0);
  }

  /** From now on, keeps what the live charts need. */
  void watch(Space space) {
    trail = new Trail(space);
  }

  /**
   * Takes note of a candidate's new observations, and of the range of a batch that the latest came
   * from.
   */
  void note(Candidate candidate, double[] observations, Batch batch, int from, int to) {
    if (trail != null && observations.length > 0) {
      Site.of(candidate).latest =
          IntStream.range(Math.max(from, to - MOST_VALUES_EACH), to)
              .mapToDouble(batch::value)
              .filter(value -> !Double.isNaN(value))
              .toArray();
      trail.add(candidate, observations);
      followContests();
      if (inContest) {
        contested.merge(Site.of(candidate), (long) to - from, Long::sum);
      }
    }
  }

  /** A contest begins when a solver that reports how sure it is puts a new list on show. */
  @SuppressWarnings("ReferenceEquality") // Two contests can have equal lists.
  private void followContests() {
    if (contestants != shown) {
      contestants = shown;
      contested.clear();
      inContest = !Double.isNaN(selectionProbability);
    }
  }

  /**
   * Takes a solver's front, without the points that cannot be answers. Its best compromise becomes
   * the answer.
   */
  void present(List<Compromise> wanted, Cube cube, FailureMap failureMap) {
    Map<Compromise, Candidate> safe = new LinkedHashMap<>();
    for (Compromise compromise : wanted) {
      Candidate candidate = cube.at(compromise.position());
      if (failureMap.safeAnswer(candidate) == candidate) {
        safe.put(compromise, candidate);
      }
    }
    if (safe.isEmpty()) {
      return;
    }
    Compromise knee = Compromise.PARETO.knee(List.copyOf(safe.keySet()));
    answer = safe.get(knee);
    estimate = knee.losses()[0];
    limits = knee.limits();
    front =
        safe.entrySet().stream()
            .map(
                entry ->
                    new Snapshot.FrontPoint(
                        Site.of(entry.getValue()).point,
                        IntStream.range(0, objectives.size())
                            .mapToDouble(
                                k -> believed(objectives.get(k), entry.getKey().losses()[k]))
                            .toArray()))
            .toList();
  }

  /** Makes the answer the whole front. The values of the last compromise stand for it. */
  void narrowFront() {
    front =
        answer == null || front.isEmpty()
            ? List.of()
            : List.of(
                new Snapshot.FrontPoint(
                    Site.of(answer).point, front.get(front.size() / 2).values()));
  }

  Snapshot snapshot(long[] spent, FailureLog failures, boolean detailed) {
    double[] point = answer == null ? new double[0] : Site.of(answer).point;

    Trail pooled = detailed && layout == Layout.MODEL ? trail : null;
    List<double[]> centres =
        front.isEmpty()
            ? Stream.of(point).filter(known -> known.length > 0).toList()
            : front.stream().map(Snapshot.FrontPoint::point).toList();
    return new Snapshot(
        spent.clone(),
        point,
        answer == null ? Double.NaN : believed(objective, estimate),
        limits,
        front,
        detailed ? contenders(pooled == null ? shown : pooled.sample(MOST_CONTENDERS)) : List.of(),
        pooled == null ? List.of() : pooled.rings(centres, Arrays.stream(spent).sum(), objective),
        layout,
        activity,
        selectionProbability,
        failures.count(),
        failures.examples());
  }

  private static double believed(Objective of, double loss) {
    double value = Math.abs(loss) > RowCheck.LARGEST_OUTPUT ? Double.NaN : of.loss(loss);
    return of.kind() == Objective.Kind.PROBABILITY ? Math.max(0, Math.min(1, value)) : value;
  }

  /** The answer leads. If it is not on show, as the centre of a population is not, none does. */
  private List<Snapshot.Contender> contenders(List<Candidate> candidates) {
    followContests();
    Set<Site> sites = new LinkedHashSet<>();
    for (Candidate candidate : candidates) {
      boolean room =
          sites.size() < Math.min(MOST_CONTENDERS, MOST_NUMBERS / Site.of(candidate).point.length);
      if (room && candidate.count() > 0) {
        sites.add(Site.of(candidate));
      }
    }
    Site leader = answer == null ? null : Site.of(answer);
    List<Snapshot.Contender> contenders = new ArrayList<>();
    int values = 0;
    for (Site site : sites) {
      values += site.latest.length;
      contenders.add(contender(site, site == leader, values <= MOST_VALUES || site == leader));
    }
    return contenders;
  }

  private Snapshot.Contender contender(Site site, boolean leader, boolean withValues) {
    double t = T_VALUES[(int) Math.max(0, Math.min(TABULATED_DEGREES - 1, site.tally.count() - 2))];
    double mean =
        site.failures > 0 || site.suspect ? Double.NaN : objective.loss(site.tally.mean());
    return new Snapshot.Contender(
        site.point,
        site.replications,
        contested.getOrDefault(site, 0L),
        mean,
        t * site.tally.standardError(),
        leader,
        withValues ? site.latest : Site.NONE);
  }
}
