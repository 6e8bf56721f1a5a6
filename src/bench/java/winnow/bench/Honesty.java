package winnow.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.ranking.NaturalRanking;
import winnow.Fixtures;
import winnow.insight.Curve;
import winnow.insight.Findings;
import winnow.insight.Insight;
import winnow.insight.Quantity;
import winnow.insight.Row;
import winnow.insight.StoredRun;
import winnow.insight.Summary;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.Space;
import winnow.stats.Figures;
import winnow.stats.Interval;
import winnow.stats.Tally;
import winnow.study.Ledger;
import winnow.study.Study;

/**
 * Insight's findings against the truth, after 400 replications in four variables. Each run is
 * explained as a program would be, from its stored replications, and as a formula. Arguments:
 * {@code tuning} or {@code reporting}, runs, solver, and any fourth to leave the survey out. With
 * {@code limits} as the fourth, the problems are staffings under a steep limit instead.
 */
public final class Honesty {
  private static final int PLACES = 40;

  /** The counts over some runs. */
  static final class Score {
    private final Map<String, Tally> figures = new LinkedHashMap<>();

    void add(KnownShapes.Case known, Findings findings) {
      double[] shares =
          findings.effects().stream().mapToDouble(effect -> effect.share().estimate()).toArray();
      NaturalRanking ranking = new NaturalRanking();
      double[] ranks = ranking.apply(known.effects());
      count("right order", Arrays.equals(ranking.apply(shares), ranks));
      count("idle under 3%", IntStream.range(0, 4).allMatch(k -> ranks[k] > 1 || shares[k] < 0.03));
      IntStream.range(0, 4)
          .filter(k -> ranks[k] > 1)
          .forEach(
              k ->
                  count(
                      "share covered",
                      findings.effects().get(k).share().contains(known.effects()[k])));
      addRanges(known, findings);
      addIntervals(known, findings);
      count("called poor", findings.accuracy().isPoor());
    }

    private void addRanges(KnownShapes.Case known, Findings findings) {
      double level = known.truth().applyAsDouble(findings.centre());
      boolean all = true;
      for (Findings.Effect effect : findings.effects()) {
        Curve.Range range = effect.curve().within(known.tolerance());
        for (double end : new double[] {range.low(), range.high()}) {
          double[] x = findings.centre();
          x[effect.curve().axis().index()] = end;
          double rise = Math.abs(known.truth().applyAsDouble(x) - level) / known.tolerance();
          boolean atBound = end == 0 || end == 10;
          boolean right = rise <= 1.8 && (atBound || rise >= 0.4);
          count("ends right", right);
          count("ends too wide", rise > 1.8);
          all &= right;
        }
      }
      count("all ends right", all);
    }

    private void addIntervals(KnownShapes.Case known, Findings findings) {
      RandomStream random = new RandomStream(3);
      double[] centre = findings.centre();
      int far = 0;
      for (int i = 0; i < PLACES; i++) {
        double[] anywhere = KnownShapes.anywhere(random);
        double[] near = new double[centre.length];
        Arrays.setAll(near, k -> centre[k] + 0.1 * (anywhere[k] - centre[k]));
        Interval there = findings.model().predict(anywhere);
        Interval here = findings.model().predict(near);
        far += there.contains(known.truth().applyAsDouble(anywhere)) ? 1 : 0;
        count("covered near", here.contains(known.truth().applyAsDouble(near)));
        add("half width near / noise", here.halfWidth() / known.noise());
        add("half width far / spread", Math.min(3, there.halfWidth() / known.spread()));
      }
      add("covered far", (double) far / PLACES);
      count("runs with 85% far", far >= 0.85 * PLACES);
    }

