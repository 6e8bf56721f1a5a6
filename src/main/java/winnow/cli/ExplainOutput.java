package winnow.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import winnow.analysis.Table;
import winnow.insight.Accuracy;
import winnow.insight.Curve;
import winnow.insight.Findings;
import winnow.insight.Insight;
import winnow.insight.RoundSettings;
import winnow.insight.Summary;
import winnow.problem.Space;
import winnow.problem.Variable;
import winnow.report.InsightTables;
import winnow.report.TableFormats;
import winnow.stats.Figures;
import winnow.stats.Interval;
import winnow.study.RunKey;

/** What {@code explain} prints, as text and as JSON. */
final class ExplainOutput {
  private final ObjectNode top = JsonNodeFactory.instance.objectNode();
  private final ArrayNode runs = top.putArray("runs");
  private final List<String> blocks = new ArrayList<>();

  /** Adds a run, with a prediction if there is a point to make it at. */
  void add(Insight insight, Summary summary, Optional<double[]> at) {
    Findings findings = summary.findings();
    Accuracy accuracy = findings.accuracy();
    Space space = findings.space();
    Optional<RoundSettings> round = RoundSettings.of(findings, summary.tolerance());
    ObjectNode node =
        begin(insight)
            .put("quantity", findings.quantity().name())
            .put("tolerance", summary.tolerance())
            .put("finding", (summary.matters() + " " + summary.advice()).strip());
    node.set("x", JsonOutput.point(space, findings.centre()));
    ArrayNode variables = node.putArray("variables");
    space.axes().forEach(axis -> variable(variables.addObject(), axis, summary));
    node.set(
        "round",
        round
            .<JsonNode>map(found -> JsonOutput.point(space, found.point()))
            .orElse(node.nullNode()));
    node.putObject("model")
        .put("replications", findings.model().replications())
        .put("explained", accuracy.explained())
        .put("covered", accuracy.covered())
        .put("known", accuracy.known())
        .put("hasEffect", accuracy.hasEffect())
        .put("poor", accuracy.isPoor());
    Table room = InsightTables.room(summary);
    List<String> lines =
        new ArrayList<>(
            List.of(
                insight.run().name()
                    + ": "
                    + findings.quantity().noun()
                    + ", by a model of "
                    + Figures.count(findings.model().replications(), "replication"),
                node.get("finding").asText(),
                TableFormats.plain(room, room.columns().size()),
                room.note(),
                summary.round(round),
                summary.trust()));
    if (findings.needsMore(summary.tolerance())) {
      lines.add("To know more, add --replications " + insight.offer() + ".");
    }
    at.ifPresent(point -> lines.add(predict(node.putObject("prediction"), findings, point)));
    blocks.add(TextOutput.block(lines));
  }

  void addFailure(Insight insight, String message) {
    begin(insight).put("message", message).putArray("variables");
  }

  String json() {
    return JsonOutput.text(top);
  }

  String text() {
    return String.join("\n\n", blocks);
  }

  private ObjectNode begin(Insight insight) {
    RunKey key = insight.run().result().key();
    return runs.addObject()
        .put("problem", key.problem())
        .put("solver", key.solver())
        .put("run", key.run());
  }

  private static String predict(ObjectNode node, Findings findings, double[] point) {
    Interval value = findings.model().predict(point);
    JsonOutput.putInterval(node, value);
    String caution = Summary.caution(findings, point);
    node.put("known", findings.knows(point))
        .put(
            "feasible",
            findings.brokenBy(point).isEmpty() && findings.limitsBrokenAt(point).isEmpty())
        .put("caution", caution);
    return "At "
        + findings.space().describe(point)
        + " the model predicts "
        + Figures.interval(value)
        + ". "
        + caution;
  }

  private static void variable(ObjectNode node, Space.Axis axis, Summary summary) {
    Optional<Findings.Effect> effect =
        summary.findings().effects().stream()
            .filter(each -> each.curve().axis().equals(axis))
            .findFirst();
    Interval share = effect.map(Findings.Effect::share).orElse(new Interval(0, 0, 0));
    double own = summary.findings().centre()[axis.index()];
    Curve.Range fixed = new Curve.Range(own, own, List.of(), true);
    node.put("name", axis.name())
        .put("importance", share.estimate())
        .put("importanceLow", share.low())
        .put("importanceHigh", share.high())
        .put("othersGiveWay", effect.filter(found -> found.curve().yielding() != null).isPresent());
    range(
        node,
        axis.variable(),
        effect.map(found -> found.curve().shown().within(summary.tolerance())).orElse(fixed));
    range(
        node.putObject("room"),
        axis.variable(),
        effect.map(found -> found.curve().shown().room(summary.tolerance())).orElse(fixed));
  }

  private static void range(ObjectNode node, Variable variable, Curve.Range range) {
    node.set("low", JsonOutput.value(variable, range.low()));
    node.set("high", JsonOutput.value(variable, range.high()));
    range.values().forEach(value -> node.withArrayProperty("values").add(variable.format(value)));
    node.put("sure", range.sure());
  }
}
