package winnow.ui.compare;

import java.util.ArrayList;
import java.util.List;
import winnow.problem.Names;
import winnow.stats.Figures;
import winnow.store.ResultsFile;
import winnow.study.RunResult;
import winnow.study.Study;

/**
 * What the Run button would do with a set-up, given the results on show.
 *
 * @param explanation what the button's label cannot say; may be empty
 */
record Plan(Step step, String explanation) {
  static final Plan FIRST = new Plan(Step.RUN, "");

  /** The button's label. The first two start a new study; the others go on in the same file. */
  enum Step {
    RUN("Run"),
    AGAIN("Run again"),
    ADD("Add runs"),
    RESUME("Resume"),
    RETRY("Retry"),
    UPDATE("Update"),
    NOTHING("Finished");

    final String label;

    Step(String label) {
      this.label = label;
    }
  }

  static Plan of(Study wanted, ResultsFile results) {
    Study stored = results.study();
    List<String> changes = new ArrayList<>(wanted.changesFrom(stored));
    if (!wanted.folder().equals(stored.folder()) && stored.usesFolder()) {
      changes.add("the folder");
    }
    if (!changes.isEmpty()) {
      changes.addAll(0, results.changedFiles());
      int kept = results.runsRepeatedBy(wanted).size();
      return new Plan(
          Step.RUN,
          "Changed or removed: "
              + Names.shorten(String.join(", ", changes), 80)
              + ". Run starts a new study"
              + (kept == 0
                  ? "."
                  : ", and keeps the " + Figures.count(kept, "run") + " that it would repeat."));
    }
    long open = wanted.keys().stream().filter(key -> !results.isFinished(wanted, key)).count();
    if (open == 0) {
      // The same study gives the same results, unless the user has changed a file of it.
      Step same = stored.usesFolder() ? Step.AGAIN : Step.NOTHING;
      return new Plan(wanted.equals(stored) ? same : Step.UPDATE, "");
    }
    if (wanted.runCount() > stored.runCount()) {
      return new Plan(Step.ADD, Figures.count(open, "run") + " to make; the others are kept.");
    }
    long failed =
        results.results().stream()
            .filter(result -> result.status() == RunResult.Status.FAILED)
            .count();
    return failed == open
        ? new Plan(Step.RETRY, Figures.count(failed, "run") + " failed.")
        : new Plan(
            Step.RESUME,
            "Stopped at "
                + Figures.count(wanted.runCount() - open)
                + " of "
                + Figures.count(wanted.runCount(), "run")
                + ".");
  }
}
