package winnow.study;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winnow.gate.Diverged;
import winnow.gate.FailureLog;
import winnow.gate.Feasibility;
import winnow.gate.Gate;
import winnow.gate.History;
import winnow.gate.Journal;
import winnow.gate.Replications;
import winnow.gate.Replicator;
import winnow.gate.RunAborted;
import winnow.gate.RunControl;
import winnow.gate.Snapshot;
import winnow.gate.Streams;
import winnow.problem.Constraint;
import winnow.problem.Problem;
import winnow.problem.Space;
import winnow.sampling.Sampler;
import winnow.solver.Solver;
import winnow.solver.certify.Certified;

/** One leg of one run: the search, then the validation of its answer. */
public final class Run {
  private static final double LATER_REACH = 0.25;

  /** A search that has spent this share of its budget has usually found the right region. */
  private static final double SHARE_TO_NARROW_DOWN = 0.25;

  /**
   * What a run is to do.
   *
   * @param parallel how many replications at a time the search plans for
   * @param validation fresh replications for the answer
   * @param curveReplications fresh replications for each point of the curve, where no true value is
   *     known
   * @param timeLimit in seconds; infinite for none
   * @param previous the result of the leg before, if any
   * @param earlier the replications of the legs before, as far as they are known
   */
  public record Order(
      RunKey key,
      long seed,
      int budget,
      int parallel,
      int validation,
      int curveReplications,
      double timeLimit,
      @Nullable RunResult previous,
      List<Journal.Entry> earlier) {
    /** A run of one leg, without a curve or a time limit. */
    public static Order of(RunKey key, long seed, int budget, int parallel, int validation) {
      return new Order(
          key, seed, budget, parallel, validation, 0, Double.POSITIVE_INFINITY, null, List.of());
    }

    /** The search alone, for replaying it. */
    Order searchOnly() {
      return new Order(
          key, seed, budget, parallel, 0, 0, Double.POSITIVE_INFINITY, previous, earlier);
    }

    int leg() {
      return previous == null ? 0 : previous.legs().size();
    }

    Streams streams() {
      return new Streams(seed, key.run(), leg());
    }
  }

  private final Problem problem;
  private final Solver solver;
  private final Order order;
  private final Replicator replicator;
  private final RunControl control;
  private final @Nullable Journal journal;
  private final AtomicBoolean outOfTime = new AtomicBoolean();

  /** The control must be this run's own, since a time limit stops it. */
  public Run(
      Problem problem,
      Solver solver,
      Order order,
      Replicator replicator,
      RunControl control,
      @Nullable Journal journal) {
    this.problem = problem;
    this.solver = solver;
    this.order = order;
    this.replicator = replicator;
    this.control = control;
    this.journal = journal;
  }

  /** Runs on this thread, giving the watcher, if any, about 120 frames. */
  public RunResult execute(@Nullable Consumer<Frame> watcher) {
    if (Double.isFinite(order.timeLimit())) {
      CompletableFuture.delayedExecutor((long) (1000 * order.timeLimit()), TimeUnit.MILLISECONDS)
          .execute(
              () -> {
                outOfTime.set(!control.isStopped());
                control.stop();
              });
    }
    RunResult result;
    try {
      result = search(watcher);
    } catch (Diverged e) {
      Inheritance.take(Objects.requireNonNull(journal));
      result = search(watcher);
    }
    if (result.status() == RunResult.Status.DONE && order.validation() > 0) {
      result =
          new Validator(problem, replicator, control, order.streams(), journal)
              .validate(result, order.validation());
      result = result.awaitsValidation() ? interrupted(result) : result;
    }
    List<String> broken = result.trace().last().broken(problem.limits());
    if (result.awaitsValidation() && !broken.isEmpty()) {
      result =
          result.noting(
              "By the search's own estimates, its answer breaks "
                  + String.join(" and ", broken)
                  + ".");
    }
    for (String warning : problem.warnings()) {
      result = result.noting(warning);
    }
    return result;
  }

  private RunResult search(@Nullable Consumer<Frame> watcher) {
    double began = control.clock();
    Space space = problem.space();
    Streams streams = order.streams();
    RunResult previous = order.previous();
    Leg leg = leg();
    List<Leg> legs =
        Stream.concat(previous == null ? Stream.empty() : previous.legs().stream(), Stream.of(leg))
            .toList();
    Feasibility feasibility =
        new Feasibility(
            problem, space.position(leg.start()), streams.generator(Streams.Lane.CONSTRAINTS));
    if (!feasibility.isSatisfiable()) {
      return infeasible(legs, space.point(feasibility.closest()));
    }

    Inheritance inheritance = Inheritance.in(journal);
    control.restartAt(inheritance.size());
    Gate.Plan plan = plan(leg, feasibility, inheritance);
    Replications replications = new Replications(problem, replicator, control, journal);
    Gate gate = new Gate(problem, plan, feasibility, replications);
    ToDoubleFunction<double[]> valuer = valuer();
    Trace before =
        traceBefore(
            valuer,
            problem.broken(leg.start()).isEmpty()
                ? leg.start()
                : space.point(feasibility.closest()));
    Recorder recorder =
        new Recorder(
            gate,
            leg.budget(),
            inheritance.after(before),
            valuer,
            problem.truth().isKnown(),
            watcher);
    boolean complete = !problem.isTradeOff() && inheritance.isComplete(leg.budget());
    String trouble = "";
    try {
      if (!complete) {
        gate.run(this::spend, recorder::onProgress);
      }
    } catch (RunAborted e) {
      trouble = e.getMessage();
    }
    Snapshot end = gate.snapshot(false);
    double[] x = complete ? inheritance.validated() : end.answer();
    x = x.length == 0 && previous != null ? previous.x() : x;
    FailureLog log = replications.failureLog();
    Trace trace = recorder.finish();
    // A solver may name its start before it has run anything, but that is no best so far.
    boolean nothingRun = control.isStopped() && trace.last().used() == 0;
    x = nothingRun ? new double[0] : x;
    RunResult result =
        new RunResult(
            order.key(),
            RunResult.Status.DONE,
            inheritance.sentence(),
            legs,
            x,
            Front.NONE,
            log.count() + inheritance.failures() + (previous == null ? 0 : previous.failures()),
            log.examples(),
            nothingRun ? Double.NaN : end.estimate(),
            x.length == 0 ? Double.NaN : problem.truth().at(x),
            null,
            control.clock() - began + (previous == null ? 0 : previous.seconds()),
            trace);
    result = nothingRun ? result : withFront(result, end, plan);
    if (!trouble.isEmpty()) {
      return result.ended(RunResult.Status.FAILED, trouble);
    }
    if (control.isStopped()) {
      return interrupted(result);
    }
    return result.hasAnswer()
        ? result
        : result.ended(RunResult.Status.FAILED, "The search found no point that works reliably.");
  }

