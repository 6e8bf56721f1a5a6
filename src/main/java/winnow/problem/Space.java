package winnow.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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

  /** One number of a point. */
  public static final class Axis {
    private final String name;
    private final int index;
    private final Variable variable;
    private final double start;
    private final @Nullable Levels levels;
    private final double low;
    private final double high;

    private Axis(String name, int index, Variable variable, double start) {
      this.name = name;
      this.index = index;
      this.variable = variable;
      if (variable.type() == Variable.Type.REAL && variable.step() == 0) {
        levels = null;
        low = variable.min();
        high = variable.max();
        this.start = start;
      } else {
        levels = new Levels(variable);
        double below = variable.min() - levels.step() / 2;
        low = variable.isLog() ? Math.max(below, variable.min() / 2) : below;
        high = levels.value(levels.count() - 1) + levels.step() / 2;
        this.start = Double.isNaN(start) ? start : levels.value(levels.nearest(start));
      }
    }

    /** Such as "rate" or "x[3]". */
    public String name() {
      return name;
    }

    /** What people are shown. Files, formulas and JSON use the name. */
    public String label() {
      return variable.label() + name.substring(variable.name().length());
    }

    /** Its label without a unit in brackets, for use in a sentence. */
    public String plainLabel() {
      return label().replaceFirst(" \\([^()]*\\)$", "");
    }

    /** Its place in a point. */
    public int index() {
      return index;
    }

    public Variable variable() {
      return variable;
    }

    /** Its starting value, or NaN. */
    public double start() {
      return start;
    }

    /** Whether it has levels: it is a whole number or a choice, or has a step. */
    public boolean isDiscrete() {
      return levels != null;
    }

    /** Whether its values have no order. */
    public boolean isChoice() {
      return variable.type() == Variable.Type.CHOICE;
    }

    /** How many values it can take; 0 if it is continuous. */
    public long levels() {
      return levels == null ? 0 : levels.count();
    }

    /** Which level lies at a coordinate, from 0. Only for a discrete axis. */
    public long levelAt(double coordinate) {
      return Objects.requireNonNull(levels).nearest(relaxed(coordinate));
    }

    /** The coordinate of a level's value. Only for a discrete axis. */
    public double coordinateOf(long level) {
      return coordinate(Objects.requireNonNull(levels).value(level));
    }

    /** The value at a coordinate. Every level has a cell of its own. */
    public double value(double coordinate) {
      double relaxed = relaxed(coordinate);
      return levels == null
          ? Math.max(low, Math.min(high, relaxed))
          : levels.value(levels.nearest(relaxed));
    }

    /** The value that a number stands for, if it is within the bounds and on a level. */
    public OptionalDouble admit(double number) {
      if (levels == null) {
        return number >= low && number <= high ? OptionalDouble.of(number) : OptionalDouble.empty();
      }
      double nearest = levels.value(levels.nearest(number));
      return levels.isClose(number, nearest) ? OptionalDouble.of(nearest) : OptionalDouble.empty();
    }

    /** The value at a coordinate before rounding. */
    public double relaxed(double coordinate) {
      if (variable.isLog()) {
        return low * Math.pow(high / low, coordinate);
      }
      return coordinate == 1 ? high : low + coordinate * (high - low);
    }

    public double coordinate(double value) {
      return variable.isLog()
          ? Math.log(value / low) / Math.log(high / low)
          : (value - low) / (high - low);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Axis that
          && index == that.index
          && name.equals(that.name)
          && variable.equals(that.variable);
    }

    @Override
    public int hashCode() {
      return Objects.hash(name, index);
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
      count *= axis.isDiscrete() ? (double) axis.levels() : Double.POSITIVE_INFINITY;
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

  /** Like {@link #point}, with whole numbers and steps left unrounded. */
  public double[] relaxedPoint(double[] position) {
    double[] point = fixed.clone();
    for (int i = 0; i < free.length; i++) {

      point[free[i].index()] =
          free[i].isChoice() ? free[i].value(position[i]) : free[i].relaxed(position[i]);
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
        .map(axis -> axis.label() + " = " + brief(axis, point))
        .collect(Collectors.joining(", "));
  }

  /** One value of a point, rounded for reading. */
  public static String brief(Axis axis, double[] point) {
    double value = point[axis.index()];
    return axis.isDiscrete()
        ? axis.variable().format(value)
        : Figures.significant(value, usualDigits(axis, value));
  }

  /** The digits with which a real value is read. A narrow range far from zero needs more. */
  public static int usualDigits(Axis axis, double value) {
    double range = axis.variable().max() - axis.variable().min();
    double more = range > 0 ? Math.floor(Math.log10(Math.max(1, Math.abs(value) / range))) : 7;
    return (int) Math.min(15, 5 + more);
  }
}
