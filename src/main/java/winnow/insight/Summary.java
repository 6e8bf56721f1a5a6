package winnow.insight;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import winnow.problem.Objective;
import winnow.problem.Space;
import winnow.stats.Figures;
import winnow.stats.Interval;

/**
 * Findings in sentences, for the window, the terminal and the report alike.
 *
 * @param centre what the sentences call the point that is explained
 */
public record Summary(Findings findings, double tolerance, String centre) {
  /** Below this share of the effect a variable hardly matters. */
  private static final double SLIGHT = 0.03;

  /** That is said only if its share is below this at the most. */
  private static final double SURELY_SLIGHT = 0.08;

  private static final int MOST_NAMED = 3;

  public static Summary of(Insight insight, Findings findings, OptionalDouble tolerance) {
    return new Summary(findings, tolerance.orElse(findings.usualTolerance()), insight.centreName());
  }

  /** Such as "Answer", for "the answer". */
  public static String heading(String centre) {
    return capitalised(centre.replaceFirst("^the ", ""));
  }

  static String capitalised(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** A share in whole percents. */
  public static String percent(double share) {
    return share > 0 && share < 0.005 ? "under 1%" : Math.round(100 * share) + "%";
  }

  /** Such as "71% (64 to 77)". */
  public static String percent(Interval share) {
    return Math.round(100 * share.estimate())
        + "% ("
        + (int) Math.floor(100 * share.low())
        + " to "
        + (int) Math.ceil(100 * share.high() - 1e-9)
        + ")";
  }

  /** What speaks against a point, or against the prediction there; may be empty. */
  public static String caution(Findings findings, double[] point) {
    List<String> broken = findings.brokenBy(point);
    if (!broken.isEmpty()) {
      return "These settings break " + broken.get(0) + ".";
    }
    String limits = String.join(" and ", findings.limitsBrokenAt(point));
    String unsure =
        findings.guards.stream()
            .filter(guard -> guard.excess(point) <= 0 && guard.feared(point) > 0)
            .map(guard -> guard.limit().text())
            .collect(Collectors.joining(" and "));
    return ((limits.isEmpty() ? "" : "Expected to break " + limits + ". ")
            + (unsure.isEmpty()
                ? ""
                : "No replication shows that " + unsure + " holds so far out. ")
            + (findings.knows(point) ? "" : "Little is known there."))
        .strip();
  }

  /** Which variables matter and which do not. */
  public String matters() {
    List<Findings.Effect> ranked = findings.ranked();
    String noun = findings.quantity().noun();
    if (!findings.accuracy().hasEffect()) {
      return "These replications show no clear effect of any variable on " + noun + ".";
    }
    if (ranked.size() == 1) {
      return ranked.get(0).name() + " is the only variable, and it clearly changes " + noun + ".";
    }
    List<Findings.Effect> leaders =
        ranked.stream()
            .filter(
                effect ->
                    (effect.share().high() >= ranked.get(0).share().low()
                            && effect.share().estimate() >= SLIGHT)
                        || effect.equals(ranked.get(0)))
            .toList();
    List<Findings.Effect> next =
        ranked.stream()
            .skip(leaders.size())
            .filter(effect -> effect.share().estimate() >= SLIGHT)
            .limit(2)
            .toList();
    List<Findings.Effect> slight =
        ranked.stream()
            .filter(effect -> !leaders.contains(effect) && effect.share().estimate() < SLIGHT)
            .toList();
    String first =
        leaders.size() == 1
            ? list(leaders, true)
                + " matters most"
                + (next.isEmpty() ? "." : ", then " + list(next, true) + ".")
            : list(leaders, true) + " matter most, in no certain order.";
    return slight.isEmpty() ? first : first + " " + dismiss(slight);
  }

  /** A small share of a large effect can still be many times the tolerance. */
  private String dismiss(List<Findings.Effect> slight) {
    String names = list(slight, false);
    String ending = slight.size() == 1 ? "s" : "";
    if (slight.stream()
        .anyMatch(effect -> effect.share().high() >= SURELY_SLIGHT || mayHideAnEdge(effect))) {
      return "Little effect of " + names + " has been seen, but more is not ruled out.";
    }
    boolean flat =
        slight.stream()
            .flatMap(effect -> effect.curve().stops().stream())
            .allMatch(stop -> !stop.feasible() || stop.cautious() <= tolerance);
    return flat
        ? names + " hardly change" + ending + " " + findings.quantity().noun() + "."
        : names + " matter" + ending + " far less.";
  }

  private boolean mayHideAnEdge(Findings.Effect effect) {
    return effect.curve().stops().stream()
        .anyMatch(
            stop ->
                stop.feasible()
                    && (!stop.tried() || stop.change().halfWidth() > findings.accuracy().spread()));
  }

  /**
   * Where the model is sure of a better value; or else the room of the variable that matters most.
   */
  public String advice() {
    if (!findings.accuracy().hasEffect()) {
      return "";
    }
    return better().orElseGet(this::keep);
  }

  private String keep() {
    Curve curve = findings.ranked().get(0).curve().shown();
    Curve.Range room = curve.room(tolerance);
    String values = room.describe(curve.axis()).replaceFirst("^only ", "");
    boolean stretch = room.values().isEmpty() && values.contains(" to ");
    Quantity quantity = findings.quantity();
    return (quantity.isSoleObjective() ? "Keep " : "To hold " + quantity.noun() + ", keep ")
        + curve.axis().plainLabel()
        + (stretch ? " from " : " at ")
        + values
        + (room.sure() ? "." : ", as far as is known.");
  }

  /**
   * The single move that gains most, if that is surely more than the tolerance and surely breaks
   * nothing.
   */
  private Optional<String> better() {
    Objective statistic = findings.quantity().statistic();
    String advice = null;
    double most = tolerance;
    for (Findings.Effect effect : findings.effects()) {
      Space.Axis axis = effect.curve().axis();
      for (Curve.Stop stop : effect.curve().stops()) {
        Interval gain = statistic.isMaximized() ? stop.change() : stop.change().negate();
        if (findings.quantity().isSoleObjective()
            && stop.feasible()
            && stop.safe()
            && gain.low() > most) {
          most = gain.low();
          advice =
              "The model expects "
                  + axis.label()
                  + " = "
                  + Space.brief(axis, Region.moved(findings.centre(), axis, stop.value()))
                  + " to beat "
                  + centre
                  + " by "
                  + Figures.interval(gain)
                  + ".";
        }
      }
    }
    return Optional.ofNullable(advice);
  }

  /** What a range means. */
  public String roomMeans() {
    long pinned =
        findings.effects().stream().filter(effect -> effect.curve().yielding() != null).count();
    return (findings.effects().size() == 1
            ? "Within its range, the variable"
            : "Within its range, with the others "
                + (pinned == findings.effects().size()
                    ? "giving way to the constraints, together or one alone"
                    : "held at "
                        + centre
                        + (pinned == 0
                            ? ""
                            : " or else giving way to the constraints, together or one alone"))
                + ", a variable")
        + " changes "
        + findings.quantity().noun()
        + " by at most "
        + Figures.exact(tolerance)
        + (findings.limits().isEmpty()
            ? "."
            : " and pushes no limit past its bound, or further past it.");
  }

  /** Round settings that are as good; empty if there are none. */
  public String round(Optional<RoundSettings> found) {
    return found
        .map(
            round ->
                "As good"
                    + (findings.quantity().isSoleObjective()
                        ? ""
                        : " in " + findings.quantity().noun())
                    + ", and rounder: "
                    + findings.space().describe(round.point())
                    + ". The model puts the change at "
                    + Figures.interval(round.change())
                    + ".")
        .orElse("");
  }

  /** How well the model predicts, and how much it knows. */
  public String trust() {
    Accuracy accuracy = findings.accuracy();
    String held = "its intervals hold " + percent(accuracy.covered()) + " of them.";
    return "On "
        + Figures.count(accuracy.heldOut().size(), "point")
        + ", each left out in turn, "
        + (accuracy.hasEffect()
            ? "the model explains "
                + percent(accuracy.explained())
                + " of what is not noise, and "
                + held
            : held.replace("its", "the model's"))
        + (accuracy.knowsMost()
            ? ""
            : " Over " + percent(1 - accuracy.known()) + " of the ranges, little is known.");
  }

  private static String list(List<Findings.Effect> effects, boolean withShares) {
    int named = effects.size() > MOST_NAMED ? MOST_NAMED - 1 : effects.size();
    List<String> parts = new ArrayList<>();
    effects.stream()
        .limit(named)
        .forEach(
            effect ->
                parts.add(
                    effect.name()
                        + (withShares ? " (" + percent(effect.share().estimate()) + ")" : "")));
    if (named < effects.size()) {
      parts.add(effects.size() - named + " others");
    }
    String last = parts.remove(parts.size() - 1);
    return parts.isEmpty() ? last : String.join(", ", parts) + " and " + last;
  }
}
