package winnow.insight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import winnow.Fixtures;
import winnow.gate.Journal;
import winnow.problem.Failure;
import winnow.problem.InputException;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.stats.Interval;
import winnow.study.Ledger;
import winnow.study.ProblemSpec;
import winnow.study.Study;

@Tag("numerical")
class InsightTest {
  private static final String TWO =
      "variables: [{name: a, min: 0, max: 10}, {name: b, min: 0, max: 10}]";

  @Test
  void aFormulaIsRankedAndItsRangesEndWhereTheToleranceDoes() {
    Insight insight =
        insight(
            "variables: [{name: idle, min: 0, max: 1}, {name: a, min: 0, max: 10}, {name: b, min:"
                + " 0, max: 10}], objective: {maximize: mean}, formula: '1e6 - 3*abs(a - 4)^1.5 -"
                + " 2*abs(b - 7) + normal(0, 0.3)'",
            0.5,
            4,
            7);
    Findings findings = insight.findings(insight.quantities().get(0), OptionalDouble.of(3));
    assertThat(findings.ranked())
        .extracting(Findings.Effect::name)
        .containsExactly("a", "b", "idle");
    Curve.Range a = findings.effects().get(1).curve().within(3);
    assertThat(new double[] {a.low(), a.high()}).containsExactly(new double[] {3, 5}, within(0.2));
    assertThat(findings.effects().get(0).curve().within(3).describe(findings.space().free(0)))
        .isEqualTo("0 to 1");
    assertThat(new Summary(findings, 3, "it").matters())
        .startsWith("a (")
        .contains("idle hardly changes");
    assertThat(
            new Summary(
                    new Insight(insight.run(), new double[] {0.5, 1, 7})
                        .findings(insight.quantities().get(0)),
                    3,
                    "it")
                .advice())
        .startsWith("The model expects a = ");
    assertThat(findings.model().predict(new double[] {0, 8, 2}).estimate())
        .isCloseTo(1e6 - 34, within(1.0));
  }

  @Test
  void limitsChoicesAndStepsBoundTheRoom() {
    Insight insight =
        insight(
            "variables: [{name: rate, min: 0, max: 3, step: 0.25}, {name: kind, type: choice,"
                + " values: [p, q, r]}], outputs: [cost, wait], constraints: ['mean(wait) <= 2.1'],"
                + " formula: \"cost = 4*rate + 9*(kind == 'q') + normal(0, 0.1)\\n"
                + "wait = 3 - rate + normal(0, 0.05)\"",
            1,
            0);
    Findings findings = insight.findings(insight.quantities().get(0));
    Curve rate = findings.effects().get(0).curve();
    assertThat(rate.within(2.6).describe(rate.axis())).isEqualTo("0.5 to 1.5");
    assertThat(rate.room(1.6).describe(rate.axis())).isEqualTo("1 or 1.25");
    assertThat(findings.effects().get(1).curve().room(2.6).values()).containsExactly(0.0, 2.0);
    assertThat(new Summary(findings, 0.5, "it").advice())
        .as("a lower rate is cheaper, but breaks the limit")
        .startsWith("Keep");
    assertThat(Summary.caution(findings, new double[] {0.25, 0}))
        .isEqualTo("Expected to break mean(wait) <= 2.1.");
  }

