package winnow.solver.auto.bayes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.algebra.Ellipsoid;
import winnow.sampling.Sampler;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Lead;
import winnow.solver.auto.strategy.Situation;
import winnow.solver.auto.strategy.Strategy;
import winnow.solver.goal.Noise;
import winnow.solver.model.ModelOptimiser;
import winnow.solver.model.Moves;
import winnow.solver.model.Optimum;
import winnow.solver.model.Subspace;
import winnow.stats.PointKey;
import winnow.surrogate.JointPrediction;

/**
 * Bayesian optimisation (Jones, Schonlau and Welch, 1998). It alternates between the whole box and
 * the best place, ends at the best place, and answers with the models' best points rather than the
 * luckiest observations.
 */
public final class BayesianSearch implements Strategy {
  /**
   * Thinking takes some milliseconds a point. Up to this budget each observation is a point of its
   * own.
   */
  private static final int MOST_SINGLE_POINTS = 400;

  /**
   * A larger budget is divided among some points, and some more for each variable, up to a limit.
   */
  private static final int POINTS = 60;

  private static final int POINTS_PER_VARIABLE = 35;
  private static final int MOST_POINTS = 280;

  /**
   * Beyond this budget, real variables are better served by the other strategies after an opening.
   */
  private static final int MOST_ALONE = 900;

  /**
   * The opening shrinks from there to this many observations, so that quality has no step. Later it
   * is a share of the budget.
   */
  private static final int LEAST_OPENING = 450;

  private static final double OPENING_SHARE = 0.15;

  /** Beyond this budget, an opening is worth its time only in few variables. */
  private static final int MOST_WITH_OPENING = 5000;

  /**
   * Passes and failures say so little each that it pays to model them all, in up to so many
   * variables.
   */
  private static final int MOST_FOR_PASS_FAIL = 10;

  /** In more variables, so few points say too little. */
  private static final int MOST_VARIABLES = 40;

  /** One model chooses this share of the requests under way. */
  private static final double CHOSEN_AT_ONCE = 1 / 6.0;

  /** And one more point for so many that it has: it changes less with each, and costs more. */
  private static final int READINGS_PER_CHOICE = 120;

  /** Fewer give a model no spread to work with. */
  private static final int LEAST_READINGS = 3;

  /** The region that it leaves to the next strategy, as a share of its trusted model's extent. */
  private static final double HANDED_ON = 0.3;

  /** A front has so many points and some for each variable. */
  private static final int FRONT_POINTS = 180;

  private static final int FRONT_POINTS_PER_VARIABLE = 8;

  /**
   * After this share of the budget it gives way, if other strategies will do better from there on.
   * In many variables it gives way to a limit three times as soon.
   */
  private static final double SHARE_BEFORE_GIVING_WAY = 0.2;

  /**
   * Where a noisy limit binds, this share is left for making the answer safe; more to prove a whole
   * number, or a front.
   */
  private static final double FOR_THE_ANSWER = 0.05;

  private static final double FOR_WHOLE_NUMBERS = 0.3;
  private static final double FOR_A_FRONT = 0.25;

  /** For the errors of the minimum's place, as a share of an axis. */
  private static final double DIFFERENCE = 0.1;

  private enum Role {
    ALONE,
    IN_A_PLAN,
    RESUMED,
    FOR_A_CONFLICT
  }

  private final Role role;

  private BayesianSearch(Role role) {
    this.role = role;
  }

  /** As a solver of its own, for any problem and budget. */
  public static BayesianSearch alone() {
    return new BayesianSearch(Role.ALONE);
  }

  /**
   * As a part of a plan: for a small budget, for whole numbers and choices, for a front, or as an
   * opening.
   */
  public static BayesianSearch inAPlan() {
    return new BayesianSearch(Role.IN_A_PLAN);
  }

  /** For the rest of a small budget, after it gave way to a limit that did not bind after all. */
  public static BayesianSearch resumed() {
    return new BayesianSearch(Role.RESUMED);
  }

  /**
   * For two objectives that seemed to agree. It spends nothing unless the evidence now shows a
   * conflict.
   */
  public static BayesianSearch forAConflict() {
    return new BayesianSearch(Role.FOR_A_CONFLICT);
  }

  @Override
  public boolean suits(Evidence evidence) {
    Situation situation = evidence.situation();
    return switch (role) {
      case ALONE -> true;
      case RESUMED ->
          takesAll(situation)
              && evidence.lead().is(Lead.State.GAINING)
              && !evidence.log().isExact();
      case FOR_A_CONFLICT -> situation.tradeOff() && !evidence.lead().is(Lead.State.SETTLED);
      case IN_A_PLAN ->
          evidence.lead().is(Lead.State.UNEXPLORED)
              && situation.dimension() <= MOST_VARIABLES
              && (takesAll(situation)
                  || evidence.goal().seeksFront()
                  || (evidence.readings().size() < POINTS
                      && (situation.budget() <= MOST_WITH_OPENING || situation.hasFewVariables())));
    };
  }

