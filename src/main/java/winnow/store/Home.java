package winnow.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import winnow.model.TextFiles;
import winnow.model.folder.Bystanders;
import winnow.study.StorageException;
import winnow.study.Study;

/**
 * Winnow's own folder: preferences, the log, results that have no name yet, and notes of runs under
 * way.
 */
public record Home(Path folder) {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT);
  private static final Logger LOG = Logger.getLogger(Home.class.getName());

  /**
   * The folder named by {@code -Dwinnow.home} or {@code WINNOW_HOME}, or else {@code ~/.winnow}.
   */
  public static Home usual() {
    String named = System.getProperty("winnow.home", System.getenv("WINNOW_HOME"));
    return new Home(
        (named == null ? Path.of(System.getProperty("user.home"), ".winnow") : Path.of(named))
            .toAbsolutePath());
  }

  /** A folder within this one, made if need be. */
  public Path subfolder(String name) {
    try {
      Path made = Files.createDirectories(folder.resolve(name));
      Bystanders.addHome(folder.toRealPath());
      return made;
    } catch (IOException e) {
      throw new StorageException(
          "Cannot use Winnow's folder "
              + folder
              + ": "
              + TextFiles.reason(e)
              + ". Set WINNOW_HOME to another folder.",
          e);
    }
  }

  /** A new results file for a study whose user has not chosen one. */
  public ResultsFile createUnsaved(Study study) {
    String name = SafeFiles.fileName(study.name());
    String unique =
        STAMP.format(LocalDateTime.now(ZoneId.systemDefault()))
            + "-"
            + UUID.randomUUID().toString().substring(0, 4);
    return ResultsFile.create(
        subfolder("unsaved").resolve(name + "-" + unique + ResultsFile.EXTENSION), study);
  }

  /** Saves results under a name. If they had none, their place in this folder is cleared. */
  public void saveAs(ResultsFile results, Path target) {
    Path before = results.path();
    results.saveAs(target);
    if (isUnsaved(before) && !before.equals(results.path())) {
      discard(before);
    }
  }

  /** Deletes results that have no name, and are closed. */
  public void discard(Path unsaved) {
    noteRunning(unsaved, false);
    unsaved.toFile().delete();
  }

  public boolean isUnsaved(Path file) {
    try {
      return Files.isSameFile(
          Objects.requireNonNull(file.toAbsolutePath().getParent()), folder.resolve("unsaved"));
    } catch (IOException noSuchFolder) {
      return false;
    }
  }

  /**
   * Notes that work on a file has begun, or is over. A note that outlives its Winnow marks an
   * interruption.
   */
  public void noteRunning(Path file, boolean running) {
    try {
      Path note =
          subfolder("running")
              .resolve(
                  UUID.nameUUIDFromBytes(file.toString().getBytes(StandardCharsets.UTF_8))
                      .toString());
      if (running) {
        Files.writeString(note, file.toString());
      } else {
        Files.deleteIfExists(note);
      }
    } catch (IOException | StorageException e) {
      LOG.log(Level.INFO, "Could not note the state of " + file, e);
    }
  }

  /**
   * The files on which work was begun and not ended, newest first. Another Winnow may still be at
   * one.
   */
  public List<Path> interrupted() {
    List<Path> files = new ArrayList<>();
    try (Stream<Path> notes = Files.list(subfolder("running"))) {
      for (Path note :
          notes.sorted(Comparator.comparingLong(path -> -path.toFile().lastModified())).toList()) {
        Path file = Path.of(Files.readString(note));
        if (Files.isRegularFile(file)) {
          files.add(file);
        }
      }
    } catch (IOException | StorageException | InvalidPathException e) {
      LOG.log(Level.INFO, "Could not look for interrupted work", e);
    }
    return files;
  }
}
