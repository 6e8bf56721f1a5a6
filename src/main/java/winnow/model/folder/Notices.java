package winnow.model.folder;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A watch on the system's notices of changes, which also show a file that was deleted again. */
final class Notices implements FolderWatch {
  private static final Logger LOG = Logger.getLogger(Notices.class.getName());
  private static final long COLLECTION_MILLIS = 50;
  private static final long PATIENCE_SECONDS = 2;

  private final WatchService service;
  private final Path markers;
  private final Future<?> collector;
  private final Map<WatchKey, Path> folders = new HashMap<>();
  private final Map<Path, Boolean> created = new LinkedHashMap<>();
  private long marker;
  private boolean caughtUp;

  private Notices(WatchService service, Path markers) {
    this.service = service;
    this.markers = markers;
    // Notices are lost if they pile up, and a new folder is watched only once it has been seen.
    collector =
        Timers.CLOCK.scheduleWithFixedDelay(
            this::collect, COLLECTION_MILLIS, COLLECTION_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Fails where there are no notices, or none to spare. */
  static Notices open() throws IOException {
    WatchService service = FileSystems.getDefault().newWatchService();
    try {
      // On macOS the JDK only looks every few seconds.
      if (service.getClass().getSimpleName().startsWith("Polling")) {
        throw new IOException("This system gives no notices");
      }
      Path markers = Temporary.create();
      markers.register(service, ENTRY_CREATE);
      return new Notices(service, markers);
    } catch (IOException e) {
      service.close();
      throw e;
    }
  }

  @Override
  public synchronized List<Path> include(Path root) {
    return Folders.survey(root, this::register);
  }

  /** Notices come late but in order, so this makes a file and waits to hear of it. */
  @Override
  public synchronized void catchUp() throws InterruptedException {
    try {
      Files.delete(Files.createFile(markers.resolve(Long.toString(++marker))));
    } catch (IOException e) {
      LOG.log(Level.FINE, "Could not make a marker", e);
      Thread.sleep(COLLECTION_MILLIS);
      return;
    }
    caughtUp = false;
    while (!caughtUp) {
      WatchKey key = service.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
      if (key == null) {
        return;
      }
      read(key);
    }
  }

  @Override
  public synchronized List<Touch> touches() {
    collect();
    List<Touch> touches = new ArrayList<>();
    created.forEach((path, anew) -> touches.add(new Touch(path, anew)));
    created.clear();
    return touches;
  }

  @Override
  public synchronized void close() {
    collector.cancel(false);
    try {
      service.close();
    } catch (IOException e) {
      LOG.log(Level.FINE, "Could not close a watch", e);
    }
    Temporary.delete(markers);
  }

  private synchronized void collect() {
    // A folder that is written to without pause rejoins the queue as soon as it has been read.
    List<WatchKey> ready = new ArrayList<>();
    for (WatchKey key = service.poll(); key != null; key = service.poll()) {
      ready.add(key);
    }
    ready.forEach(this::read);
  }

  private void read(WatchKey key) {
    Path folder = folders.get(key);
    for (WatchEvent<?> event : key.pollEvents()) {
      if (folder == null) {
        caughtUp |= String.valueOf(event.context()).equals(Long.toString(marker));
      } else if (event.context() instanceof Path name) {
        note(folder.resolve(name), event.kind() == ENTRY_CREATE);
      } else {
        long recently = System.currentTimeMillis() - TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS);
        Folders.children(folder).stream()
            .filter(overflowed -> overflowed.toFile().lastModified() > recently)
            .forEach(overflowed -> note(overflowed, false));
      }
    }
    if (!key.reset()) {
      folders.remove(key);
    }
  }

  private void note(Path path, boolean anew) {
    if (!Bystanders.isWatched(path) || Folders.isSettings(path)) {
      return;
    }
    created.merge(path, anew, Boolean::logicalOr);
    if (anew && Files.isDirectory(path)) {
      // Whether these were made anew is left to their own notices, if they have any.
      include(path).forEach(inside -> created.putIfAbsent(inside, false));
    }
  }

  private void register(Path folder) {
    try {
      // Folders that the program makes have a share of their own.
      if (folders.size() < 2 * Folders.MOST_WATCHED) {
        folders.putIfAbsent(folder.register(service, ENTRY_CREATE, ENTRY_MODIFY), folder);
      }
    } catch (IOException e) {
      LOG.log(Level.FINE, "Could not watch " + folder, e);
    }
  }
}