  @Override
  public void run(Sampler sampler, Evidence evidence) {
    ModelOptimiser optimiser = new ModelOptimiser(sampler);
    if (role == Role.FOR_A_CONFLICT) {
      new Belief(sampler, evidence, optimiser).review(false);
      if (!evidence.goal().seeksFront()) {
        return;
      }
    }
    Schedule schedule = schedule(sampler, evidence);
    Pipeline pipeline = new Pipeline(sampler, evidence);
    if (!spread(sampler, evidence, schedule, pipeline, optimiser.moves())) {
      return;
    }
    Belief belief = new Belief(sampler, evidence, optimiser);
    belief.update(false);
    if (evidence.log().noise() == Noise.UNKNOWN && schedule.replicates() == 1) {
      pipeline.submitTwice(belief.optimum().position());
    }
    Lead.State state = Lead.State.UNEXPLORED;
    while (state == Lead.State.UNEXPLORED) {
      turn(sampler, evidence, schedule, pipeline, belief);
      state = state(sampler, evidence, schedule, belief);
      if (state != Lead.State.UNEXPLORED) {
        pipeline.drain();
        belief.update(true);
        // A last look may show a conflict after all.
        state = evidence.goal().seeksFront() ? state(sampler, evidence, schedule, belief) : state;
      }
    }
    if (state == Lead.State.SETTLED || evidence.goal().seeksFront()) {
      evidence.settle(belief.unsecured());
      return;
    }
    evidence.follow(lead(sampler, evidence, belief, state));
    // On shared scenarios the model is surer of its minimum than it should be.
    evidence.conclude(
        evidence.isShared() ? List.of() : errors(belief, Subspace.ordered(sampler.space())));
  }

  /** Brings the models up to date, and asks for the points that they choose. */
  private static void turn(
      Sampler sampler, Evidence evidence, Schedule schedule, Pipeline pipeline, Belief belief) {
    int replicates = schedule.replicates();
    int usual =
        (int)
            Math.max(
                1 + evidence.readings().size() / READINGS_PER_CHOICE,
                CHOSEN_AT_ONCE * pipeline.window() / replicates);
    pipeline.makeRoom((long) usual * replicates);
    belief.update(false);
    int count = schedule.isOver() ? 0 : evidence.goal().seeksFront() ? schedule.forAFront() : usual;
    Schedule.Turn turn = schedule.nextTurn(count, belief.optimum().isFeasible());
    sampler.progress().explain(turn.activity);
    if (count > 0 && turn == Schedule.Turn.NEARBY && belief.isWorthTrying(pipeline.pending())) {
      pipeline.submit(belief.optimum().position(), replicates);
      count--;
    }
    for (double[] position : belief.next(turn, count, replicates, pipeline.pending())) {
      pipeline.makeRoom(replicates);
      pipeline.submit(position, replicates);
    }
  }

  /** How it leaves the search; {@code UNEXPLORED} while it goes on. */
  private Lead.State state(Sampler sampler, Evidence evidence, Schedule schedule, Belief belief) {
    Situation situation = evidence.situation();
    boolean front = evidence.goal().seeksFront();
    boolean atANoisyLimit = evidence.log().hasNoisyLimit() && belief.isHeld();
    double forTheAnswer =
        front && belief.isHeld()
            ? FOR_A_FRONT
            : !atANoisyLimit ? 0 : situation.reals() > 0 ? FOR_THE_ANSWER : FOR_WHOLE_NUMBERS;
    if ((double) sampler.remaining() <= forTheAnswer * (double) sampler.budget()) {
      return Lead.State.SETTLED;
    }
    boolean mayGiveWay =
        role == Role.IN_A_PLAN
            && !front
            && (schedule.isOver()
                || sampler.spentShare()
                    >= SHARE_BEFORE_GIVING_WAY / (situation.hasFewVariables() ? 1 : 3));
    // Regression does better on a noisy limit, unless the replications are few and their noise is
    // symmetric.
    if (mayGiveWay
        && atANoisyLimit
        && situation.reals() > 0
        && (situation.budget() > MOST_SINGLE_POINTS || belief.hasSkewedLimit())) {
      return Lead.State.HELD;
    }
    boolean late = mayGiveWay && sampler.spentShare() >= SHARE_BEFORE_GIVING_WAY;
    boolean held =
        late
            && situation.mixesChoicesIn()
            && !takesAll(situation.withoutChoices())
            && belief.choicesChangeNothing();
    if (held) {
      evidence.holdChoices();
    }
    if (schedule.isOver() || held || (late && situation.tradeOff() && !takesAll(situation))) {
      return role == Role.ALONE ? Lead.State.SETTLED : Lead.State.GAINING;
    }
    return Lead.State.UNEXPLORED;
  }

