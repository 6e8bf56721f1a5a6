package winnow.store;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import winnow.model.TextFiles;
import winnow.study.ProblemSpec;

/** Tells whether the files behind a problem are still the same. */
public final class Fingerprints {
  private static final String MISSING = "missing";

  private Fingerprints() {}

  /** A digest of each file that some problems depend on, by the name that the user wrote. */
  public static Map<String, String> of(List<ProblemSpec> problems, Path folder) {
    return ofFiles(
        problems.stream().flatMap(problem -> problem.filesIn(folder).stream()).toList(), folder);
  }

  /** A digest of each of some files, by its name. */
  public static Map<String, String> ofFiles(Collection<String> files, Path folder) {
    Map<String, String> digests = new TreeMap<>();
    files.forEach(file -> digests.put(file, digest(TextFiles.resolve(folder, file))));
    return digests;
  }

  /** Whether some files lie in a folder. An absolute name says nothing about that. */
  static boolean areIn(Collection<String> files, Path folder) {
    List<String> relative = files.stream().filter(file -> !new File(file).isAbsolute()).toList();
    return !relative.isEmpty()
        && relative.stream().allMatch(file -> Files.exists(TextFiles.resolve(folder, file)));
  }

  /**
   * The files that existed before, and are now different or gone. One that was not recorded before
   * is no change.
   */
  public static List<String> changed(Map<String, String> before, Map<String, String> now) {
    return before.keySet().stream()
        .filter(
            file ->
                !MISSING.equals(before.get(file))
                    && !Objects.equals(before.get(file), now.get(file)))
        .toList();
  }

  private static String digest(Path file) {
    try (DigestInputStream in =
        new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(in.getMessageDigest().digest());
    } catch (IOException unreadable) {
      return MISSING;
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }
}
