package winnow.solver.auto.bayes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.problem.RandomStream;
import winnow.solver.model.Moves;
import winnow.solver.model.Optimum;
import winnow.solver.model.OutputModels;
import winnow.stats.Distributions;
import winnow.stats.PointKey;
import winnow.surrogate.GaussianProcess;
import winnow.surrogate.JointPrediction;

/**
 * Decides where the next replications go, by two rules.
 *
 * <p><em>Expected improvement</em> picks the point that promises most. Under noise that is measured
 * against the model's own minimum, and discounted where a replication would teach little (Huang and
 * others, 2006). <em>Variance reduction</em> picks the point that would best settle the contest
 * between that minimum and its challengers, which is usually around it and not on it. Under limits,
 * an improvement counts as far as the point is likely to meet them (Gardner and others, 2014).
 */
final class Acquisition {
  /** What the next replications are for. */
  enum Aim {
    /** Expected improvement, all over the box. */
    EXPLORE,
    /** The same around the minimum. */
    IMPROVE,
    /** Variance reduction instead, wherever the noise matters. */
    LEARN
  }

  /**
   * The model's search draws this many points in each of some rounds, around the best of the round
   * before.
   */
  private static final int DRAWS = 48;

  private static final int ROUNDS = 2;
  private static final int PARENTS = 4;
  private static final int CHALLENGERS = 16;

  /**
   * Steps range over the orders of magnitude between these shares of the model's extent, more of
   * them long.
   */
  private static final double SHORTEST_STEP = 0.01;

  private static final double LONGEST_STEP = 1.2;
  private static final double PREFERENCE_FOR_LONG = 1.5;

  /** On a limit, at most this share of the turns goes to the minimum's place along it. */
  private static final double LEARNING_AT_A_LIMIT = 0.7;

  /** A point that is less likely than this to meet the limits has something to teach about them. */
  private static final double SURELY_WITHIN = Math.log(0.98);

  /**
   * As a share of the variance at a point. With less, a replication simply shows the value there.
   */
  private static final double NOISE_THAT_MATTERS = 0.1;

  /** What a position that has been asked for loses in the logarithm of its improvement. */
  private static final double ASKED_ALREADY = 3;

  private final GaussianProcess model;
  private final Optimum optimum;
  private final OutputModels models;
  private final List<double[]> hopeful;
  private final IdentityHashMap<double[], Double> logChances = new IdentityHashMap<>();
  private final Moves moves;
  private final RandomStream random;
  private final Aim aim;
  private List<Pipeline.Pending> pending = List.of();
  private int replicates = 1;
  private UnaryOperator<double[]> held = position -> position;

  /**
   * {@code model} is the process of the loss among {@code models}, and {@code hopeful} are points
   * that are worth a look.
   */
  Acquisition(
      GaussianProcess model,
      OutputModels models,
      Optimum optimum,
      List<double[]> hopeful,
      Moves moves,
      RandomStream random,
      Aim aim) {
    this.model = model;
    this.optimum = optimum;
    this.models = models;
    this.hopeful = hopeful;
    this.moves = moves;
    this.random = random;
    this.aim = aim;
  }

  /** Looks only among the positions that have one value of a choice. */
  Acquisition holding(int coordinate, double at) {
    held =
        position -> {
          double[] moved = position.clone();
          moved[coordinate] = at;
          return moves.feasible(moved);
        };
    return this;
  }

  /** The next positions, which will get some replications each while others are under way. */
  List<double[]> next(int count, int each, List<Pipeline.Pending> underWay) {
    if (count == 0) {
      return List.of();
    }
    pending = underWay;
    replicates = each;
    pending.forEach(request -> taken(request.position()));
    boolean mayLearn =
        aim == Aim.LEARN
            && (!optimum.isHeld()
                || (optimum.isFeasible()
                    && random.bernoulli(LEARNING_AT_A_LIMIT * ownNoiseShare())));
    boolean anywhere = aim != Aim.IMPROVE;
    List<double[]> field = hopeful.stream().map(held).filter(models.region().allows()).toList();
    List<double[]> parents =
        Stream.concat(Stream.of(optimum.position()), hopeful.stream()).toList();
    for (int round = 0; round < (aim == Aim.EXPLORE ? ROUNDS : 1); round++) {
      JointPrediction belief =
          believe(
              draw(
                  field,
                  parents,
                  anywhere && round == 0 ? (aim == Aim.EXPLORE ? 2 * DRAWS : DRAWS / 2) : 0,
                  DRAWS));
      field =
          best(improvements(belief, false), CHALLENGERS)
              .mapToObj(belief::position)
              .collect(Collectors.toCollection(ArrayList::new));
      parents = field.subList(0, Math.min(PARENTS, field.size()));
    }
    List<double[]> last = draw(field, parents, 0, DRAWS / 2);
    JointPrediction belief =
        believe(draw(last, List.of(optimum.position()), 0, mayLearn ? DRAWS : 0));
    List<double[]> chosen = new ArrayList<>();
    while (chosen.size() < count) {
      int pick = best(improvements(belief, true), 1).findFirst().orElseThrow();
      if (mayLearn
          && belief.noise(pick) / replicates > NOISE_THAT_MATTERS * belief.variance(pick)) {
        pick = best(varianceReductions(belief), 1).findFirst().orElseThrow();
      }
      chosen.add(belief.position(pick));
      belief.expect(pick, replicates);
      taken(belief.position(pick));
    }
    return chosen;
  }

