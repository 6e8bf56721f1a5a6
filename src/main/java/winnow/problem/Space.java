package winnow.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import winnow.stats.Figures;

/**
 * The variables of a problem, and the map between their values and the unit cube that solvers see.
 *
 * <p>A <em>point</em> holds every value in declared order, vectors spread out. A <em>position</em>
 * has one coordinate in [0, 1] for each value that is not fixed.
 */
public final class Space {
  /** The most values that a problem may have, counting each element of a vector. */
  public static final int MOST_VALUES = 1000;

  /**
   * One number of a point.
   *
   * @param name such as "rate" or "x[3]"
   * @param index its place in a point
   * @param start its starting value, or NaN
   */
  public record Axis(String name, int index, Variable variable, double start) {
    public boolean isDiscrete() {
      return variable.type() != Variable.Type.REAL;
    }

    /** The value at a coordinate. Every whole number has a cell of its own. */
    public double value(double coordinate) {
      double relaxed = relaxed(coordinate);
      // Adding zero turns a negative zero into the plain one.
      return Math.max(
          variable.min(),
          Math.min(variable.max(), isDiscrete() ? Math.rint(relaxed) + 0.0 : relaxed));
    }

    /** The value at a coordinate before rounding. */
    public double relaxed(double coordinate) {
      if (variable.isLog()) {
        return low() * Math.pow(high() / low(), coordinate);
      }
      return coordinate == 1 ? high() : low() + coordinate * (high() - low());
    }

    public double coordinate(double value) {
      return variable.isLog()
          ? Math.log(value / low()) / Math.log(high() / low())
          : (value - low()) / (high() - low());
    }

    private double low() {
      return isDiscrete() ? variable.min() - 0.5 : variable.min();
    }

    private double high() {
      return isDiscrete() ? variable.max() + 0.5 : variable.max();
    }
  }

  private final List<Variable> variables;
  private final List<Axis> axes;
  private final Axis[] free;
  private final double[] fixed;

  public Space(List<Variable> variables) {
    if (variables.isEmpty()) {
      throw new InputException("A problem needs at least one variable.");
    }
    if (variables.stream().mapToLong(Variable::size).sum() > MOST_VALUES) {
      throw new InputException("A problem can have at most " + MOST_VALUES + " variables.");
    }
    Set<String> names = new HashSet<>();
    List<Axis> all = new ArrayList<>();
    for (Variable variable : variables) {
      if (!names.add(variable.name())) {
        throw new InputException("Two variables are named " + variable.name() + ".");
      }
      List<Double> start = variable.start();
      for (int i = 0; i < variable.size(); i++) {
        String name = variable.isVector() ? variable.name() + "[" + (i + 1) + "]" : variable.name();
        all.add(
            new Axis(
                name,
                all.size(),
                variable,
                start.isEmpty() ? Double.NaN : start.get(i % start.size())));
      }
    }
    this.variables = List.copyOf(variables);
    axes = List.copyOf(all);
    free =
        all.stream()
            .filter(axis -> axis.variable().min() < axis.variable().max())
            .toArray(Axis[]::new);
    fixed = all.stream().mapToDouble(axis -> axis.variable().min()).toArray();
  }

  public List<Variable> variables() {
    return variables;
  }

  /** One axis for each number of a point. */
  public List<Axis> axes() {
    return axes;
  }

  /** The length of a position. */
  public int dimension() {
    return free.length;
  }

  /** The axis behind one coordinate of a position. */
  public Axis free(int coordinate) {
    return free[coordinate];
  }

  /** The number of different points; infinite if any real variable is free. */
  public double pointCount() {
    double count = 1;
    for (Axis axis : free) {
      count *=
          axis.isDiscrete()
              ? axis.variable().max() - axis.variable().min() + 1
              : Double.POSITIVE_INFINITY;
    }
    return count;
  }

  /** Whether the user gave a start for every variable that can change. */
  public boolean hasStart() {
    return free.length > 0 && withoutStart().isEmpty();
  }

  /** The free axes that have no start. */
  List<Axis> withoutStart() {
    return Stream.of(free).filter(axis -> Double.isNaN(axis.start())).toList();
  }

  public double[] point(double[] position) {
    double[] point = fixed.clone();
    for (int i = 0; i < free.length; i++) {
      point[free[i].index()] = free[i].value(position[i]);
    }
    return point;
  }

  /** Like {@link #point}, with whole numbers left unrounded. */
  public double[] relaxedPoint(double[] position) {
    double[] point = fixed.clone();
    for (int i = 0; i < free.length; i++) {
      boolean choice = free[i].variable().type() == Variable.Type.CHOICE;
      point[free[i].index()] = choice ? free[i].value(position[i]) : free[i].relaxed(position[i]);
    }
    return point;
  }

  public double[] position(double[] point) {
    double[] position = new double[free.length];
    Arrays.setAll(position, i -> free[i].coordinate(point[free[i].index()]));
    return position;
  }

  /** The given starting values, with a uniform draw for each one that is missing. */
  public double[] start(RandomStream random) {
    double[] point = point(random.uniforms(free.length));
    for (Axis axis : free) {
      if (!Double.isNaN(axis.start())) {
        point[axis.index()] = axis.start();
      }
    }
    return point;
  }

  /** Such as "loaves = 80, oven = gas", with reals rounded for reading. */
  public String describe(double[] point) {
    return axes.stream()
        .map(axis -> axis.name() + " = " + brief(axis, point))
        .collect(Collectors.joining(", "));
  }

  /** One value of a point, rounded for reading. */
  public static String brief(Axis axis, double[] point) {
    double value = point[axis.index()];
    // A narrow range far from zero needs more digits.
    double range = axis.variable().max() - axis.variable().min();
    double more = range > 0 ? Math.floor(Math.log10(Math.max(1, Math.abs(value) / range))) : 7;
    return axis.isDiscrete()
        ? axis.variable().format(value)
        : Figures.significant(value, (int) Math.min(15, 5 + more));
  }
}