  @Test
  void groundThatNoReplicationHasSeenIsCalledUnknown() {
    ProblemSpec spec =
        study(TWO + ", formula: 'abs(a - 2) + abs(b - 2) + normal(0, 0.2)'").problems().get(0);
    RandomStream random = new RandomStream(1);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < 80; i++) {
      double[] point = {random.uniform(1, 3), random.uniform(1, 3)};
      rows.add(
          row(
              point,
              Math.abs(point[0] - 2) + Math.abs(point[1] - 2) + 0.2 * random.nextGaussian(),
              i));
    }
    try (Problem problem = spec.build(Path.of(""))) {
      Findings findings =
          Findings.of(problem, rows, Quantity.all(spec).get(0), new double[] {2, 2});
      Interval near = findings.model().predict(new double[] {2.5, 2});
      Interval far = findings.model().predict(new double[] {9, 9});
      assertThat(near.halfWidth()).isLessThan(0.4);
      assertThat(far.halfWidth()).isGreaterThan(10 * near.halfWidth());
      assertThat(findings.accuracy().isPoor()).isTrue();
    }
  }

  @Test
  void roundSettingsAreAsGoodAndSharedSeedsCancelTheNoise() {
    Insight insight =
        insight(TWO + ", formula: '(a - 3.04)^2 + (b - 4.97)^2 + normal(0, 1)'", 3.0417, 4.9683);
    Findings findings = insight.findings(insight.quantities().get(0));
    assertThat(RoundSettings.of(findings, 0.2).orElseThrow().point()).containsExactly(3, 5);
    insight
        .run()
        .withRunner(
            runner -> {
              Trial trial =
                  insight.whatIf().simulate(new double[] {3.54, 4.97}, 0, runner).orElseThrow();
              assertThat(trial.outcome()).isEqualTo(Trial.Outcome.WORSE);
              assertThat(trial.gains().get(0).by().estimate()).isCloseTo(-0.25, within(1e-4));
            });
  }

  @Test
  void aTrialOfATradeOffIsJudgedInBothObjectives() {
    Insight insight =
        insight(
            TWO
                + ", outputs: [wait], formula: 'wait = 20 - a + normal(0, 1)', objectives:"
                + " [{minimize: mean, of: 3*a + b, name: cost}, {minimize: mean, of: wait}]",
            5,
            5);
    insight
        .run()
        .withRunner(
            runner -> {
              Trial cheaper =
                  insight.whatIf().simulate(new double[] {4, 5}, 0, runner).orElseThrow();
              assertThat(cheaper.outcome()).isEqualTo(Trial.Outcome.MIXED);
              assertThat(cheaper.verdict("it"))
                  .contains("In mean cost, better than it by 3", "In mean wait, worse than it by ");
              assertThat(cheaper.gains().get(1).by().estimate()).isCloseTo(-1, within(1e-9));
            });
    assertThat(new Columns(insight.run().spec()).all())
        .extracting(Columns.Column::name)
        .contains("objective")
        .doesNotContain("objective2");
  }

  @Test
  void anObjectiveNamedAfterAnOutputIsNotTakenForIt() {
    ProblemSpec spec =
        study(
                TWO
                    + ", outputs: [cost], formula: cost = a, constraints: ['mean(cost) <= 5'],"
                    + " objective: {minimize: mean, of: cost + 40*b, name: cost}")
            .problems()
            .get(0);
    assertThat(Quantity.all(spec))
        .extracting(Quantity::name)
        .containsExactly("Objective", "Mean cost");
  }

  @Test
  void rowsAreFilteredByAFormulaAndSortedWithFailuresLast() {
    Columns columns = new Columns(study(TWO + ", formula: a + b").problems().get(0));
    Row failed =
        new Row(
            new Journal.Entry(
                new double[] {1, 0}, 0, new double[0], new Failure("It crashed", "", false)),
            Row.Origin.SEARCH);
    List<Row> rows =
        List.of(
            row(new double[] {1, 0}, 5, 1),
            failed,
            row(new double[] {2, 0}, 9, 2),
            row(new double[] {1, 0}, 5, 3));
    assertThat(Columns.sorted(rows, new int[] {0, 1, 2, 3}, columns.all().get(2), true))
        .containsExactly(2, 0, 3, 1);
    assertThat(rows.stream().filter(columns.filter("a = 1 and output >= 5")))
        .containsExactly(rows.get(0), rows.get(3));
    assertThatThrownBy(() -> columns.filter("outptu > 1"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("outptu");
  }

  /**
   * One clerk was tried only together with too few doctors, so either could explain the collapse.
   */
  @Test
  void acrossAnEdgeThatItHasNotSeenItSaysThatItDoesNotKnow() {
    ProblemSpec spec =
        study(
                "variables: [{name: clerks, type: integer, min: 0, max: 4}, {name: doctors, type:"
                    + " integer, min: 2, max: 10}], outputs: [cost, service], constraints:"
                    + " ['mean(service) >= 0.9'], formula: \"cost = 1\\n"
                    + "service = 1\"")
            .problems()
            .get(0);
    RandomStream random = new RandomStream(1);
    List<Row> rows = new ArrayList<>();
    for (int clerks = 1; clerks <= 4; clerks++) {
      for (int doctors = 2; doctors <= (clerks == 1 ? 3 : 10); doctors++) {
        double service = (clerks > 1 && doctors > 4 ? 0.97 : 0.1) + 0.01 * random.nextGaussian();
        double[] outputs = {100 * clerks + 10 * doctors, service};
        if (doctors != 4 && doctors != 5) {
          rows.add(
              new Row(
                  new Journal.Entry(new double[] {clerks, doctors}, rows.size(), outputs, null),
                  Row.Origin.SEARCH));
        }
      }
    }
    try (Problem problem = spec.build(Path.of(""))) {
      double[] centre = {3, 7};
      List<Quantity> quantities = Quantity.all(spec);
      Findings service = Findings.of(problem, rows, quantities.get(1), centre);
      assertThat(service.knows(new double[] {2, 8})).isTrue();
      assertThat(service.knows(new double[] {1, 7})).isFalse();
      assertThat(service.knows(new double[] {0, 7})).isFalse();
      assertThat(service.model().predict(new double[] {1, 7}).low()).isLessThan(0.2);
      Findings cost = Findings.of(problem, rows, quantities.get(0), problem.limits(), centre);
      assertThat(new Summary(cost, 1, "it").advice()).startsWith("The model expects clerks = 2 ");
      assertThat(cost.effects())
          .extracting(effect -> effect.curve().room(1e9).low())
          .containsExactly(2.0, 6.0);
    }
  }

  @Test
  void anOutputHasOneModelHoweverItIsAskedFor() {
    String problem =
        TWO
            + ", outputs: [cost, service], constraints: ['mean(service) >= 0.9'], objective:"
            + " {maximize: mean, of: cost, name: gain}, formula: \"cost = a*b + normal(0, 1)\\n"
            + "service = 1/(1 + exp(9 - 3*a)) + normal(0, 0.03)\"";
    Insight byLimit = insight(problem, 5, 5);
    Insight byName = insight(problem, 5, 5);
    double[] point = {2.5, 9};
    assertThat(byLimit.quantities()).hasSize(2);
    for (int k = 0; k < 2; k++) {
      Quantity named = Quantity.meanOf(List.of("cost", "service").get(k), byName.run().spec());
      assertThat(byName.model(named).predict(point))
          .isEqualTo(byLimit.model(byLimit.quantities().get(k)).predict(point));
    }
  }

  @Test
  void underAnEquationTheRoomHoldsWhicheverVariableGivesWayAndTheMapIsDrawn() {
    Insight insight =
        insight(
            "variables: [{name: x, min: 0, max: 1, count: 3}], constraints: ['x[1] + x[2] + x[3] ="
                + " 1'], formula: '(x[1] - 0.4)^2 + 99*(x[2] - 0.3)^2 + normal(0, 0.01)'",
            0.4,
            0.3,
            0.3);
    Findings findings = insight.findings(insight.quantities().get(0));
    Curve.Range room = findings.effects().get(0).curve().shown().room(1);
    assertThat(new double[] {room.low(), room.high()})
        .as("x[2] alone can make up for 0.1")
        .containsExactly(new double[] {0.3, 0.5}, within(0.01));
    double[][] map =
        Slice.of(findings, findings.space().free(0), findings.space().free(1)).values();
    assertThat(map[20][8]).as("at x[1] = 0.2 and x[2] = 0.5").isCloseTo(4, within(0.1));
    assertThat(map[30][30]).isNaN();
  }

  @Test
  void theModelOfAShareStaysWithinZeroAndOne() {
    Insight insight = insight(TWO + ", formula: '1/(1 + exp(15 - 3*a + normal(0, 1)))'", 5, 5);
    Metamodel model = insight.model(insight.quantities().get(0));
    for (int a = 0; a <= 10; a++) {
      Interval share = model.predict(new double[] {a, 1});
      assertThat(List.of(share.low(), share.high())).allMatch(end -> end >= 0 && end <= 1);
    }
  }

  private static Row row(double[] point, double output, long stream) {
    return new Row(
        new Journal.Entry(point, stream, new double[] {output}, null), Row.Origin.SEARCH);
  }

  private static Study study(String problem) {
    String solver = problem.contains("objectives") ? "nsga-ii" : "sprs";
    return Fixtures.study(
        "{budget: 100, solvers: [" + solver + "], problems: [{name: p, " + problem + "}]}");
  }

  private static Insight insight(String problem, double... centre) {
    Study study = study(problem);
    Ledger ledger = Ledger.inMemory();
    Fixtures.finish(study, ledger, 1);
    return new Insight(
        new StoredRun(study, ledger.results(study).get(0), work -> work.accept(ledger)), centre);
  }

  @Test
  void aVariableInAFixedSumIsMovedWithTheOthersGivingWay() {
    Insight insight =
        insight(TWO + ", constraints: ['a + b = 10'], formula: '(a - 4)^2 + normal(0, 0.1)'", 4, 6);
    Curve b = insight.findings(insight.quantities().get(0)).effects().get(1).curve();
    assertThat(b.within(1).describe(b.axis())).isEqualTo("only 6");
    Curve.Range range = b.shown().within(1);
    assertThat(new double[] {range.low(), range.high()})
        .containsExactly(new double[] {5, 7}, within(0.1));
    double[][] ribbon =
        Slice.of(
                insight.findings(insight.quantities().get(0)),
                b.axis(),
                insight.run().spec().space().free(0))
            .values();
    assertThat(ribbon[28][12]).as("at a = 7 and b = 3").isCloseTo(9, within(0.3));
    assertThat(ribbon[28][13]).isNotNaN();
    assertThat(ribbon[28][28]).isNaN();
  }
}
