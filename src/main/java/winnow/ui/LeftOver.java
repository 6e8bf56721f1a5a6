package winnow.ui;

import java.nio.file.Path;
import java.util.Optional;
import winnow.problem.InputException;
import winnow.problem.Names;
import winnow.store.Home;
import winnow.store.ResultsFile;

/** Results that an earlier Winnow did not get to finish or to save. */
record LeftOver(Path file, String name, boolean finished) {
  /** Empty if there is nothing to do, or the file cannot be opened. */
  static Optional<LeftOver> in(Path file, Home home) {
    try (ResultsFile results = ResultsFile.open(file)) {
      return Optional.of(new LeftOver(file, results.study().name(), results.isFinished()))
          .filter(found -> !found.finished() || home.isUnsaved(file));
    } catch (InputException inUseOrDamaged) {
      return Optional.empty();
    }
  }

  String message() {
    return finished
        ? "The results of " + Names.quote(name) + " were not saved, but they are still there."
        : "Work on " + Names.quote(name) + " was interrupted. It can go on from where it stopped.";
  }
}
