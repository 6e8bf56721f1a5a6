package winnow.catalog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import winnow.problem.InputException;
import winnow.problem.Objective;
import winnow.problem.Parameter;
import winnow.problem.Problem;
import winnow.problem.Settings;
import winnow.problem.Space;
import winnow.problem.Truth;

/**
 * A formula with a known minimum, from which built-in problems are made by adding a box and noise.
 *
 * @param description what makes it hard
 * @param minimizer the best point in a given dimension
 */
record TestFunction(
    String name,
    String description,
    ToDoubleFunction<double[]> formula,
    Sizes sizes,
    IntFunction<double[]> minimizer) {
  /** The dimensions in which a function is defined: multiples of {@code step} in a range. */
  record Sizes(int least, int most, int step) {
    static final Sizes ANY = new Sizes(1, Space.MOST_VALUES, 1);
    static final Sizes TWO_OR_MORE = new Sizes(2, Space.MOST_VALUES, 1);

    static Sizes blocksOf(int step) {
      return new Sizes(step, Space.MOST_VALUES, step);
    }
  }

  /**
   * A family of problems and the defaults that they share.
   *
   * @param start where every variable starts, or nothing
   */
  record Family(String group, Noise noise, int budget, Objective objective, double... start) {
    Family(String group, Noise noise, int budget) {
      this(group, noise, budget, Objective.minimize(Objective.Kind.MEAN));
    }
  }

  private static final Parameter<Double> MIN =
      Parameter.real("min", "Lower bound", -1e12, 1e12, "The lower bound of every variable.");
  private static final Parameter<Double> MAX =
      Parameter.real("max", "Upper bound", -1e12, 1e12, "The upper bound of every variable.");

  /** A function of any dimension whose best point repeats a pattern. */
  static TestFunction scalable(
      String name,
      String description,
      ToDoubleFunction<double[]> formula,
      Sizes sizes,
      double... pattern) {
    return new TestFunction(name, description, formula, sizes, n -> Vectors.repeat(n, pattern));
  }

  /** A function with as many variables as its best point has. */
  static TestFunction fixed(
      String name, String description, ToDoubleFunction<double[]> formula, double... best) {
    return scalable(name, description, formula, new Sizes(best.length, best.length, 1), best);
  }

  /** The local minimum next to a point. */
  static double[] descend(ToDoubleFunction<double[]> formula, double[] from) {
    return new SimplexOptimizer(1e-15, 1e-15)
        .optimize(
            new ObjectiveFunction(formula::applyAsDouble),
            GoalType.MINIMIZE,
            new InitialGuess(from),
            new NelderMeadSimplex(from.length, 0.001),
            new MaxEval(20_000))
        .getPoint();
  }

  /** This function, with a best point that was given to a few digits found to all of them. */
  TestFunction polished() {
    return new TestFunction(
        name, description, formula, sizes, n -> descend(formula, minimizer.apply(n)));
  }

  TestFunction plus(double constant) {
    return new TestFunction(
        name, description, x -> formula.applyAsDouble(x) + constant, sizes, minimizer);
  }

  TestFunction named(String other) {
    return new TestFunction(other, description, formula, sizes, minimizer);
  }

  Builtin builtin(String id, Family family, int dimension, double min, double max) {
    Parameter<Integer> size =
        Parameter.integer(
            "dimension", "Dimension", sizes.least(), sizes.most(), "The number of variables.");
    List<Parameter<?>> parameters = new ArrayList<>(List.of(size.withDefault(dimension)));
    parameters.addAll(family.noise().parameters());
    parameters.addAll(List.of(MIN.withDefault(min), MAX.withDefault(max)));
    return new Builtin(
        id,
        name,
        family.group(),
        description,
        "value",
        family.budget(),
        family.objective(),
        parameters,
        (settings, objective) -> create(settings.get(size), settings, objective, family.start()));
  }

  private Problem create(int dimension, Settings settings, Objective objective, double[] start) {
    if (dimension % sizes.step() != 0) {
      throw new InputException(
          "The dimension of "
              + name
              + " must be a multiple of "
              + sizes.step()
              + ", not "
              + dimension
              + ".");
    }
    double min = settings.get(MIN);
    double max = settings.get(MAX);
    DoublePredicate inside = value -> value >= min && value <= max;
    Noise noise = Noise.of(settings);
    double standard =
        objective.kind() == Objective.Kind.QUANTILE ? noise.standardQuantile(objective.level()) : 0;
    ToDoubleFunction<double[]> truth = x -> noise.shift(formula.applyAsDouble(x), standard);
    double[] best = minimizer.apply(dimension);
    double lowest = formula.applyAsDouble(best);
    // Large proportional noise can turn a low quantile upside down, and so move the optimum.
    boolean ordered =
        !noise.proportional()
            || (noise.sd() * standard > -1 && (lowest >= 0 || noise.sd() * standard < 1));
    boolean known = ordered && !objective.isMaximized() && Arrays.stream(best).allMatch(inside);
    return Problem.of(
            Vectors.reals(dimension, min, max, Arrays.stream(start).filter(inside).toArray()),
            objective,
            (x, random) -> noise.disturb(formula.applyAsDouble(x), random))
        .withCommonRandomNumbers(false)
        .withTruth(
            known
                ? new Truth(truth, truth.applyAsDouble(best), best)
                : new Truth(truth, Double.NaN, new double[0]));
  }
}
