package winnow.model.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A watch that compares listings, for systems without {@link Notices}. A file that came and went
 * shows only in the date of its folder, which is then reported in its place.
 */
final class Listings implements FolderWatch {
  /** For a folder, {@code size} stands for the names in it. */
  private record Entry(boolean folder, long size, FileTime modified) {}

  private final Set<Path> roots = new HashSet<>();
  private final List<Touch> touches = new ArrayList<>();
  private Map<Path, Entry> known = new HashMap<>();

  @Override
  public List<Path> include(Path root) {
    roots.add(root);
    Map<Path, Entry> listed = list(Set.of(root));
    known.putAll(listed);
    return List.copyOf(listed.keySet());
  }

  @Override
  public void catchUp() {
    Map<Path, Entry> now = list(roots);
    now.forEach(
        (path, entry) -> {
          Entry before = known.get(path);
          if (before == null) {
            touches.add(new Touch(path, true));
          } else if (!entry.equals(before) && (!entry.folder() || entry.size() == before.size())) {
            touches.add(new Touch(path, entry.folder()));
          }
        });
    known = now;
  }

  @Override
  public List<Touch> touches() {
    List<Touch> taken = List.copyOf(touches);
    touches.clear();
    return taken;
  }

  @Override
  public void close() {
    known.clear();
  }

  private static Map<Path, Entry> list(Set<Path> roots) {
    Map<Path, Entry> listed = new HashMap<>();
    for (Path root : roots) {
      describe(root, listed);
      Folders.survey(root, folder -> {}).forEach(path -> describe(path, listed));
    }
    return listed;
  }

  private static void describe(Path path, Map<Path, Entry> listed) {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      long size = file.isDirectory() ? Set.copyOf(Folders.children(path)).hashCode() : file.size();
      listed.put(path, new Entry(file.isDirectory(), size, file.lastModifiedTime()));
    } catch (IOException gone) {
      listed.remove(path);
    }
  }
}