  /** For the whole budget, or for an opening. */
  private Schedule schedule(Sampler sampler, Evidence evidence) {
    Situation situation = evidence.situation();
    long left = sampler.remaining();
    if (evidence.goal().seeksFront()) {
      int points = FRONT_POINTS + FRONT_POINTS_PER_VARIABLE * situation.dimension();
      return new Schedule(sampler, evidence, 0, points, points);
    }
    long opening =
        Math.max(
            Math.max(LEAST_OPENING, 2L * MOST_ALONE - left),
            (long) (OPENING_SHARE * (double) left));
    long share = takesAll(situation) ? left : Math.min(left, opening);
    int points =
        situation.hasDiscrete()
            ? MOST_POINTS
            : Math.min(MOST_POINTS, POINTS + POINTS_PER_VARIABLE * situation.dimension());
    if (left <= MOST_SINGLE_POINTS) {
      return new Schedule(sampler, evidence, left - share, MOST_SINGLE_POINTS, MOST_SINGLE_POINTS);
    }
    // Without noise, an evolution strategy needs a budget of thousands to do as much in several
    // variables.
    return new Schedule(
        sampler,
        evidence,
        left - share,
        points,
        left <= MOST_WITH_OPENING / 2 && points > MOST_POINTS / 2 ? MOST_SINGLE_POINTS : points);
  }

  private boolean takesAll(Situation situation) {
    return role == Role.ALONE
        || situation.hasDiscrete()
        || situation.budget() <= MOST_ALONE
        || (situation.passFail() && situation.dimension() <= MOST_FOR_PASS_FAIL);
  }

  /**
   * Asks for the first design, less what is known already. False if nothing could be made to work.
   */
  private static boolean spread(
      Sampler sampler, Evidence evidence, Schedule schedule, Pipeline pipeline, Moves moves) {
    sampler.progress().explain("Spreading the first points over the box");
    int wanted = schedule.design(pipeline.window());
    long known =
        evidence.readings().stream()
            .map(reading -> new PointKey(reading.position()))
            .distinct()
            .limit(wanted + 1L)
            .count();
    // The start is among those that are known, if any are.
    int missing = (int) (wanted - Math.max(0, known - 1));
    if (known <= wanted) {
      int each = schedule.evenReplicates();
      if (known == 0) {
        pipeline.submitTwice(evidence.lead().position());
      }
      pipeline.submit(
          DoubleStream.generate(() -> 0.5).limit(sampler.space().dimension()).toArray(), each);
      LatinHypercube.of(
              Math.max(known > 0 ? 1 : 0, missing - 2),
              sampler.space().dimension(),
              sampler.random())
          .forEach(position -> pipeline.submit(position, each));
      schedule.count(missing + 1);
    }
    for (pipeline.makeRoom(1); evidence.readings().size() < LEAST_READINGS; pipeline.collectOne()) {
      if (!sampler.hasBudget() && pipeline.pending().isEmpty()) {
        return false;
      }
      if (pipeline.pending().size() < pipeline.window()) {
        pipeline.submit(moves.anywhere(), 1);
      }
    }
    return true;
  }

  private static Lead lead(Sampler sampler, Evidence evidence, Belief belief, Lead.State state) {
    Optimum optimum = belief.optimum();
    double[][] shape =
        Stream.of(optimum.axes())
            .map(axis -> MathArrays.scale(HANDED_ON * HANDED_ON, Dense.times(optimum.axes(), axis)))
            .toArray(double[][]::new);
    return new Lead(
        optimum.position(),
        optimum.value(),
        new Ellipsoid(Subspace.ordered(sampler.space()).part(optimum.position()), shape),
        evidence.log().noise() == Noise.ABSENT ? 0 : belief.trusted().noise(),
        state);
  }

  /**
   * The standard error of the minimum's place along each of its axes: that of the slope there, over
   * the curvature.
   */
  private static List<double[]> errors(Belief belief, Subspace space) {
    double[] position = belief.optimum().position();
    double[] centre = space.part(position);
    List<double[]> errors = new ArrayList<>();
    for (double[] axis : belief.optimum().axes()) {
      double[] arm = MathArrays.scale(DIFFERENCE, axis);
      JointPrediction three =
          belief
              .trusted()
              .predict(
                  List.of(
                      space.with(position, MathArrays.ebeAdd(centre, arm)),
                      space.with(position, MathArrays.ebeSubtract(centre, arm)),
                      position));
      double tilt = three.variance(0) + three.variance(1) - 2 * three.covariances(0)[1];
      double bend = three.mean(0) + three.mean(1) - 2 * three.mean(2);
      double inArms = Math.sqrt(Math.max(0, tilt)) / (2 * Math.abs(bend) + Dense.TINY);
      errors.add(MathArrays.scale(Math.min(1 / DIFFERENCE, inArms), arm));
    }
    return errors;
  }
}
