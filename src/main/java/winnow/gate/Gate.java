package winnow.gate;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import winnow.algebra.Checkpoints;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.sampling.Candidate;
import winnow.sampling.Progress;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.sampling.Scenarios;
import winnow.sampling.SearchSpace;
import winnow.sampling.Task;
import winnow.sampling.Visit;
import winnow.stats.QuantileEstimator;

/** The {@link Sampler} of one search, and the engine's handle on it. It fits no model. */
public final class Gate implements Sampler {
  /**
   * Where a search begins and what it may spend.
   *
   * @param budget in replications
   * @param start a position
   * @param reach see {@link SearchSpace#reach}
   * @param parallel see {@link Sampler#parallel}
   * @param earlier see {@link Sampler#earlier}
   */
  public record Plan(
      Streams streams,
      long budget,
      double[] start,
      double reach,
      int parallel,
      List<Journal.Entry> earlier) {}

  private final Problem problem;
  private final Plan plan;
  private final Task task;
  private final Replications replications;
  private final Cube cube;
  private final Observations observations;
  private final FailureMap failureMap;
  private final Checks checks;
  private final Spotlight spotlight;
  private final Reports reports;
  private final Visits visits;
  private final Requests requests;
  private final SharedScenarios shared;
  private final RandomStream random;
  private long limit;
  private LongUnaryOperator forChecks = budget -> 0;
  private @Nullable List<Visit> earlier;

  public Gate(Problem problem, Plan plan, Feasibility feasibility, Replications replications) {
    this.problem = problem;
    this.plan = plan;
    this.replications = replications;
    observations = new Observations(problem.objectives(), plan.budget());
    failureMap = new FailureMap(problem.space().dimension());
    cube = new Cube(problem.space(), plan, feasibility, failureMap);
    visits = new Visits(problem, cube);
    checks = new Checks(replications, failureMap, cube, observations, visits, plan);
    spotlight = new Spotlight(problem.objectives());

    task =
        new Task(
            problem.objectives().stream().map(Objective::kind).toList(),
            observations.level(),
            visits.bounds(),
            problem.commonRandomNumbers());
    reports = new Reports(spotlight, cube, failureMap, task);
    visits.listen(reports::note);
    random = plan.streams().generator(Streams.Lane.SOLVER);
    requests =
        new Requests(
            plan.streams(),
            replications,
            observations,
            failureMap,
            visits,
            spotlight,
            checks::simulatorStillWorks);
    shared = new SharedScenarios(observations, this::request);
    limit = plan.budget();
  }

  /**
   * Runs a search to its end.
   *
   * @param onProgress told the replications used before each request, when a snapshot is consistent
   * @throws RunAborted if the simulator has stopped working
   * @throws Diverged if the journal holds another search
   */
  public void run(Consumer<Sampler> search, LongConsumer onProgress) {
    requests.reportTo(onProgress);
    RunControl control = replications.control();
    try {
      Checkpoints.during(
          () -> spendAllBut(0, () -> search.accept(this)),
          () -> {
            if (control.isStopped()) {
              throw new SearchEnded();
            }
          });
      if (!control.isStopped()) {
        replications.expectNoMore();
      }
    } finally {
      reports.settle();
      requests.spent[Purpose.SELECTION.ordinal()] += replications.checks();
    }
    // A later leg has an answer already, whose validation will show a dead simulator.
    if (plan.reach() == 1
        && requests.used() > 0
        && replications.failureLog().count() == requests.used() + replications.checks()
        && !control.isStopped()) {
      throw replications.giveUp();
    }
  }

  /** Keeps what detailed snapshots need, which costs a little time. */
  public void watch() {
    spotlight.watch(problem.space());
  }

  /** The search as it stands; with its current candidates if {@code detailed}. */
  public Snapshot snapshot(boolean detailed) {
    reports.estimateLimits();
    return spotlight.snapshot(requests.spent, replications.failureLog(), detailed);
  }

  @Override
  public SearchSpace space() {
    return cube;
  }

  @Override
  public Task task() {
    return task;
  }

  @Override
  public Progress progress() {
    return reports;
  }

  @Override
  public RandomStream random() {
    return random;
  }

  @Override
  public List<Visit> earlier() {
    if (earlier == null) {
      earlier =
          EarlierEvidence.of(
              plan.earlier(),
              problem.responses().objective(),
              cube,
              observations,
              failureMap,
              visits);
    }
    return earlier;
  }

  @Override
  public int earlierReplications() {
    return plan.earlier().size();
  }

  @Override
  public void listen(Consumer<Visit> listener) {
    visits.listen(listener);
  }

  @Override
  public int parallel() {
    return plan.parallel();
  }

  @Override
  public long budget() {
    return plan.budget() / batchSize();
  }

  @Override
  public long remaining() {
    long left = (limit - replications.searched() - replications.checks()) / batchSize();
    return Math.max(0, left - forChecks.applyAsLong(budget()));
  }

  @Override
  public double spentShare() {
    return (double) requests.used() / (double) plan.budget();
  }

  @Override
  public void spendAllBut(long reserve, Runnable phase) {
    long outer = limit;
    limit -= reserve * batchSize();
    try {
      phase.run();
    } catch (SearchEnded ended) {
      // The phase has had its share. After a stop, the next phase's first request ends it too.
    } finally {
      limit = outer;
      requests.endPhase();
    }
  }

  @Override
  public void reserveForChecks(LongUnaryOperator ofBudget) {
    forChecks = ofBudget;
  }

  @Override
  public int batchSize() {
    return observations.batchSize();
  }

  @Override
  public void estimateQuantilesWith(QuantileEstimator estimator, int batchSize) {
    observations.use(estimator, batchSize, limit - requests.used() + plan.earlier().size());
  }

  @Override
  public Candidate candidate(double[] position) {
    return cube.at(position);
  }

  @Override
  public Scenarios newScenarios(int count) {
    return shared.next(count);
  }

  @Override
  public double[][] observe(List<Candidate> candidates, int[] counts, Purpose purpose) {
    return request(candidates, counts, null, purpose);
  }

  @Override
  public double[][] observe(List<Candidate> candidates, Scenarios scenarios, Purpose purpose) {
    return task.sharesScenarios()
        ? shared.observe(candidates, scenarios, purpose)
        : observe(candidates, scenarios.count(), purpose);
  }

  @Override
  public double[][] observeGroups(List<List<Candidate>> groups, int count, Purpose purpose) {
    return task.sharesScenarios()
        ? shared.observeGroups(groups, count, purpose)
        : observe(groups.stream().flatMap(List::stream).toList(), count, purpose);
  }

  @Override
  public double[][] check(List<Candidate> candidates, int count) {
    return checks.observe(candidates, count, task.sharesScenarios());
  }

  @Override
  public void submit(Candidate candidate, Scenarios scenarios, Purpose purpose) {
    requests.submit(
        requests.start(
            List.of(candidate),
            new int[] {scenarios.count()},
            task.sharesScenarios() ? i -> scenarios.first() : null,
            purpose,
            remaining(),
            plan.parallel() > 1));
  }

  @Override
  public void collect() {
    requests.collect();
  }

  /** Runs as much of a request as the budget allows, and ends the search if that is not all. */
  private double[][] request(
      List<Candidate> candidates,
      int[] counts,
      @Nullable IntToLongFunction firstScenario,
      Purpose purpose) {
    return requests.finish(
        requests.start(candidates, counts, firstScenario, purpose, remaining(), false));
  }
}
