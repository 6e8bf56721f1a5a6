package winnow.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import winnow.problem.Failure;
import winnow.problem.Names;
import winnow.sampling.FailureLog;
import winnow.sampling.Purpose;
import winnow.stats.Interval;
import winnow.study.Leg;
import winnow.study.RunKey;
import winnow.study.RunResult;
import winnow.study.Trace;
import winnow.study.Validation;

/** Format 1 of a stored result: JSON for its fields, and big-endian numbers for its trace. */
final class ResultCodec {
  static final ObjectMapper JSON = new ObjectMapper();

  /** The purposes that a trace of format 1 holds, in this order. */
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
    Validation validation = result.validation();
    if (validation != null) {
      ObjectNode fresh =
          node.putObject("validation")
              .put("replications", validation.replications())
              .put("failures", validation.failures());
      putInterval(fresh, "value", validation.value());
      putInterval(fresh, "start", validation.start());
      putInterval(fresh, "improvement", validation.improvement());
    }
    return node.toString();
  }

  static RunResult decode(RunKey key, String json, byte[] trace) throws JsonProcessingException {
    JsonNode node = JSON.readTree(json);
    JsonNode fresh = node.path("validation");
    Validation validation =
        fresh.isMissingNode()
            ? null
            : new Validation(
                Objects.requireNonNull(interval(fresh.required("value"))),
                fresh.required("replications").asInt(),
                fresh.required("failures").asInt(),
                interval(fresh.path("start")),
                interval(fresh.path("improvement")));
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
        validation,
        node.required("seconds").asDouble(),
        trace(trace));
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

  static double[] point(byte[] bytes) {
    double[] point = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(point);
    return point;
  }

  private static Trace trace(byte[] stored) {
    ByteBuffer bytes = ByteBuffer.wrap(stored);
    List<Trace.Moment> moments = new ArrayList<>();
    while (bytes.hasRemaining()) {
      long[] spent = new long[Purpose.values().length];
      PURPOSES.forEach(purpose -> spent[purpose.ordinal()] = bytes.getLong());
      moments.add(new Trace.Moment(spent, bytes.getDouble(), bytes.getDouble()));
    }
    return new Trace(moments);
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
