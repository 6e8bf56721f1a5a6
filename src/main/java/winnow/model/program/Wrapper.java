package winnow.model.program;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import winnow.problem.InputException;
import winnow.problem.Names;

/**
 * What a wrapper that was written for another tool expects to be told.
 *
 * @param instances for an irace runner, the words of each instance
 * @param switches for an irace runner, the text before a variable's value, where it is not "--name
 *     "
 * @param responses for a Dakota driver, the labels of its responses; empty for Dakota's own
 */
public record Wrapper(
    List<List<String>> instances, Map<String, String> switches, List<String> responses) {
  public static final Wrapper USUAL = new Wrapper(List.of(List.of("1")), Map.of(), List.of());

  public Wrapper {
    if (instances.isEmpty() || instances.stream().anyMatch(List::isEmpty)) {
      throw new InputException("Give at least one instance, and none that is empty.");
    }
    for (String label : responses) {
      if (!label.matches("\\S+") || PrintedNumbers.isNumber(label)) {
        throw new InputException(
            Names.quote(label) + " cannot label a response. Use one word that is not a number.");
      }
    }
    if (Set.copyOf(responses).size() < responses.size()) {
      throw new InputException("Two responses have the same label.");
    }
    instances = instances.stream().map(List::copyOf).toList();
    switches = Collections.unmodifiableMap(new LinkedHashMap<>(switches));
    responses = List.copyOf(responses);
  }
}