  private List<double[]> draw(List<double[]> kept, List<double[]> parents, int anywhere, int near) {
    Stream<double[]> drawn =
        Stream.concat(
            Stream.generate(moves::anywhere).limit(anywhere),
            Stream.generate(
                    () ->
                        moves.near(
                            parents.get(random.nextInt(parents.size())),
                            optimum.axes(),
                            stepLength()))
                .limit(near));
    return Stream.concat(kept.stream(), drawn.map(held).filter(models.region().allows()))
        .map(PointKey::new)
        .distinct()
        .map(PointKey::point)
        .toList();
  }

  private double logChance(double[] position) {
    return logChances.computeIfAbsent(position, models::logChanceOfMeeting);
  }

  /** The limits' models do not know of a request, so its position gives way to others. */
  private void taken(double[] position) {
    if (!models.limits().isEmpty()) {
      logChances.put(position, logChance(position) - ASKED_ALREADY);
    }
  }

  /** The objective's share of the noise in the Lagrangian. */
  private double ownNoiseShare() {
    double own = model.noise() * model.noise();
    double all = own + Dense.TINY;
    for (int j = 0; j < optimum.prices().length; j++) {
      all += Math.pow(optimum.prices()[j] * models.limits().get(j).noise(0), 2);
    }
    return own / all;
  }

  private double stepLength() {
    return LONGEST_STEP
        * Math.pow(SHORTEST_STEP, Math.pow(random.nextDouble(), PREFERENCE_FOR_LONG));
  }

  /** The optimum comes first, then what is under way, then the field. */
  private JointPrediction believe(List<double[]> field) {
    JointPrediction belief =
        model.predict(
            Stream.of(
                    Stream.of(optimum.position()),
                    pending.stream().map(Pipeline.Pending::position),
                    field.stream())
                .flatMap(part -> part)
                .toList());
    for (int i = 0; i < pending.size(); i++) {
      belief.expect(i + 1, pending.get(i).scenarios().count());
    }
    return belief;
  }

  /** The logarithm of the expected improvement at each position. */
  private double[] improvements(JointPrediction belief, boolean discounted) {
    double[] withOptimum = belief.covariances(0);
    double[] scores = new double[belief.size()];
    for (int i = 0; i < scores.length; i++) {
      double doubt =
          Math.sqrt(
              Math.max(Dense.TINY, belief.variance(i) + belief.variance(0) - 2 * withOptimum[i]));
      double logChance = logChance(belief.position(i));
      // Until some point meets the limits, any that does is an improvement.
      scores[i] =
          logChance
              + (optimum.isFeasible()
                  ? Math.log(doubt)
                      + Distributions.logGain((belief.mean(0) - belief.mean(i)) / doubt)
                  : 0);
      if (discounted && logChance > SURELY_WITHIN) {
        double noise = belief.noise(i) / replicates;
        double total = noise + belief.variance(i);
        scores[i] += Math.log(belief.variance(i) / (total + Math.sqrt(noise * total)));
      }
    }
    return scores;
  }

  /** How much a replication at each position would lower the challengers' expected improvements. */
  private double[] varianceReductions(JointPrediction belief) {
    double[] withOptimum = belief.covariances(0);
    double[] scores = new double[belief.size()];
    best(improvements(belief, false), CHALLENGERS)
        .forEach(
            challenger -> {
              double[] contrast =
                  MathArrays.ebeSubtract(belief.covariances(challenger), withOptimum);
              double variance = Math.max(Dense.TINY, contrast[challenger] - contrast[0]);
              double lead = belief.mean(challenger) - belief.mean(0);
              double weight =
                  Math.exp(logChance(belief.position(challenger)) - lead * lead / variance / 2)
                      / Math.sqrt(variance);
              for (int i = 0; i < scores.length; i++) {
                scores[i] +=
                    weight
                        * Math.min(
                            variance,
                            contrast[i]
                                * contrast[i]
                                / (belief.variance(i) + belief.noise(i) / replicates));
              }
            });
    return scores;
  }

  private static IntStream best(double[] scores, int count) {
    return IntStream.range(0, scores.length)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                i -> Double.isNaN(scores[i]) ? Double.POSITIVE_INFINITY : -scores[i]))
        .limit(count)
        .mapToInt(i -> i);
  }
}
