package winnow.model.program;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import winnow.model.TextFiles;
import winnow.problem.InputException;
import winnow.problem.Simulator;

/** Looks into a jar without running any of it. */
public final class JarClasses {
  private static final String ENDING = ".class";

  /** A jar of dependencies can hold far more, and its own classes come first. */
  private static final int MOST_CLASSES = 5000;

  private JarClasses() {}

  /**
   * The names of the classes in a jar that could be a simulator.
   *
   * @throws InputException if it is no jar
   */
  public static List<String> simulatorsIn(Path jar) {
    try (JarFile file = new JarFile(jar.toFile());
        URLClassLoader loader =
            new URLClassLoader(new URL[] {jar.toUri().toURL()}, Simulator.class.getClassLoader())) {
      return file.stream()
          .map(JarEntry::getName)
          .filter(name -> name.endsWith(ENDING))
          .limit(MOST_CLASSES)
          .map(name -> name.substring(0, name.length() - ENDING.length()).replace('/', '.'))
          .filter(name -> isSimulator(name, loader))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new InputException(jar + " cannot be read as a jar: " + TextFiles.reason(e) + ".", e);
    }
  }

  private static boolean isSimulator(String name, ClassLoader loader) {
    try {
      // A class that is not initialised runs no code.
      Class<?> type = Class.forName(name, false, loader);
      return type.getClassLoader() == loader
          && Simulator.class.isAssignableFrom(type)
          && Modifier.isPublic(type.getModifiers())
          && !Modifier.isAbstract(type.getModifiers());
    } catch (ClassNotFoundException | LinkageError | SecurityException unusable) {
      return false;
    }
  }
}