    /**
     * The service is checked along each variable through the answer, where people look, and
     * anywhere.
     */
    void add(KnownShapes.Staffing known, Findings cost, Findings service) {
      Space space = cost.space();
      ToDoubleFunction<double[]> truth = known.service();
      for (Findings.Effect effect : cost.effects()) {
        Curve.Range room = effect.curve().room(1e9);
        for (Curve.Stop stop : effect.curve().stops()) {
          double[] x = cost.centre();
          x[effect.curve().axis().index()] = stop.value();
          addPrediction("along", service, x, truth.applyAsDouble(x));
          if (stop.value() != effect.curve().own() && truth.applyAsDouble(cost.centre()) >= 0.9) {
            boolean meets = truth.applyAsDouble(x) >= 0.88;
            count(
                room.contains(stop.value()) ? "room keeps the limit" : "beyond the room breaks it",
                meets == room.contains(stop.value()));
          }
        }
      }
      RandomStream random = new RandomStream(3);
      for (int i = 0; i < PLACES; i++) {
        double[] x = space.point(random.uniforms(space.dimension()));
        addPrediction("anywhere", service, x, truth.applyAsDouble(x));
      }
      Matcher advice =
          Pattern.compile("expects (\\w) = (\\d+)").matcher(new Summary(cost, 1, "it").advice());
      count("advice given", advice.find());
      if (advice.reset().find()) {
        double[] x = cost.centre();
        x[advice.group(1).charAt(0) - 'a'] = Double.parseDouble(advice.group(2));
        count("advice keeps the limit", truth.applyAsDouble(x) >= 0.9);
      }
    }

    private void addPrediction(String where, Findings service, double[] x, double truth) {
      Interval predicted = service.model().predict(x);
      boolean known = !Summary.caution(service, x).contains("known");
      count("covered " + where, predicted.contains(truth));
      count("called known " + where, known);
      count(
          "called known and over 0.2 outside " + where,
          known && (truth < predicted.low() - 0.2 || truth > predicted.high() + 0.2));
    }

    private void count(String name, boolean holds) {
      add(name, holds ? 1 : 0);
    }

    private void add(String name, double value) {
      figures.computeIfAbsent(name, key -> new Tally()).add(value);
    }

    @Override
    public String toString() {
      return figures.entrySet().stream()
          .map(figure -> figure.getKey() + " " + Figures.significant(figure.getValue().mean(), 2))
          .collect(Collectors.joining(", "));
    }
  }

  private Honesty() {}

  public static void main(String[] arguments) {
    boolean tuning = arguments.length > 0 && arguments[0].equals("tuning");
    int runs = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 40;
    String solver = arguments.length > 2 ? arguments[2] : "auto";
    if (arguments.length > 3 && arguments[3].equals("limits")) {
      System.out.println("Steep limits on whole numbers: " + staffings(tuning, runs, solver));
      return;
    }
    Score stored = new Score();
    Score surveyed = new Score();
    for (int run = 0; run < runs; run++) {
      KnownShapes.Case known =
          KnownShapes.of(tuning ? KnownShapes.TUNING : KnownShapes.REPORTING, run, solver);
      Insight insight = explained(known.study());
      Quantity objective = insight.quantities().get(0);
      try (Problem problem = insight.run().spec().build(known.study().folder())) {
        stored.add(
            known,
            Findings.of(problem, insight.run().listing().rows(), objective, insight.centre()));
      }
      if (arguments.length < 4) {

        surveyed.add(known, insight.findings(objective, OptionalDouble.of(known.tolerance())));
      }
    }
    System.out.println("From the run's replications alone: " + stored);
    if (arguments.length < 4) {
      System.out.println("With the survey that a formula gets: " + surveyed);
    }
  }

  private static Score staffings(boolean tuning, int runs, String solver) {
    Score score = new Score();
    for (int run = 0; run < runs; run++) {
      KnownShapes.Staffing known = KnownShapes.staffing(tuning, run, solver);
      Insight insight = explained(known.study());
      List<Row> rows = insight.run().listing().rows();
      try (Problem problem = insight.run().spec().build(known.study().folder())) {
        score.add(
            known,
            Findings.of(
                problem, rows, insight.quantities().get(0), problem.limits(), insight.centre()),
            Findings.of(problem, rows, insight.quantities().get(1), insight.centre()));
      }
    }
    return score;
  }

  private static Insight explained(Study study) {
    Ledger ledger = Ledger.inMemory();
    Fixtures.finish(study, ledger, 1);
    return new Insight(
        new StoredRun(study, ledger.results(study).get(0), work -> work.accept(ledger)));
  }
}
