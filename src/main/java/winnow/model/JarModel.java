package winnow.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import winnow.model.program.Programs;
import winnow.problem.InputException;
import winnow.problem.Simulator;
import winnow.problem.Space;

/**
 * A simulator that is a class in a jar. It runs in Java processes of its own, so that a hang or a
 * crash in it cannot harm Winnow.
 *
 * @param className a public class that implements {@link Simulator} and has a constructor without
 *     arguments
 * @param timeout seconds for one replication
 * @param isolate whether each of its processes has a private copy of the study's folder
 */
public record JarModel(String jar, String className, double timeout, boolean isolate)
    implements Model {
  public JarModel {
    if (jar.isBlank() || className.isBlank()) {
      throw new InputException("A Java simulator needs both a jar and the name of a class in it.");
    }
  }

  @Override
  public Simulator open(Space space, Path folder) {
    return Programs.hosted(this, folder.toAbsolutePath().normalize());
  }

  @Override
  public List<String> files() {
    return List.of(jar);
  }

  @Override
  public Optional<String> runs() {
    return Optional.of("the class " + className + " in " + jar);
  }
}
