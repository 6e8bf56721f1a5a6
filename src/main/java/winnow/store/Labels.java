package winnow.store;

import java.util.Set;
import winnow.problem.Names;
import winnow.problem.Settings;
import winnow.study.Study;

/** Gives each problem and solver of a study file a label of its own. */
final class Labels {
  private Labels() {}

  /**
   * The user's label, which must be free; without one, the default made distinct by its settings.
   *
   * @param taken the labels so far, to which this one is added
   */
  static String claim(
      Set<String> taken, Field field, String given, String fallback, Settings settings) {
    String described = taken.contains(fallback) ? (fallback + " " + settings).strip() : fallback;
    String label = given.isBlank() ? Study.freeLabel(described, taken) : given;
    if (!taken.add(label)) {
      throw field.error("The name " + Names.quote(label) + " is used twice.");
    }
    return label;
  }
}
