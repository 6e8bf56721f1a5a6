package winnow.insight;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import winnow.problem.InputException;
import winnow.problem.Limit;
import winnow.problem.Objective;
import winnow.problem.Parameter;
import winnow.problem.Space;
import winnow.stats.Figures;
import winnow.study.StudyRunner;
import winnow.study.Validation;

/**
 * One run, explained around one point.
 *
 * <p>A program is explained from its stored replications, and is called only by {@link #teach} and
 * {@link WhatIf#simulate}. A formula or a built-in problem is surveyed afresh, whatever solver made
 * the run. Making an insight does nothing; what is needed is read or computed on first use, so call
 * it away from the window's thread. Thread-safe.
 */
public final class Insight {
  public static final Parameter<Integer> REPLICATIONS =
      Parameter.integer("replications", "Replications", 0, 1_000_000, "How many to spend.");

  /** A survey costs so many times the run's budget, within these bounds. */
  private static final int SURVEY_FACTOR = 10;

  private static final int LEAST_SURVEY = 4000;
  private static final int MOST_SURVEY = 20_000;

  /** A pass or fail says less than a number does. */
  private static final int FOR_A_PROBABILITY = 4;

  private static final int MOST_EACH_FOR_A_QUANTILE = 400;

  /** The most points that one round adds, and the most rounds that one payment is split into. */
  private static final int POINTS_IN_A_ROUND = 80;

  private static final int ROUNDS = 2;

  /** What is being done, and the share of the first findings that is ready. */
  public record Progress(String stage, double share) {}

  private final StoredRun run;
  private final double[] centre;
  private final List<Quantity> quantities;
  private final List<Limit> limits;
  private final Map<Object, Metamodel> models = new HashMap<>();
  private final Map<Object, Findings> findings = new HashMap<>();
  private final Set<List<Object>> refined = new HashSet<>();
  private volatile Progress progress = new Progress("Reading the replications", 0);
  private @Nullable Region region;
  private @Nullable Design design;
  private int designedRows;
  private boolean surveyed;

  /** Around the answer. */
  public Insight(StoredRun run) {
    this(run, run.result().x());
  }

  /** Around any point that meets the constraints. */
  public Insight(StoredRun run, double[] centre) {
    this.run = run;
    this.centre = centre.clone();
    quantities = Quantity.all(run.spec());
    limits = run.spec().responses().limits();
  }

  public StoredRun run() {
    return run;
  }

  public double[] centre() {
    return centre.clone();
  }

  /** What sentences call the centre. */
  public String centreName() {
    return Arrays.equals(centre, run.result().x()) ? "the answer" : "the chosen point";
  }

  /** What can be explained, the main quantity first. */
  public List<Quantity> quantities() {
    return quantities;
  }

  /** The first of those, or the first two of a trade-off. */
  public List<Quantity> objectives() {
    return quantities.subList(0, run.spec().objectives().size());
  }

  public List<Limit> limits() {
    return limits;
  }

  public Progress progress() {
    return progress;
  }

  public WhatIf whatIf() {
    return new WhatIf(this);
  }

  /**
   * What the replications say of a quantity.
   *
   * @throws InputException if this run cannot be modelled, saying why
   */
  public synchronized Findings findings(Quantity asked) {
    Quantity quantity = listed(asked);
    Findings found = findings.get(quantity.identity());
    if (found == null || !found.model().isOf(design())) {
      Metamodel model = model(quantity);
      List<Curve.Guard> guards =
          limits.stream()
              .map(limit -> new Curve.Guard(limit, model(Quantity.limitedBy(limit))))
              .toList();
      progress = new Progress("Working out what matters", 0.85);
      found = new Findings(model, guards, region(), centre, margin(quantity));
      findings.put(quantity.identity(), found);
    }
    return found;
  }

  /**
   * The same, with care for the ranges at a tolerance. If a formula or a built-in problem leaves
   * doubt, it gets a further round of replications.
   */
  public synchronized Findings findings(Quantity asked, OptionalDouble tolerance) {
    Quantity quantity = listed(asked);
    survey(quantity.equals(quantities.get(0)) ? tolerance : OptionalDouble.empty());
    Findings first = findings(quantity);
    double allowed = tolerance.orElse(first.usualTolerance());
    if (run.isCheap()
        && first.needsMore(allowed)
        && refined.add(List.of(quantity.identity(), tolerance))) {
      run.withRunner(
          runner ->
              round(quantity, OptionalDouble.of(allowed), POINTS_IN_A_ROUND, surveySize(), runner));
    }
    return findings(quantity);
  }

  /** The model alone. See {@link #findings}. */
  public synchronized Metamodel model(Quantity quantity) {
    survey(OptionalDouble.empty());
    return fit(quantity);
  }

  /**
   * Surveys a formula or a built-in problem, unless that is done.
   *
   * @param tolerance for the main quantity, whose ranges get the most care
   */
  private void survey(OptionalDouble tolerance) {
    if (surveyed || !run.isCheap()) {
      return;
    }
    Quantity main = quantities.get(0);
    Region whole = region();
    int size = surveySize();
    run.withRunner(
        runner -> {
          progress = new Progress("Simulating all over the ranges", 0.1);
          spend(Survey.opening(whole, centre, 2 * size / 3, leastEach()), runner);
          int points = Math.min(POINTS_IN_A_ROUND, 20 + 10 * whole.space().dimension());
          round(main, tolerance, points, points * Math.max(leastEach(), size / 3 / points), runner);
        });
    surveyed = true;
  }