  private Leg leg() {
    RunResult previous = order.previous();
    return previous != null && previous.hasAnswer()
        ? new Leg(order.budget(), previous.x(), LATER_REACH)
        : new Leg(
            order.budget(),
            problem.space().start(order.streams().generator(Streams.Lane.START)),
            1);
  }

  private Trace traceBefore(ToDoubleFunction<double[]> valuer, double[] start) {
    RunResult previous = order.previous();
    return previous != null && !previous.trace().moments().isEmpty()
        ? previous.trace()
        : Trace.beginningAt(valuer.applyAsDouble(start));
  }

  /**
   * A leg that could not build on the one before, or that found nothing yet, must not lose its
   * front.
   */
  private RunResult withFront(RunResult result, Snapshot end, Gate.Plan plan) {
    Front front = Front.of(end.front(), problem.truth());
    RunResult previous = order.previous();
    if (previous != null && (front.isEmpty() || plan.earlier().isEmpty())) {
      front = front.with(previous.front(), problem.objectives(), problem.truth());
    }
    return front.isEmpty() ? result : result.choosing(front, front.knee(problem.objectives()));
  }

  /** What is left of a leg after its inheritance, and where to go on from. */
  private Gate.Plan plan(Leg leg, Feasibility feasibility, Inheritance inheritance) {
    List<Journal.Entry> history = History.of(problem);
    // A solver that reads the history can see for itself how much of the box that covers.
    int known = inheritance.size() + (solver.buildsOnEvidence() ? 0 : history.size());
    return new Gate.Plan(
        order.streams().afterInheriting(inheritance.size()),
        Math.max(0, leg.budget() - inheritance.size()),
        inheritance
            .best(problem)
            .or(() -> leg.reach() == 1 ? BestSeen.among(history, problem) : Optional.empty())
            .map(problem.space()::position)
            .orElse(feasibility.closest()),
        known > SHARE_TO_NARROW_DOWN * leg.budget() ? LATER_REACH : leg.reach(),
        order.parallel(),
        Stream.of(history, order.earlier(), inheritance.entries()).flatMap(List::stream).toList());
  }

  private void spend(Sampler sampler) {
    boolean informed = solver.buildsOnEvidence() && sampler.earlierReplications() > 0;
    if (sampler.space().dimension() == 0 || (sampler.budget() == 0 && !informed)) {
      sampler.progress().recommend(sampler.candidate(sampler.space().start()));
    } else {
      RunResult previous = order.previous();
      Certified.of(
              solver,
              sampler.task(),
              previous == null ? sampler.earlierReplications() : previous.replications())
          .search(sampler);
    }
  }

  private ToDoubleFunction<double[]> valuer() {
    Validator curve = new Validator(problem, replicator, control.child(), order.streams(), null);
    if (problem.isTradeOff()) {
      // No one value says how good a front is.
      return point -> Double.NaN;
    }
    return problem.truth().isKnown()
        ? problem.truth()::at
        : point -> curve.roughValue(point, order.curveReplications());
  }

  private RunResult interrupted(RunResult result) {
    String answer =
        result.hasAnswer() ? " This is the best so far." : " No replication had finished.";
    return (outOfTime.get()
            ? result.ended(RunResult.Status.OUT_OF_TIME, "The time limit was reached." + answer)
            : result.ended(RunResult.Status.STOPPED, "The run was stopped." + answer))
        .noting(result.message());
  }

  private RunResult infeasible(List<Leg> legs, double[] closest) {
    String broken =
        problem.broken(closest).stream().map(Constraint::text).collect(Collectors.joining("; "));
    return new RunResult(
        order.key(),
        RunResult.Status.INFEASIBLE,
        "No feasible point was found, so nothing was simulated. The closest point breaks "
            + broken
            + ". Check the constraints and bounds.",
        legs,
        closest,
        Front.NONE,
        0,
        List.of(),
        Double.NaN,
        Double.NaN,
        null,
        0,
        Trace.EMPTY);
  }
}
