package winnow.study;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import winnow.sampling.Journal;

/** Keeps results in memory, and no replications. */
final class MemoryLedger implements Ledger {
  private record Slot(RunKey key, int leg) {}

  private final Map<Slot, RunResult> results = new ConcurrentHashMap<>();

  @Override
  public @Nullable RunResult result(RunKey key, int leg) {
    return results.get(new Slot(key, leg));
  }

  @Override
  public void save(RunResult result) {
    results.put(new Slot(result.key(), result.legs().size() - 1), result);
  }

  @Override
  public @Nullable Journal journal(RunKey key, int leg) {
    return null;
  }
}
