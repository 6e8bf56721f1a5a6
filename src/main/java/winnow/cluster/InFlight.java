package winnow.cluster;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Replies that have not come yet. Thread-safe. */
final class InFlight {
  private final IdentityHashMap<CompletableFuture<String>, Boolean> replies =
      new IdentityHashMap<>();

  synchronized void add(CompletableFuture<String> reply) {
    replies.put(reply, true);
  }

  synchronized void remove(CompletableFuture<String> reply) {
    replies.remove(reply);
  }

  synchronized boolean isEmpty() {
    return replies.isEmpty();
  }

  /** The action may remove replies. */
  void forEach(Consumer<CompletableFuture<String>> action) {
    copy().forEach(action);
  }

  private synchronized List<CompletableFuture<String>> copy() {
    return List.copyOf(replies.keySet());
  }
}
