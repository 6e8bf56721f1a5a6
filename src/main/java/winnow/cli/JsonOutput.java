package winnow.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import winnow.analysis.AnswerSummary;
import winnow.analysis.Comparison;
import winnow.analysis.PointSummary;
import winnow.catalog.Builtin;
import winnow.problem.Criterion;
import winnow.problem.JudgedLimit;
import winnow.problem.Names;
import winnow.problem.Parameter;
import winnow.problem.Problem;
import winnow.problem.Space;
import winnow.problem.Variable;
import winnow.solver.SolverType;
import winnow.stats.Interval;
import winnow.study.BuiltinSpec;
import winnow.study.ProblemSpec;
import winnow.study.RunResult;
import winnow.study.SolverSpec;
import winnow.study.Study;
import winnow.study.Validation;

/** What {@code --json} prints. A number that is unknown or unbounded is null. */
final class JsonOutput {
  private static final ObjectMapper JSON = new ObjectMapper();

  private JsonOutput() {}

  static String runs(Study study, List<RunResult> results) {
    ObjectNode top = JSON.createObjectNode();
    ArrayNode runs = top.putArray("runs");
    for (ProblemSpec problem : study.problems()) {
      Space space = problem.space();
      Function<RunResult, AnswerSummary> summary = AnswerSummary.forRunsOn(problem);
      List<String> solvers = study.solvers().stream().map(SolverSpec::label).toList();
      results.stream()
          .filter(result -> result.key().problem().equals(problem.label()))
          .sorted(Comparator.comparingInt(result -> solvers.indexOf(result.key().solver())))
          .forEach(result -> run(runs.addObject(), space, summary.apply(result)));
    }
    if (study.solvers().size() > 1) {
      top.put("verdict", Comparison.of(study, results).verdict().sentence());
    }
    return text(top);
  }

  static String evaluation(ProblemSpec spec, Problem problem, double[] point, Validation estimate) {
    ObjectNode top = JSON.createObjectNode().put("problem", spec.label());
    top.set("x", point(problem.space(), point));
    putValue(
        top.put("replications", estimate.replications()).put("failures", estimate.failures()),
        estimate,
        estimate.value());
    putOutputs(top, estimate);
    if (estimate.values().size() > 1) {
      putValues(top, estimate);
    }
    return text(
        top.put("trueValue", finite(problem.truth().at(point)))
            .put("feasible", problem.broken(point).isEmpty() && !estimate.breaksALimit()));
  }

  static String list(List<SolverType> solvers, List<Builtin> problems) {
    ObjectNode top = JSON.createObjectNode();
    ArrayNode listedProblems = top.putArray("problems");
    for (Builtin problem : problems) {
      BuiltinSpec spec = BuiltinSpec.of(problem);
      ObjectNode node =
          listedProblems
              .addObject()
              .put("id", problem.id())
              .put("name", problem.name())
              .put("group", problem.group())
              .put("description", problem.description())
              .put("objective", problem.objective().toString())
              .put("budget", problem.budget())
              .put("optimum", finite(spec.truth().optimum()));
      ArrayNode variables = node.putArray("variables");
      spec.space()
          .variables()
          .forEach(
              variable ->
                  variables
                      .addObject()
                      .put("name", variable.name())
                      .put("label", variable.label())
                      .put("type", Names.of(variable.type()))
                      .put("min", variable.min())
                      .put("max", variable.max()));
      putParameters(node, problem.parameters());
    }
    ArrayNode listedSolvers = top.putArray("solvers");
    solvers.forEach(
        solver ->
            putParameters(
                listedSolvers
                    .addObject()
                    .put("id", solver.id())
                    .put("name", solver.name())
                    .put("description", solver.summary()),
                solver.parameters()));
    return text(top);
  }

  private static void run(ObjectNode node, Space space, AnswerSummary answer) {
    RunResult result = answer.result();
    Validation validation = answer.point().fresh();
    node.put("problem", result.key().problem())
        .put("solver", result.key().solver())
        .put("run", result.key().run());
    node.set("x", result.hasAnswer() ? point(space, result.x()) : node.nullNode());
    node.put("replications", result.replications())
        .put("failures", result.failures())
        .put("searchEstimate", finite(result.searchEstimate()));
    putValue(node, validation, validation == null ? null : validation.value());
    node.put("trueValue", finite(result.trueValue()))
        .put("status", Names.of(result.status()))
        .put(
            "feasible",
            result.hasAnswer()
                && result.status() != RunResult.Status.INFEASIBLE
                && !result.breaksALimit())
        .put("validated", validation != null)
        .put("validationReplications", validation == null ? 0 : validation.replications())
        .put("validationFailures", validation == null ? 0 : validation.failures());
    if (validation != null && validation.improvement() != null) {
      putInterval(node.putObject("improvement"), validation.improvement());
    } else {
      node.putNull("improvement");
    }
    putOutputs(node, validation);
    putFront(node.putArray("front"), space, answer);
    node.put("message", result.message());
    ArrayNode examples = node.putArray("failureExamples");
    result.examples().stream()
        .skip(Math.max(0, result.examples().size() - 5))
        .forEach(
            example ->
                examples
                    .addObject()
                    .put("reason", example.failure().reason())
                    .put("details", example.failure().details())
                    .set("x", point(space, example.point())));
  }

