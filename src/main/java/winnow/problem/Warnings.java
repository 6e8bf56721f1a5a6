package winnow.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Whole sentences that a simulator has to tell the user, one for each topic. Thread-safe. */
public final class Warnings {
  /** The topic of a warning that calls cannot run in parallel. */
  public static final String ONE_AT_A_TIME = "one at a time";

  /** They end up on the answer card, which more than these would crowd out. */
  private static final int MOST = 6;

  private final Map<String, String> byTopic = new LinkedHashMap<>();

  /** Keeps a warning, unless there is one on its topic already. */
  public synchronized void add(String topic, String sentences) {
    if (byTopic.size() < MOST) {
      byTopic.putIfAbsent(topic, sentences);
    }
  }

  /** The warnings by topic, oldest first. */
  public synchronized Map<String, String> byTopic() {
    return new LinkedHashMap<>(byTopic);
  }

  /** The warnings, oldest first. */
  public synchronized List<String> sentences() {
    return List.copyOf(byTopic.values());
  }
}
