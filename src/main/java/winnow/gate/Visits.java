package winnow.gate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import winnow.problem.Criterion;
import winnow.problem.Expression;
import winnow.problem.Limit;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.sampling.Bound;
import winnow.sampling.Candidate;
import winnow.sampling.Visit;
import winnow.surrogate.Reading;

/** Turns rows of outputs into visits, keeps each point's record, and tells the listeners. */
final class Visits {
  private final List<Limit> averages;
  private final List<Criterion> criteria;
  private final boolean shared;
  private final Cube cube;
  private final List<Consumer<Visit>> listeners = new ArrayList<>();

  Visits(Problem problem, Cube cube) {
    this.cube = cube;
    criteria = problem.criteria();
    shared = problem.commonRandomNumbers();
    averages = problem.limits().stream().map(Limit::asAverage).toList();
  }

  List<Bound> bounds() {
    return averages.stream()
        .map(
            limit ->
                new Bound(
                    limit.bound(),
                    limit.statistic().isMaximized(),
                    limit.statistic().kind() == Objective.Kind.PROBABILITY))
        .toList();
  }

  void listen(Consumer<Visit> listener) {
    listeners.add(listener);
  }

  /** Records some observations of this search, and tells the listeners. See {@link #record}. */
  void announce(
      Candidate candidate, double[] observations, Supplier<List<double[]>> rows, long stream) {
    Visit visit = record(candidate, observations, rows, stream);
    for (Consumer<Visit> listener : listeners) {
      listener.accept(visit);
    }
  }

  /**
   * Adds some observations to a candidate's record.
   *
   * @param observations with stand-ins for failures
   * @param rows the outputs of the replications that worked
   * @param stream of the first replication
   */
  Visit record(
      Candidate candidate, double[] observations, Supplier<List<double[]>> rows, long stream) {
    Site site = Site.of(candidate);
    for (double value : observations) {
      site.tally.add(value);
    }
    long scenario = shared ? stream : Reading.ALONE;
    Visit visit =
        averages.isEmpty() && criteria.size() == 1 && !site.hasFailed()
            ? new Visit(
                candidate,
                List.of(Reading.of(cube.positionOf(candidate), observations, scenario)),
                List.of(),
                List.of())
            : fromRows(candidate, observations, site.suspect ? List.of() : rows.get(), scenario);
    if (visit.worked()) {
      site.pooled = site.pooled == null ? visit : site.pooled.pooledWith(visit);
    }
    return visit;
  }

  private Visit fromRows(
      Candidate candidate, double[] observations, List<double[]> rows, long scenario) {
    if (rows.isEmpty()) {
      return Visit.failed(candidate);
    }
    double[] point = Site.of(candidate).point;
    double[] position = cube.positionOf(candidate);
    Function<Expression, double[]> values =
        of -> rows.stream().mapToDouble(row -> of.at(point, row)).toArray();
    Function<Expression, Reading> reading = of -> Reading.of(position, values.apply(of), scenario);
    Stream<double[]> losses =
        criteria.size() == 1 && !candidate.hasFailed()
            ? Stream.of(observations)
            : criteria.stream()
                .map(
                    each ->
                        Observations.inBatches(
                            each.objective(),
                            values.apply(each.expression()),
                            observations.length));
    List<Reading> limits = averages.stream().map(Limit::expression).map(reading).toList();
    List<Reading> nearness = new ArrayList<>();
    for (Limit limit : averages) {
      Reading near = reading.apply(limit.nearness());
      // A comparison can be true or false with a side that is infinite.
      nearness.add(
          Math.abs(near.mean()) <= RowCheck.LARGEST_OUTPUT ? near : limits.get(nearness.size()));
    }
    return new Visit(
        candidate,
        losses.map(each -> Reading.of(position, each, scenario)).toList(),
        limits,
        nearness);
  }
}