  private static void putFront(ArrayNode array, Space space, AnswerSummary answer) {
    for (PointSummary point : answer.front()) {
      boolean likeNext = answer.result().front().points().get(array.size()).isLikeNext();
      ObjectNode node = array.addObject().set("x", point(space, point.x()));
      putValues(node, point.fresh());
      Arrays.stream(point.believed())
          .forEach(value -> node.withArrayProperty("searchEstimates").add(finite(value)));
      Arrays.stream(point.truth())
          .forEach(value -> node.withArrayProperty("trueValues").add(finite(value)));
      putOutputs(node.put("likeNext", likeNext), point.fresh());
    }
  }

  /** Of a trade-off's two objectives. */
  private static void putValues(ObjectNode node, @Nullable Validation validation) {
    for (int k = 0; k < Criterion.MOST; k++) {
      putValue(
          node.withArrayProperty("values").addObject(),
          validation,
          validation == null ? null : validation.values().get(k));
    }
  }

  private static void putOutputs(ObjectNode node, @Nullable Validation validation) {
    ObjectNode outputs = node.putObject("outputs");
    ArrayNode limits = node.putArray("limits");
    if (validation != null) {
      validation
          .outputs()
          .forEach((name, mean) -> putValue(outputs.putObject(name), validation, mean));
      for (JudgedLimit limit : validation.limits()) {
        ObjectNode judged = limits.addObject().put("limit", limit.limit());
        putValue(judged, validation, limit.value());
        judged.put("verdict", Names.of(limit.verdict()));
      }
    }
  }

  static ObjectNode point(Space space, double[] point) {
    ObjectNode node = JSON.createObjectNode();
    for (Space.Axis axis : space.axes()) {
      Variable variable = axis.variable();
      JsonNode shown = value(variable, point[axis.index()]);
      if (variable.isVector()) {
        node.withArrayProperty(variable.name()).add(shown);
      } else {
        node.set(variable.name(), shown);
      }
    }
    return node;
  }

  private static void putParameters(ObjectNode owner, List<Parameter<?>> parameters) {
    ArrayNode array = owner.putArray("parameters");
    for (Parameter<?> parameter : parameters) {
      Parameter.Domain<?> domain = parameter.domain();
      ObjectNode node =
          array.addObject().put("name", parameter.name()).put("type", Names.of(domain.type()));
      node.putPOJO(
          "default",
          parameter.fallback().isEmpty()
              ? null
              : domain.type() == Parameter.Type.CHOICE ? parameter.fallback() : parameter.usual());
      if (domain.choices().isEmpty()) {
        node.put("min", domain.min()).put("max", domain.max());
      }
      if (domain.type() == Parameter.Type.CHOICE) {
        node.putPOJO("values", domain.choices());
      }
      node.put("help", parameter.help());
    }
  }

  /** A mean with a heavy tail gets its median beside it. */
  private static void putValue(
      ObjectNode node, @Nullable Validation validation, @Nullable Interval value) {
    putInterval(node, value);
    if (validation != null && value != null) {
      validation
          .medianBeside(value)
          .ifPresent(median -> putInterval(node.putObject("median"), median));
    }
  }

  static void putInterval(ObjectNode node, @Nullable Interval interval) {
    Interval shown = interval == null ? new Interval(Double.NaN, Double.NaN, Double.NaN) : interval;
    node.put("estimate", finite(shown.estimate()))
        .put("low", finite(shown.low()))
        .put("high", finite(shown.high()));
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  static JsonNode value(Variable variable, double value) {
    return switch (variable.type()) {
      case REAL -> JSON.getNodeFactory().numberNode(value);
      case INTEGER -> JSON.getNodeFactory().numberNode((long) value);
      case CHOICE -> JSON.getNodeFactory().textNode(variable.format(value));
    };
  }

  static String text(JsonNode node) {
    try {
      return JSON.writerWithDefaultPrettyPrinter()
          .with(JsonWriteFeature.ESCAPE_NON_ASCII)
          .writeValueAsString(node);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