  /** How many replications to offer to {@link #teach} with. */
  public int offer() {
    if (run.isCheap()) {
      return surveySize();
    }
    int wanted =
        (int)
            Math.min(
                1000,
                Math.max(25L * run.spec().space().dimension(), run.result().replications() / 4));
    return (wanted + 9) / 10 * 10;
  }

  /**
   * Spends replications where they teach most about a quantity. Those of a program are stored.
   *
   * @throws RunAborted if the simulator does not work
   */
  public synchronized void teach(
      Quantity quantity, OptionalDouble tolerance, int replications, StudyRunner runner) {
    survey(tolerance);
    int rounds = replications < POINTS_IN_A_ROUND / 2 ? 1 : ROUNDS;
    for (int round = 0, left = replications; left > 0; round++) {
      int share = left / (rounds - round);
      left -= share;
      if (design().distinctPoints() < 2) {
        spend(
            new Survey(
                region()
                    .sample(
                        Survey.FRESH_PLACES + run.rows().size(),
                        Math.min(share, POINTS_IN_A_ROUND)),
                share),
            runner);
      } else {
        round(quantity, tolerance, Math.min(share, POINTS_IN_A_ROUND), share, runner);
      }
    }
  }

  private void round(
      Quantity quantity,
      OptionalDouble tolerance,
      int points,
      int replications,
      StudyRunner runner) {
    Metamodel model = fit(quantity);
    progress = new Progress("Simulating where it teaches most", 0.5);
    List<Curve> curves = Curve.all(model, List.of(), region(), centre);
    double allowed =
        tolerance.orElseGet(
            () ->
                Findings.usualTolerance(
                    curves, Math.max(margin(quantity), model.predict(centre).halfWidth())));
    spend(
        Survey.telling(model, region(), curves, allowed, run.rows(), points, replications), runner);
  }

  private void spend(Survey survey, StudyRunner runner) {
    long first = 2 * run.rows().stream().filter(row -> row.origin() == Row.Origin.INSIGHT).count();
    long[] streams =
        Arrays.stream(survey.places(run.problem().commonRandomNumbers()))
            .map(place -> first + place)
            .map(run.streams().laterKeys())
            .toArray();
    run.spend(Row.Origin.INSIGHT, survey.visits(), streams, runner);
  }

  /**
   * The same values can be asked for in several ways, and must have one model whichever comes
   * first.
   */
  private Quantity listed(Quantity asked) {
    return quantities.stream()
        .filter(each -> each.identity().equals(asked.identity()))
        .findFirst()
        .orElse(asked);
  }

  private Metamodel fit(Quantity asked) {
    Quantity quantity = listed(asked);
    Space space = region().space();
    Metamodel earlier = models.get(quantity.identity());
    Design current = design();
    if (earlier != null && earlier.isOf(current)) {
      return earlier;
    }
    progress =
        new Progress("Fitting a model of " + quantity.noun(), Math.max(0.3, progress.share()));
    Metamodel model =
        Metamodel.fit(quantity, space, current, centre, run.isCheap() ? earlier : null);
    models.put(quantity.identity(), model);
    return model;
  }

  private Design design() {
    List<Row> rows = run.rows();
    if (design == null || rows.size() != designedRows) {
      design = Design.of(run.problem(), rows, centre);
      designedRows = rows.size();
    }
    return design;
  }

  private Region region() {
    if (region == null) {
      int dimension = run.problem().space().dimension();
      if (centre.length == 0 || !run.problem().broken(centre).isEmpty()) {
        throw new InputException("This run has no answer, so there is nothing to explain.");
      }
      if (dimension == 0) {
        throw new InputException("Every variable is fixed, so there is nothing to explain.");
      }
      if (dimension > Metamodel.MOST_VARIABLES) {
        throw new InputException(
            "This problem has "
                + Figures.count(dimension, "variable")
                + ", and a model can have at most "
                + Metamodel.MOST_VARIABLES
                + ".");
      }
      region = new Region(run.problem(), centre);
    }
    return region;
  }

  /** Half the width of the answer's validated interval, if that is of this quantity. */
  private double margin(Quantity quantity) {
    Validation validation = run.result().validation();
    int index = objectives().indexOf(quantity);
    double half = validation == null || index < 0 ? 0 : validation.values().get(index).halfWidth();
    return Double.isFinite(half) ? half : 0;
  }

  private int surveySize() {
    boolean chance =
        quantities.stream().anyMatch(each -> each.statistic().kind() == Objective.Kind.PROBABILITY);
    return (chance ? FOR_A_PROBABILITY : 1)
        * (int)
            Math.max(
                LEAST_SURVEY, Math.min(MOST_SURVEY, SURVEY_FACTOR * run.result().replications()));
  }

  /** A point needs this many for a quantile of its own. */
  private int leastEach() {
    int needed =
        quantities.stream()
            .mapToInt(each -> Validation.leastSample(each.statistic()))
            .max()
            .orElseThrow();
    return Math.min(MOST_EACH_FOR_A_QUANTILE, needed);
  }
}
