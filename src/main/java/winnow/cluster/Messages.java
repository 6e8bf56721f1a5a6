package winnow.cluster;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.Map;
import winnow.problem.Failure;
import winnow.study.Version;

/** What a user's Winnow and a worker say to each other, as JSON text. No code travels. */
final class Messages {
  /**
   * Asks for {@link Greeting}, and shows that the worker is alive. Its form is the same in every
   * version.
   */
  static final String HELLO = "hello";

  private static final ObjectMapper JSON = new ObjectMapper();

  /** Rises whenever a message changes its form or its meaning. */
  private static final int PROTOCOL = 3;

  /**
   * A worker's answer to {@link #HELLO}.
   *
   * @param version holds the protocol too, since every release compares this text and no other
   */
  record Greeting(String version, int slots) {
    static String ownVersion() {
      return Version.number() + " with protocol " + PROTOCOL;
    }

    /** Why this Winnow cannot work with the one that greets so; empty if it can. */
    String mismatch() {
      return version.equals(ownVersion())
          ? ""
          : "It runs Winnow "
              + version
              + (version.contains("protocol") ? "" : " with an earlier protocol")
              + ", and this is "
              + ownVersion()
              + ". Install the same Winnow on both machines.";
    }
  }

  /**
   * A problem as a worker needs it.
   *
   * @param session makes each study's problems distinct, so that a mended script is loaded anew
   * @param study a study with that one problem
   * @param digests of the files that it depends on
   */
  record Task(String session, String study, String folder, Map<String, String> digests) {}

  /** Replications to run. With none, the task is over and its processes may end. */
  record Request(Task task, double[][] points, long[] streams) {}

  /**
   * The outcomes of a request.
   *
   * @param refusal why this worker cannot serve the task; otherwise empty
   * @param outputs a row for each replication; empty for one that failed
   * @param seconds the time spent simulating
   * @param warnings all that the simulator has had to say on this worker, by topic
   */
  record Reply(
      String refusal,
      double[][] outputs,
      Map<Integer, Failure> failures,
      double seconds,
      Map<String, String> warnings) {
    static Reply refusing(String why) {
      return new Reply(why, new double[0][], Map.of(), 0, Map.of());
    }
  }

  private Messages() {}

  static String write(Object message) {
    try {
      return JSON.writeValueAsString(message);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static <T> T read(String text, Class<T> type) {
    try {
      return JSON.readValue(text, type);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
