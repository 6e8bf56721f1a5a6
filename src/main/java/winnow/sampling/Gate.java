package winnow.sampling;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.Space;
import winnow.problem.Variable;
import winnow.stats.QuantileEstimator;

/** The {@link Sampler} of one search, and the engine's handle on it. */
public final class Gate implements Sampler {
  /** After this many requests that cost nothing, a solver is going round in circles. */
  private static final int MOST_IDLE_REQUESTS = 10_000;

  /**
   * Where a search begins and what it may spend.
   *
   * @param budget in replications
   * @param start a position
   * @param reach see {@link Sampler#reach}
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

  /** What a solver has asked for, and the replications that the budget allowed for it. */
  private record Request(
      List<Candidate> candidates,
      int[] counts,
      long wanted,
      Purpose purpose,
      Replications.Started started) {}

  private final Problem problem;
  private final Plan plan;
  private final Replications replications;
  private final Sites sites;
  private final Observations observations;
  private final FailureMap failureMap;
  private final Checks checks;
  private final AnswerCheck answerCheck;
  private final Spotlight spotlight;
  private final Deque<Request> submitted = new ArrayDeque<>();
  private final RandomStream random;
  private final LongUnaryOperator searchKeys;
  private final LongUnaryOperator scenarioKeys;
  private final long[] spent = new long[Purpose.values().length];
  private LongConsumer onProgress = used -> {};
  private long used;
  private long limit;
  private long nextScenario;
  private int idleRequests;
  private boolean extrapolates;
  private boolean recommended;
  private @Nullable List<Observation> earlier;

  public Gate(Problem problem, Plan plan, Feasibility feasibility, Replications replications) {
    this.problem = problem;
    this.plan = plan;
    this.replications = replications;

    observations = new Observations(problem.objective(), plan.budget());
    failureMap = new FailureMap(problem.space().dimension());
    sites = new Sites(problem.space(), feasibility, failureMap);
    checks = new Checks(replications, failureMap, sites, plan);
    answerCheck = new AnswerCheck(checks, failureMap, observations);
    spotlight = new Spotlight(problem.objective());
    random = plan.streams().generator(Streams.Lane.SOLVER);
    searchKeys = plan.streams().keys(Streams.Lane.SEARCH);
    scenarioKeys = plan.streams().keys(Streams.Lane.SCENARIO);
    limit = plan.budget();
  }

  /**
   * Runs a search to its end.
   *
   * @param extrapolates whether it may answer with a point that it has not simulated, so that some
   *     of the budget must be kept for checking that
   * @param onProgress told the replications used before each request, when a snapshot is consistent
   * @throws RunAborted if the simulator has stopped working
   * @throws Diverged if the journal holds another search
   */
  public void run(Consumer<Sampler> search, boolean extrapolates, LongConsumer onProgress) {
    this.onProgress = onProgress;
    this.extrapolates = extrapolates;
    boolean ended = false;
    try {
      spendAllBut(0, () -> search.accept(this));
      if (!replications.control().isStopped()) {
        replications.expectNoMore();
        ended = true;
      }
    } finally {
      settle(ended);
      spent[Purpose.SELECTION.ordinal()] += replications.checks();
    }
    if (used > 0
        && replications.failureLog().count() == used + replications.checks()
        && !replications.control().isStopped()) {
      throw replications.giveUp();
    }
  }

  /** The search as it stands; with its current candidates if {@code detailed}. */
  public Snapshot snapshot(boolean detailed) {
    return spotlight.snapshot(spent, replications.failureLog(), detailed);
  }

  @Override
  public int dimension() {
    return problem.space().dimension();
  }

  @Override
  public long levels(int coordinate) {
    Space.Axis axis = problem.space().free(coordinate);
    return axis.isDiscrete() ? (long) (axis.variable().max() - axis.variable().min()) + 1 : 0;
  }

  @Override
  public boolean isChoice(int coordinate) {
    return problem.space().free(coordinate).variable().type() == Variable.Type.CHOICE;
  }

  @Override
  public Objective.Kind objectiveKind() {
    return problem.objective().kind();
  }

  @Override
  public double quantileLevel() {
    return observations.level();
  }

  @Override
  public boolean sharesScenarios() {
    return problem.commonRandomNumbers();
  }

  @Override
  public RandomStream random() {
    return random;
  }

  @Override
  public double[] start() {
    return plan.start().clone();
  }

  @Override
  public List<Observation> earlier() {
    if (earlier == null) {
      earlier = EarlierEvidence.of(plan.earlier(), sites, observations, failureMap, answerCheck);
    }
    return earlier;
  }

  @Override
  public int earlierReplications() {
    return plan.earlier().size();
  }

