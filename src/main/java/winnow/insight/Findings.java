package winnow.insight;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import winnow.problem.Limit;
import winnow.problem.Parameter;
import winnow.problem.Problem;
import winnow.problem.Space;
import winnow.stats.Interval;
import winnow.stats.Quantiles;

/** What a model says of one quantity around one point. Immutable. */
public final class Findings {
  public static final Parameter<Double> TOLERANCE =
      Parameter.real(
          "tolerance",
          "Tolerance",
          1e-100,
          1e100,
          "A change in the value that you would not mind, in its own units.");

  /** Where there is no noise, the usual tolerance is this share of a typical change. */
  private static final double SMALL_CHANGE = 0.02;

  /**
   * One variable's part.
   *
   * @param share of the total effect
   */
  public record Effect(Interval share, Curve curve) {
    public String name() {
      return curve.axis().plainLabel();
    }
  }

  final Region region;
  final List<Curve.Guard> guards;
  private final Metamodel model;
  private final double[] centre;
  private final Interval value;
  private final List<Effect> effects;
  private final Accuracy accuracy;
  private final double usualTolerance;

  /** {@code margin} is half the width of the centre's measured interval, or 0. */
  Findings(
      Metamodel model, List<Curve.Guard> guards, Region region, double[] centre, double margin) {
    this.model = model;
    this.guards = guards;
    this.region = region;
    this.centre = centre;
    value = model.predict(centre);
    List<Curve> curves = Curve.all(model, guards, region, centre);
    List<Interval> shares = TotalEffects.of(model, region);
    effects =
        IntStream.range(0, curves.size())
            .mapToObj(k -> new Effect(shares.get(k), curves.get(k)))
            .toList();
    accuracy = Accuracy.of(model, region, centre, curves);
    usualTolerance = usualTolerance(curves, Math.max(margin, value.halfWidth()));
  }

  /**
   * The findings from some replications alone, without regard to limits.
   *
   * @throws InputException if they cannot support a model
   */
  public static Findings of(Problem problem, List<Row> rows, Quantity quantity, double[] centre) {
    return of(problem, rows, quantity, List.of(), centre);
  }

  /** The same with regard to some limits. */
  public static Findings of(
      Problem problem, List<Row> rows, Quantity quantity, List<Limit> limits, double[] centre) {
    Design design = Design.of(problem, rows, centre);
    Function<Quantity, Metamodel> fit =
        each -> Metamodel.fit(each, problem.space(), design, centre, null);
    return new Findings(
        fit.apply(quantity),
        limits.stream()
            .map(limit -> new Curve.Guard(limit, fit.apply(Quantity.limitedBy(limit))))
            .toList(),
        new Region(problem, centre),
        centre,
        0);
  }

  /** The constraints on the variables that a point breaks, as the user wrote them. */
  public List<String> brokenBy(double[] point) {
    return region.brokenBy(point);
  }

  public Metamodel model() {
    return model;
  }

  public Quantity quantity() {
    return model.quantity();
  }

  public Space space() {
    return region.space();
  }

  public double[] centre() {
    return centre.clone();
  }

  /** The model's value at the centre. */
  public Interval value() {
    return value;
  }

  /** In the order of each stop's {@link Curve.Stop#excess}. */
  public List<Limit> limits() {
    return guards.stream().map(Curve.Guard::limit).toList();
  }

  /** One for each free variable, in declared order. */
  public List<Effect> effects() {
    return effects;
  }

  /** The same, the largest first. */
  public List<Effect> ranked() {
    return effects.stream()
        .sorted(Comparator.comparingDouble(effect -> -effect.share().estimate()))
        .toList();
  }

  public Accuracy accuracy() {
    return accuracy;
  }

  /** A round number about as large as the uncertainty of the centre's value. */
  public double usualTolerance() {
    return usualTolerance;
  }

  /** Whether more replications would change the picture, or the ranges at a tolerance. */
  public boolean needsMore(double tolerance) {
    return accuracy.isPoor()
        || effects.stream().anyMatch(effect -> !effect.curve().shown().room(tolerance).sure());
  }

  /**
   * See {@link Accuracy#doubt}. Beyond what was tried, nothing is known however sure the model is.
   */
  double doubt(double[] point, Interval prediction) {
    return Math.max(accuracy.doubt(prediction), model.hasTried(point) ? 0 : 2 * Accuracy.KNOWN);
  }

  public boolean knows(double[] point) {
    return doubt(point, model.predict(point)) <= Accuracy.KNOWN;
  }

  /** The limits that a point is expected to break, as the user wrote them. */
  public List<String> limitsBrokenAt(double[] point) {
    return guards.stream()
        .filter(guard -> guard.excess(point) > 0)
        .map(guard -> guard.limit().text())
        .toList();
  }

  /** Above 0 where a point is estimated to break a limit. */
  double excess(double[] point) {
    return guards.stream().mapToDouble(guard -> guard.excess(point)).max().orElse(-1);
  }

  static double usualTolerance(List<Curve> curves, double margin) {
    double typical =
        curves.stream()
            .mapToDouble(
                curve ->
                    Quantiles.of(
                        curve.stops().stream()
                            .mapToDouble(stop -> Math.abs(stop.change().estimate()))
                            .toArray(),
                        0.75))
            .average()
            .orElse(0);
    double wanted = Math.max(margin, SMALL_CHANGE * typical);
    if (!(wanted > 1e-99 && wanted < 1e99)) {
      return 1;
    }
    int exponent = (int) Math.floor(Math.log10(wanted));
    return IntStream.of(1, 2, 5, 10)
        .mapToDouble(factor -> BigDecimal.valueOf(factor, -exponent).doubleValue())
        .filter(round -> round >= wanted)
        .findFirst()
        .orElse(wanted);
  }
}
