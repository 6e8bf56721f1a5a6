package winnow.solver.auto.bayes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.sampling.Scenarios;
import winnow.solver.auto.strategy.Evidence;

/**
 * Keeps several requests under way. Each is decided from the results up to a fixed distance behind
 * it, so that no slot waits for the slowest of a batch, and the search does not depend on the
 * timing.
 */
final class Pipeline {
  /** A request that has not been collected. */
  record Pending(Candidate candidate, double[] position, Scenarios scenarios) {}

  /**
   * Points that share a scenario differ by less noise, but all learn from the same luck. So only
   * about as many do as it takes to show a slope.
   */
  private static final int MOST_PER_SCENARIO = 8;

  /**
   * No more than this share of the budget is ever decided blind, unless the slots ask for up to
   * half.
   */
  private static final double MOST_BLIND = 0.125;

  /**
   * Requests under way for each slot beyond the first. More keep the slots busier when durations
   * vary, but are chosen with less knowledge.
   */
  private static final double QUEUE_PER_SLOT = 2.6;

  private final Sampler sampler;
  private final Evidence evidence;
  private final Deque<Pending> pending = new ArrayDeque<>();
  private final List<double[]> onScenarios = new ArrayList<>();

  private final int window;
  private Scenarios scenarios = new Scenarios(0, 0);
  private long underWay;

  Pipeline(Sampler sampler, Evidence evidence) {
    this.sampler = sampler;
    this.evidence = evidence;
    int slots = sampler.parallel();
    long budget = sampler.budget() * sampler.batchSize();
    long replications =
        Math.max(
            Math.min(slots, budget / 2),
            Math.min(
                1 + (long) (QUEUE_PER_SLOT * (slots - 1)), (long) (MOST_BLIND * (double) budget)));
    window = (int) Math.max(slots > 1 ? 2 : 1, replications / sampler.batchSize());
  }

  /** How many observations may be under way. */
  int window() {
    return window;
  }

  List<Pending> pending() {
    return List.copyOf(pending);
  }

  /**
   * Collects results until some more observations fit into the window. Several slots are never left
   * without work.
   */
  void makeRoom(long observations) {
    while (pending.size() > (window > 1 ? 1 : 0) && underWay + observations > window) {
      collectOne();
    }
  }

  /** Waits for the oldest request. */
  void collectOne() {
    Pending oldest = pending.remove();
    underWay -= oldest.scenarios().count();
    sampler.collect();
  }

  void drain() {
    while (!pending.isEmpty()) {
      collectOne();
    }
  }

  /**
   * Asks for observations at a position, as far as the budget goes. Those on shared scenarios may
   * be a few more or fewer.
   */
  void submit(double[] position, int observations) {
    submit(sampler.candidate(position), observations);
  }

  /**
   * Asks for one observation at a position and then another, which shows whether there is noise.
   */
  void submitTwice(double[] position) {
    Candidate candidate = sampler.candidate(position);
    submit(candidate, 1);
    submit(candidate, 1);
  }

  private void submit(Candidate candidate, int observations) {
    if (!sampler.hasBudget()) {
      return;
    }
    double[] position = sampler.space().positionOf(candidate);
    boolean again = onScenarios.stream().anyMatch(other -> Arrays.equals(other, position));
    if (!evidence.isShared()
        || again
        || onScenarios.isEmpty()
        || onScenarios.size() == Math.min(MOST_PER_SCENARIO, sampler.space().dimension() + 2)
        || scenarios.count() > sampler.remaining()) {
      scenarios = sampler.newScenarios((int) Math.min(observations, sampler.remaining()));
      onScenarios.clear();
    }
    onScenarios.add(position);
    sampler.submit(
        candidate,
        scenarios,
        again || candidate.count() > 0 ? Purpose.RESAMPLING : Purpose.NEW_POINTS);
    pending.add(new Pending(candidate, position, scenarios));
    underWay += scenarios.count();
  }
}