  @Override
  public int parallel() {
    return plan.parallel();
  }

  @Override
  public double reach() {
    return plan.reach();
  }

  @Override
  public long budget() {
    return plan.budget() / batchSize();
  }

  @Override
  public long remaining() {
    long left = (limit - replications.searched() - replications.checks()) / batchSize();
    return Math.max(0, left - (extrapolates ? AnswerCheck.cost(budget()) : 0));
  }

  @Override
  public double progress() {
    return (double) used / (double) plan.budget();
  }

  @Override
  public void spendAllBut(long reserve, Runnable phase) {
    long outer = limit;
    limit -= reserve * batchSize();
    try {
      phase.run();
    } catch (SearchEnded ended) {
      // The phase has had its share. After a stop, the next phase's first request ends it too.
      idleRequests = 0;
    } finally {
      limit = outer;
      submitted.forEach(request -> request.started().batch().abandon());
      submitted.forEach(request -> request.started().await().run());
      submitted.clear();
    }
  }

  @Override
  public int batchSize() {
    return observations.batchSize();
  }

  @Override
  public void estimateQuantilesWith(QuantileEstimator estimator, int batchSize) {
    observations.use(estimator, batchSize, limit - used + plan.earlier().size());
  }

  @Override
  public Candidate candidate(double[] position) {
    return sites.at(position);
  }

  @Override
  public boolean allows(double[] position) {
    return sites.allows(position);
  }

  @Override
  public long levelAt(int coordinate, double at) {
    Space.Axis axis = problem.space().free(coordinate);
    return (long) (axis.value(at) - axis.variable().min());
  }

  @Override
  public double coordinateOf(int coordinate, long level) {
    Space.Axis axis = problem.space().free(coordinate);
    return axis.coordinate(axis.variable().min() + (double) level);
  }

  @Override
  public Scenarios newScenarios(int count) {
    Scenarios scenarios = new Scenarios(nextScenario, count);
    nextScenario += (long) count * batchSize();
    return scenarios;
  }

  @Override
  public double[][] observe(List<Candidate> candidates, int[] counts, Purpose purpose) {
    return request(candidates, counts, null, purpose);
  }

  @Override
  public double[][] observe(List<Candidate> candidates, Scenarios scenarios, Purpose purpose) {
    if (!sharesScenarios()) {
      return observe(candidates, scenarios.count(), purpose);
    }
    double[][] values = new double[candidates.size()][];
    int[] counts = new int[values.length];
    Set<Site> payers = new HashSet<>();
    for (int i = 0; i < values.length; i++) {
      Site site = candidates.get(i).site;
      counts[i] = site.recall(scenarios) == null && payers.add(site) ? scenarios.count() : 0;
    }
    double[][] fresh = request(candidates, counts, i -> scenarios.first(), purpose);
    for (int i = 0; i < values.length; i++) {
      Site site = candidates.get(i).site;
      if (counts[i] > 0) {
        site.remember(scenarios, fresh[i]);
      }
      values[i] = Objects.requireNonNull(site.recall(scenarios)).clone();
    }
    return values;
  }

  @Override
  public double[][] observeGroups(List<List<Candidate>> groups, int count, Purpose purpose) {
    List<Candidate> members = groups.stream().flatMap(List::stream).toList();
    if (!sharesScenarios()) {
      return observe(members, count, purpose);
    }
    long[] firsts = new long[members.size()];
    int[] counts = new int[members.size()];
    int[] payers = new int[members.size()];
    int at = 0;
    for (List<Candidate> group : groups) {
      long first = newScenarios(count).first();
      Map<Site, Integer> paying = new HashMap<>();
      for (Candidate member : group) {
        paying.putIfAbsent(member.site, at);
        payers[at] = Objects.requireNonNull(paying.get(member.site));
        counts[at] = payers[at] == at ? count : 0;
        firsts[at++] = first;
      }
    }
    double[][] fresh = request(members, counts, i -> firsts[i], purpose);
    return Arrays.stream(payers).mapToObj(payer -> fresh[payer]).toArray(double[][]::new);
  }

  @Override
  public void submit(Candidate candidate, Scenarios scenarios, Purpose purpose) {
    submitted.add(
        start(
            List.of(candidate),
            new int[] {scenarios.count()},
            sharesScenarios() ? i -> scenarios.first() : null,
            purpose,
            plan.parallel() > 1));
  }

  @Override
  public double[] collect() {
    return finish(submitted.remove())[0];
  }

  @Override
  public void recommend(Candidate answer, double estimate) {
    recommended = true;
    settleOn(answer, estimate);
  }

