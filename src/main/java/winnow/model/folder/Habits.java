package winnow.model.folder;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winnow.model.folder.FileHistory.Change;
import winnow.model.folder.FileHistory.Kind;

/**
 * How a program names the files that it writes, as learnt from calls that had the folder to
 * themselves. One such call cannot tell a fixed name from a unique one; two can. Thread-safe.
 */
final class Habits {
  private static final String SEED = "\0";

  /** A shorter seed may be part of a name by chance. */
  private static final int LEAST_TELLING_SEED = 10_000;

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
  private static final Pattern LONG_WORD = Pattern.compile("[\\w-]{6,}");

  /** A call that ran alone, and the files that it made or rewrote. */
  private record Witness(double[] x, int seed, List<Path> written) {
    boolean isNamedAfterSeed(Path file) {
      return seed >= LEAST_TELLING_SEED && file.toString().contains(Integer.toString(seed));
    }

    Set<String> shapes() {
      return written.stream().map(Habits::shape).collect(Collectors.toCollection(HashSet::new));
    }

    boolean madeFolderOf(Path file) {
      return written.contains(file.getParent());
    }

    /** Its names that hold the seed, with a mark in place of that. */
    Set<String> seededNames() {
      return written.stream()
          .filter(this::isNamedAfterSeed)
          .map(file -> file.toString().replace(Integer.toString(seed), SEED))
          .collect(Collectors.toSet());
    }
  }

  private final boolean resident;
  private final Set<String> seededNames = new HashSet<>();
  private final Set<String> uniqueShapes = new HashSet<>();
  private @Nullable Witness previous;
  private @Nullable Path fixedName;
  private int failuresToExcuse = 2;
  private int strangersToDoubt = 3;
  private boolean first = true;
  private boolean onTrial = true;
  private boolean shapelessNames;
  private boolean needsNewProcess;

  /** A {@code resident} program serves many calls with one process. */
  Habits(boolean resident) {
    this.resident = resident;
  }

  /** Whether the next call must run alone, to show what it writes. */
  synchronized boolean isOnTrial() {
    return onTrial;
  }

  /** Whether it is on trial, and has not been seen to make or rewrite any file. */
  synchronized boolean isBlank() {
    return onTrial && previous == null;
  }

  /** A file that different calls have each written. */
  synchronized Optional<Path> fixedName() {
    return Optional.ofNullable(fixedName);
  }

  /** The name of a file that calls with the same seed would share, with {seed} in it. */
  synchronized Optional<String> seededName() {
    return seededNames.stream().findFirst().map(name -> name.replace(SEED, "{seed}"));
  }

  synchronized boolean hasUniqueNames() {
    return shapelessNames || !uniqueShapes.isEmpty();
  }

  /** Whether only another process can show if a name is fixed, or each process's own. */
  synchronized boolean needsNewProcess() {
    return needsNewProcess;
  }

  synchronized void reopenTrial() {
    onTrial = true;
  }

  /** Ends the trial early, unless some file is under suspicion. Says whether it did. */
  synchronized boolean endTrial() {
    onTrial &= previous != null;
    return !onTrial && fixedName == null;
  }

  /** Learns from a call that ran alone, in a new process if one was needed. */
  synchronized void learn(double[] x, int seed, List<Change> changes, boolean worked) {
    // A call that failed may not have come as far as its scratch file.
    if (!worked && changes.isEmpty() && failuresToExcuse-- > 0) {
      return;
    }
    Witness before = previous;
    Witness now = new Witness(x.clone(), seed, written(changes));
    boolean sameProcess = resident && !needsNewProcess;
    // What looks like appending may be the first use of an empty scratch file.
    onTrial = first && !changes.isEmpty();
    first = false;
    needsNewProcess = false;
    if (fixedName != null || now.written().isEmpty()) {
      return;
    }
    previous = now;
    if (before == null) {
      onTrial = true;
      return;
    }
    learnSeededNames(before, now);
    Set<Path> earlier = Set.copyOf(before.written());
    Optional<Path> both =
        now.written().stream()
            .filter(file -> earlier.contains(file) && !now.isNamedAfterSeed(file))
            .findFirst();
    if (both.isEmpty()) {
      Set<String> alike = now.shapes();
      alike.retainAll(before.shapes());
      uniqueShapes.addAll(alike);
      // Files in a folder that the call before made may have been missed then.
      onTrial =
          now.written().stream().anyMatch(before::madeFolderOf)
              || (alike.isEmpty() && strangersToDoubt-- > 0);
      shapelessNames |= alike.isEmpty() && !onTrial;
    } else if (sameProcess) {
      onTrial = true;
      needsNewProcess = true;
    } else {
      fixedName = both.get();
    }
  }

  /** The first of some changes that could have spoilt a call that ran beside others. */
  synchronized Optional<Path> danger(List<Change> changes) {
    return changes.stream()
        .filter(
            change ->
                switch (change.kind()) {
                  case APPENDED -> false;
                  case WRITTEN -> !looksUnique(change.file());
                  // A process that stays running may well use its own file for every call.
                  case REUSED -> resident ? !looksUnique(change.file()) : !isSeeded(change.file());
                })
        .map(Change::file)
        .findFirst();
  }

  static List<Path> written(List<Change> changes) {
    return changes.stream()
        .filter(change -> change.kind() != Kind.APPENDED)
        .map(Change::file)
        .distinct()
        .toList();
  }

  /** What is left of a name without the parts that may be numbers or random letters. */
  private static String shape(Path file) {
    String name = NUMBER.matcher(String.valueOf(file.getFileName())).replaceAll("number");
    return file.getParent() + "/" + LONG_WORD.matcher(name).replaceAll("*");
  }

  /** Whether a file, or a folder that it is in, is named as the program names its unique ones. */
  private boolean looksUnique(Path file) {
    return shapelessNames
        || Stream.iterate(file, Objects::nonNull, Path::getParent)
            .map(Habits::shape)
            .anyMatch(uniqueShapes::contains);
  }

  private void learnSeededNames(Witness before, Witness now) {
    boolean samePoint = Arrays.equals(before.x(), now.x());
    Set<String> earlier = before.seededNames();
    now.seededNames().stream()
        .filter(earlier::contains)
        // At one point, other digits beside the seed could be that point's values.
        .filter(name -> !samePoint || !name.matches("(?s).*\\d[^/\\\\]*"))
        .forEach(seededNames::add);
  }

  private boolean isSeeded(Path file) {
    String name = file.toString();
    return seededNames.stream()
        .anyMatch(
            seeded ->
                name.startsWith(seeded.substring(0, seeded.indexOf(SEED)))
                    && name.endsWith(seeded.substring(seeded.lastIndexOf(SEED) + 1)));
  }
}
