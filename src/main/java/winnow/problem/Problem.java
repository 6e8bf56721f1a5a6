package winnow.problem;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A problem ready to run.
 *
 * @param commonRandomNumbers whether two points may be compared on the same random numbers
 * @param external whether replications are costly: a program or a jar, worth recording one by one
 * @param history replications from elsewhere, which a search starts from
 */
public record Problem(
    Space space,
    Objective objective,
    List<Constraint> constraints,
    Simulator simulator,
    boolean commonRandomNumbers,
    boolean external,
    Truth truth,
    Responses responses,
    List<Replication> history)
    implements AutoCloseable {
  public Problem {
    constraints = List.copyOf(constraints);
    history = history instanceof ReplicationTable ? history : List.copyOf(history);
  }

  /** A problem with one output and no history. */
  public Problem(
      Space space,
      Objective objective,
      List<Constraint> constraints,
      Simulator simulator,
      boolean commonRandomNumbers,
      boolean external,
      Truth truth) {
    this(
        space,
        objective,
        constraints,
        simulator,
        commonRandomNumbers,
        external,
        truth,
        Responses.SINGLE,
        List.of());
  }

  /** An unconstrained problem whose simulator runs in this process and shares random numbers. */
  public static Problem of(List<Variable> variables, Objective objective, Simulator simulator) {
    return new Problem(
        new Space(variables), objective, List.of(), simulator, true, false, Truth.UNKNOWN);
  }

  public Problem withSpace(Space other) {
    return new Problem(
        other,
        objective,
        constraints,
        simulator,
        commonRandomNumbers,
        external,
        truth,
        responses,
        history);
  }

  /** This problem with another objective, of which nothing is known exactly. */
  public Problem withObjective(Objective other) {
    return other.equals(objective)
        ? this
        : new Problem(
            space,
            other,
            constraints,
            simulator,
            commonRandomNumbers,
            external,
            Truth.UNKNOWN,
            responses,
            history);
  }

  public Problem withConstraints(List<Constraint> others) {
    return new Problem(
        space,
        objective,
        others,
        simulator,
        commonRandomNumbers,
        external,
        truth,
        responses,
        history);
  }

  public Problem withCommonRandomNumbers(boolean shared) {
    return new Problem(
        space, objective, constraints, simulator, shared, external, truth, responses, history);
  }

  public Problem withTruth(Truth known) {
    return new Problem(
        space,
        objective,
        constraints,
        simulator,
        commonRandomNumbers,
        external,
        known,
        responses,
        history);
  }

  public Problem withResponses(Responses others) {
    return new Problem(
        space,
        objective,
        constraints,
        simulator,
        commonRandomNumbers,
        external,
        truth,
        others,
        history);
  }

  public Problem withHistory(List<Replication> earlier) {
    return new Problem(
        space,
        objective,
        constraints,
        simulator,
        commonRandomNumbers,
        external,
        truth,
        responses,
        earlier);
  }

  /** Its objective, or the two of a trade-off. */
  public List<Criterion> criteria() {
    return Stream.concat(
            Stream.of(new Criterion(objective, responses.objective())),
            Stream.ofNullable(responses.second()))
        .toList();
  }

  public List<Objective> objectives() {
    return criteria().stream().map(Criterion::objective).toList();
  }

  public boolean isTradeOff() {
    return responses.second() != null;
  }

  public List<Limit> limits() {
    return responses.limits();
  }

  /** The constraints that a point breaks. */
  public List<Constraint> broken(double[] point) {
    return constraints.stream().filter(constraint -> !constraint.holds(point)).toList();
  }

  /**
   * Why an answer cannot be compared with the start, if the user gave one that is incomplete or
   * infeasible.
   */
  public Optional<String> startFlaw() {
    if (space.hasStart()) {
      return broken(space.start(new RandomStream(0))).stream()
          .findFirst()
          .map(
              constraint ->
                  "The start breaks "
                      + constraint.text().strip()
                      + ", so the answer is not compared with it.");
    }
    List<Space.Axis> missing = space.withoutStart();
    return missing.size() == space.dimension()
        ? Optional.empty()
        : Optional.of(
            "There is no start for "
                + missing.get(0).variable().name()
                + ", so the answer is not compared with the start.");
  }

  /** What the simulator has to tell the user, learnt while it ran: whole sentences, each once. */
  public List<String> warnings() {
    return simulator instanceof Resident resident ? resident.warnings().sentences() : List.of();
  }

  /** Whether the simulator has turned out to need its calls made one after another. */
  public boolean runsOneAtATime() {
    return simulator instanceof Resident resident
        && resident.warnings().byTopic().containsKey(Warnings.ONE_AT_A_TIME);
  }

  /** Ends any process that the simulator keeps running. */
  @Override
  public void close() {
    if (simulator instanceof Resident resident) {
      resident.close();
    }
  }

  /** A simulator that holds processes, files or what it has learnt between replications. */
  public interface Resident extends Simulator {
    Warnings warnings();

    void close();
  }
}