  @Override
  public void show(List<Candidate> candidates, Snapshot.Layout layout) {
    spotlight.shown = candidates;
    spotlight.layout = layout;
  }

  @Override
  public void explain(String activity) {
    spotlight.activity = activity;
  }

  @Override
  public void reportSelectionProbability(double probability) {
    spotlight.selectionProbability = probability;
  }

  /** Checks the last recommendation, and keeps it away from failures. */
  private void settle(boolean mayObserve) {
    Candidate answer = spotlight.answer;
    if (answer != null && (extrapolates || answer.count() == 0)) {
      AnswerCheck.Verdict verdict =
          answerCheck.judge(answer, spotlight.estimate, mayObserve, sharesScenarios());
      settleOn(verdict.answer(), verdict.estimate());
    } else if (answer != null) {
      settleOn(answer, spotlight.estimate);
    }
  }

  private void settleOn(Candidate wanted, double estimate) {
    Candidate safe = failureMap.safeAnswer(wanted);
    spotlight.answer = safe;
    spotlight.estimate = safe == null || safe == wanted ? estimate : safe.mean();
  }

  /** Runs as much of a request as the budget allows, and ends the search if that is not all. */
  private double[][] request(
      List<Candidate> candidates,
      int[] counts,
      @Nullable IntToLongFunction firstScenario,
      Purpose purpose) {
    if (extrapolates && spotlight.answer != null && spotlight.answer.count() == 0) {
      answerCheck.gaugeNoise();
    }
    return finish(start(candidates, counts, firstScenario, purpose, false));
  }

  private Request start(
      List<Candidate> candidates,
      int[] counts,
      @Nullable IntToLongFunction firstScenario,
      Purpose purpose,
      boolean ahead) {
    int each = batchSize();
    long wanted = 0;
    for (int count : counts) {
      wanted += count;
    }

    int size = Math.toIntExact(Math.min(wanted, remaining()) * each);
    double[][] points = new double[size][];
    long[] streams = new long[size];
    for (int c = 0, at = 0; at < size; c++) {
      double[] point = candidates.get(c).site.point;
      for (long j = 0; j < (long) counts[c] * each && at < size; j++, at++) {
        points[at] = point;
        streams[at] =
            firstScenario == null
                ? searchKeys.applyAsLong(replications.searched() + at)
                : scenarioKeys.applyAsLong(firstScenario.applyAsLong(c) + j);
      }
    }
    return new Request(
        candidates, counts, wanted * each, purpose, replications.search(points, streams, ahead));
  }

  private double[][] finish(Request request) {
    onProgress.accept(used);
    idleRequests = request.wanted() == 0 ? idleRequests + 1 : 0;
    Batch batch = request.started().batch();
    int settled =
        replications.finish(request.started(), () -> checks.simulatorStillWorks(dimension()));
    used += settled;
    spent[request.purpose().ordinal()] += settled;
    double[][] values = absorb(request.candidates(), request.counts(), batch, settled);
    if (batch.hasFailures()) {
      replications.abortIfHopeless();
    }
    if (replications.control().isStopped()
        || settled < request.wanted()
        || idleRequests > MOST_IDLE_REQUESTS) {
      throw new SearchEnded();
    }
    return values;
  }

  private double[][] absorb(List<Candidate> candidates, int[] counts, Batch batch, int settled) {
    int each = batchSize();
    for (int c = 0, at = 0; at < settled; c++) {
      int taken = (int) Math.min((long) counts[c] * each, settled - at);
      int failed = 0;
      for (int end = at + taken; at < end; at++) {
        double output = batch.output(at);
        if (Double.isNaN(output)) {
          failed++;
        } else {
          observations.note(output);
        }
      }
      failureMap.add(candidates.get(c), taken, failed);
    }
    IntToDoubleFunction outputs = batch::output;
    double[][] values = new double[counts.length][];
    for (int c = 0, at = 0; c < counts.length; c++) {
      Candidate candidate = candidates.get(c);
      values[c] = new double[Math.min(counts[c], (settled - at) / each)];
      boolean suspect =
          values[c].length > 0 && failureMap.isActive() && failureMap.isSuspect(candidate);
      candidate.site.suspect |= suspect;
      for (int j = 0; j < values[c].length; j++, at += each) {
        values[c][j] = observations.of(outputs, at, suspect);
        answerCheck.record(candidate, values[c][j]);
      }
      if (!recommended && candidate.count() > 0 && !(candidate.mean() >= spotlight.estimate)) {
        // Until the solver speaks, the best point seen is the answer.
        spotlight.answer = candidate;
        spotlight.estimate = candidate.mean();
      }
    }
    return values;
  }
}
