package winnow.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import winnow.gate.FailureLog;
import winnow.problem.Failure;
import winnow.problem.JudgedLimit;
import winnow.problem.Names;
import winnow.sampling.Purpose;
import winnow.stats.Interval;
import winnow.study.Front;
import winnow.study.HeavyTail;
import winnow.study.Leg;
import winnow.study.RunKey;
import winnow.study.RunResult;
import winnow.study.Trace;
import winnow.study.Validation;

/**
 * A stored result: JSON for its fields, and big-endian numbers for its trace. Format 1 lacks the
 * fields for outputs, limits and fronts.
 */
final class ResultCodec {
  static final ObjectMapper JSON = new ObjectMapper();

  /** The purposes that a stored trace holds, in this order. */
  private static final List<Purpose> PURPOSES =
      List.of(Purpose.NEW_POINTS, Purpose.RESAMPLING, Purpose.SELECTION);

  private ResultCodec() {}

  static String encode(RunResult result) {
    ObjectNode node =
        JSON.createObjectNode()
            .put("status", Names.of(result.status()))
            .put("message", result.message())
            .put("failures", result.failures())
            .put("searchEstimate", result.searchEstimate())
            .put("trueValue", result.trueValue())
            .put("seconds", result.seconds());
    node.set("x", array(result.x()));
    ArrayNode legs = node.putArray("legs");
    result
        .legs()
        .forEach(
            leg ->
                legs.addObject()
                    .put("budget", leg.budget())
                    .put("reach", leg.reach())
                    .set("start", array(leg.start())));
    ArrayNode examples = node.putArray("examples");
    result
        .examples()
        .forEach(
            example ->
                examples
                    .addObject()
                    .put("reason", example.failure().reason())
                    .put("details", example.failure().details())
                    .set("x", array(example.point())));
    putValidation(node, "validation", result.validation());
    putFront(node, result.front());
    List<Trace.Moment> moments = result.trace().moments();
    if (moments.stream().anyMatch(moment -> moment.limits().length > 0)) {
      ArrayNode limits = node.putArray("limitTrace");
      moments.forEach(moment -> limits.add(array(moment.limits())));
    }
    return node.toString();
  }

  static RunResult decode(RunKey key, String json, byte[] trace) throws JsonProcessingException {
    JsonNode node = JSON.readTree(json);

    return new RunResult(
        key,
        Names.parse(RunResult.Status.class, "status", node.required("status").asText()),
        node.required("message").asText(),
        node.required("legs")
            .valueStream()
            .map(
                leg ->
                    new Leg(
                        leg.required("budget").asInt(),
                        numbers(leg.required("start")),
                        leg.required("reach").asDouble()))
            .toList(),
        numbers(node.required("x")),
        front(node),
        node.required("failures").asLong(),
        node.required("examples")
            .valueStream()
            .map(
                example ->
                    new FailureLog.Example(
                        numbers(example.required("x")),
                        new Failure(
                            example.required("reason").asText(),
                            example.required("details").asText(),
                            false)))
            .toList(),
        node.required("searchEstimate").asDouble(),
        node.required("trueValue").asDouble(),
        validation(node.path("validation")),
        node.required("seconds").asDouble(),
        trace(trace, node.path("limitTrace")));
  }

  static byte[] encode(Trace trace) {
    ByteBuffer bytes =
        ByteBuffer.allocate(trace.moments().size() * (PURPOSES.size() + 2) * Long.BYTES);
    for (Trace.Moment moment : trace.moments()) {
      PURPOSES.forEach(purpose -> bytes.putLong(moment.spent()[purpose.ordinal()]));
      bytes.putDouble(moment.estimate()).putDouble(moment.value());
    }
    return bytes.array();
  }

  static byte[] encode(double[] point) {
    ByteBuffer bytes = ByteBuffer.allocate(point.length * Double.BYTES);
    bytes.asDoubleBuffer().put(point);
    return bytes.array();
  }

  static double[] numbers(byte[] bytes) {
    double[] point = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(point);
    return point;
  }

  private static Trace trace(byte[] stored, JsonNode limits) {
    ByteBuffer bytes = ByteBuffer.wrap(stored);
    List<Trace.Moment> moments = new ArrayList<>();
    while (bytes.hasRemaining()) {
      long[] spent = new long[Purpose.values().length];
      PURPOSES.forEach(purpose -> spent[purpose.ordinal()] = bytes.getLong());
      moments.add(
          new Trace.Moment(
              spent, bytes.getDouble(), bytes.getDouble(), numbers(limits.path(moments.size()))));
    }
    return new Trace(moments);
  }

