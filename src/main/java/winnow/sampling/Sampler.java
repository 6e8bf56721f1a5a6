package winnow.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import winnow.problem.RandomStream;
import winnow.stats.QuantileEstimator;

/**
 * A solver's one way to the simulator. Beside it are the {@link #space} to search, the {@link
 * #task}, and the {@link #progress} to report.
 *
 * <p>A solver searches the unit cube and minimises <em>observations</em>. An observation is one
 * replication or, for a quantile, one batch of them; budgets here are in observations. A failed
 * replication reads as the worst recent output. A solver that wants whole rows, without such
 * stand-ins, {@linkplain #listen listens} for visits.
 *
 * <p>When the budget runs out or the user stops the run, the call in progress does not return, and
 * the last recommendation stands. A solver therefore needs no budget checks to be safe.
 */
public interface Sampler {
  SearchSpace space();

  Task task();

  Progress progress();

  /** The solver's own generator. */
  RandomStream random();

  /**
   * What was observed before this search, oldest first: in the problem's history, in the run's
   * earlier legs, or by another version of the solver. For a quantile, choose the batch size first.
   */
  List<Visit> earlier();

  /** The replications behind {@link #earlier}. */
  int earlierReplications();

  /**
   * From now on a listener gets a visit for each candidate that is observed, in the order asked.
   */
  void listen(Consumer<Visit> listener);

  /**
   * The {@linkplain SearchSpace#repair repaired} position, ready to be observed. Costs no budget.
   */
  Candidate candidate(double[] position);

  /** A uniform draw from the region that the search should begin in. */
  default double[] scatter() {
    double[] position = space().start();
    double reach = space().reach();
    for (int i = 0; i < position.length; i++) {
      double low = Math.max(0, Math.min(1 - reach, position[i] - reach / 2));
      position[i] = low + reach * random().nextDouble();
    }
    return position;
  }

  /** The start, then {@code count - 1} scattered points. */
  default List<Candidate> firstPopulation(int count) {
    List<Candidate> population = new ArrayList<>(List.of(candidate(space().start())));
    while (population.size() < count) {
      population.add(candidate(scatter()));
    }
    return population;
  }

  long budget();

  /** Observations left, not counting any that {@link #spendAllBut} holds back. */
  long remaining();

  /** The share of the budget that is spent. */
  double spentShare();

  default boolean hasBudget() {
    return remaining() > 0;
  }

  /** Runs a phase of the search until it returns or only {@code reserve} observations are left. */
  void spendAllBut(long reserve, Runnable phase);

  /**
   * Holds back the observations that some budget is due for {@link #check}, whatever the batch
   * size.
   */
  void reserveForChecks(LongUnaryOperator ofBudget);

  /** The replications in one observation. */
  int batchSize();

  /** Chooses how a quantile is observed. Other objectives ignore it. */
  void estimateQuantilesWith(QuantileEstimator estimator, int batchSize);

  /** Independent observations, {@code counts[i]} for the i-th candidate, run in parallel. */
  double[][] observe(List<Candidate> candidates, int[] counts, Purpose purpose);

  default double[][] observe(List<Candidate> candidates, int count, Purpose purpose) {
    int[] counts = new int[candidates.size()];
    Arrays.fill(counts, count);
    return observe(candidates, counts, purpose);
  }

  default double[] observe(Candidate candidate, int count, Purpose purpose) {
    return observe(List.of(candidate), new int[] {count}, purpose)[0];
  }

  /** Brings each candidate up to {@code total} independent observations. */
  default void topUp(List<Candidate> candidates, int total, Purpose purpose) {
    int[] missing = new int[candidates.size()];
    Arrays.setAll(missing, i -> (int) Math.max(0, total - candidates.get(i).count()));
    observe(candidates, missing, purpose);
  }

  /** Draws {@code count} scenarios that no point has seen. */
  Scenarios newScenarios(int count);

  /** Observes every candidate on the same scenarios. A point pays for a scenario only once. */
  double[][] observe(List<Candidate> candidates, Scenarios scenarios, Purpose purpose);

  /**
   * Observes several groups at once, each on {@code count} new scenarios that its members share.
   * Returns a row for each member, in order.
   */
  double[][] observeGroups(List<List<Candidate>> groups, int count, Purpose purpose);

  /**
   * Up to {@code count} observations of each candidate, on scenarios that no search is given. It
   * may spend what is held back, and never ends the search: the rows are empty once nothing is
   * left, or after a stop. An observation that failed is left out.
   */
  double[][] check(List<Candidate> candidates, int count);

  /** How many replications at a time to plan for. It is part of the study, unlike the threads. */
  int parallel();

  /**
   * Asks for observations without waiting for them. They are taken from the budget at once, and
   * must all be collected before anything else is observed.
   *
   * @param scenarios one for each observation; they are shared only if the problem allows it
   */
  void submit(Candidate candidate, Scenarios scenarios, Purpose purpose);

  /**
   * Waits for the oldest submission, whose visit goes to the listeners. Results come in the order
   * of the requests, however long each takes, and so a search that decides on them is reproducible.
   */
  void collect();
}