  private static void putFront(ObjectNode node, Front front) {
    for (Front.Point point : front.points()) {
      ObjectNode stored = node.withArrayProperty("front").addObject();
      stored.set("x", array(point.x()));
      stored.set("believed", array(point.believed()));
      stored.set("truth", array(point.truth()));
      putValidation(stored, "validation", point.fresh());
      point
          .step()
          .forEach(
              change ->
                  stored
                      .withArrayProperty("step")
                      .add(array(change.estimate(), change.low(), change.high())));
    }
    putValidation(node, "frontStart", front.start());
  }

  private static Front front(JsonNode node) {
    return new Front(
        node.path("front")
            .valueStream()
            .map(
                point ->
                    new Front.Point(
                        numbers(point.required("x")),
                        numbers(point.required("believed")),
                        numbers(point.required("truth")),
                        validation(point.path("validation")),
                        point
                            .path("step")
                            .valueStream()
                            .map(change -> Objects.requireNonNull(interval(change)))
                            .toList()))
            .toList(),
        validation(node.path("frontStart")));
  }

  private static void putValidation(ObjectNode owner, String key, @Nullable Validation validation) {
    if (validation == null) {
      return;
    }
    ObjectNode node = owner.putObject(key);
    node.put("replications", validation.replications()).put("failures", validation.failures());
    putInterval(node, "value", validation.value());
    putInterval(node, "second", validation.second());
    putInterval(node, "start", validation.start());
    putInterval(node, "improvement", validation.improvement());
    ObjectNode outputs = node.putObject("outputs");
    validation.outputs().forEach((name, mean) -> putInterval(outputs, name, mean));
    for (JudgedLimit limit : validation.limits()) {
      putInterval(
          node.withArrayProperty("limits")
              .addObject()
              .put("limit", limit.limit())
              .put("verdict", Names.of(limit.verdict())),
          "value",
          limit.value());
    }
    validation.startBreaks().forEach(limit -> node.withArrayProperty("startBreaks").add(limit));
    for (HeavyTail tail : validation.heavyTails()) {
      ObjectNode stored =
          node.withArrayProperty("heavyTails").addObject().put("of", tail.subject());
      putInterval(stored, "mean", tail.mean());
      putInterval(stored, "median", tail.median());
    }
  }

  private static @Nullable Validation validation(JsonNode node) {
    if (node.isMissingNode()) {
      return null;
    }
    Map<String, Interval> outputs = new LinkedHashMap<>();
    node.path("outputs")
        .forEachEntry((name, mean) -> outputs.put(name, Objects.requireNonNull(interval(mean))));
    return new Validation(
        Objects.requireNonNull(interval(node.required("value"))),
        interval(node.path("second")),
        node.required("replications").asInt(),
        node.required("failures").asInt(),
        interval(node.path("start")),
        interval(node.path("improvement")),
        outputs,
        node.path("limits")
            .valueStream()
            .map(
                limit ->
                    new JudgedLimit(
                        limit.required("limit").asText(),
                        Objects.requireNonNull(interval(limit.required("value"))),
                        Names.parse(
                            JudgedLimit.Verdict.class,
                            "verdict",
                            limit.required("verdict").asText())))
            .toList(),
        node.path("startBreaks").valueStream().map(JsonNode::asText).toList(),
        node.path("heavyTails")
            .valueStream()
            .map(
                tail ->
                    new HeavyTail(
                        tail.required("of").asText(),
                        Objects.requireNonNull(interval(tail.required("mean"))),
                        Objects.requireNonNull(interval(tail.required("median")))))
            .toList());
  }

  private static void putInterval(ObjectNode node, String name, @Nullable Interval interval) {
    if (interval != null) {
      node.set(name, array(interval.estimate(), interval.low(), interval.high()));
    }
  }

  private static @Nullable Interval interval(JsonNode node) {
    double[] parts = numbers(node);
    return parts.length == 0 ? null : new Interval(parts[0], parts[1], parts[2]);
  }

  private static ArrayNode array(double... values) {
    ArrayNode array = JSON.createArrayNode();
    Arrays.stream(values).forEach(array::add);
    return array;
  }

  private static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }
}
