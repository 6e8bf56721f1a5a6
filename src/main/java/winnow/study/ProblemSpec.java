package winnow.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import winnow.problem.Constraint;
import winnow.problem.Criterion;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.Responses;
import winnow.problem.Space;
import winnow.problem.Truth;

/** A problem as a study describes it. Describing one runs nothing. */
public sealed interface ProblemSpec permits BuiltinSpec, CustomSpec {
  /** Its name in results, unique within a study. */
  String label();

  String description();

  /** What each objective is taken of, such as "cost". */
  List<String> subjects();

  /** Its objective, or the two of a trade-off. */
  List<Objective> objectives();

  /** The first. */
  default Objective objective() {
    return objectives().get(0);
  }

  default boolean isTradeOff() {
    return objectives().size() > 1;
  }

  Space space();

  /** Its outputs and limits. Reads no file. */
  Responses responses();

  Truth truth();

  /** Its constraints on the variables alone. Reads no file. */
  List<Constraint> conditions();

  /** The names of files that its results may depend on, as the user wrote them. */
  default List<String> files() {
    return List.of();
  }

  /** Those of {@link #files} that they do depend on. */
  default List<String> filesIn(Path folder) {
    return files();
  }

  /** The program or class that it would run on this machine, if any. */
  default Optional<String> runs() {
    return Optional.empty();
  }

  /** Whether it has files or a program, and so depends on its study's folder. */
  default boolean usesFolder() {
    return runs().isPresent() || !files().isEmpty();
  }

  /**
   * Says so if a variable that the search changes can have no effect. The description must be
   * valid.
   */
  default Optional<String> idleVariables(Path folder) {
    return Optional.empty();
  }

  /** Its own budget, which overrides the study's. */
  @Nullable Integer budget();

  ProblemSpec withBudget(@Nullable Integer other);

  ProblemSpec withLabel(String other);

  /** The budget when neither it nor the study sets one. */
  int usualBudget();

  /**
   * The runnable problem, which the caller closes. No program starts until it is simulated.
   *
   * @param folder where relative paths begin
   * @throws InputException if the description is faulty
   */
  Problem build(Path folder);

  /**
   * Whether this problem in one folder and another in its own differ in no more than name and
   * budget.
   */
  default boolean isSameAs(Path folder, ProblemSpec other, Path otherFolder) {
    return withBudget(null).withLabel("").equals(other.withBudget(null).withLabel(""))
        && (!usesFolder() || folder.equals(otherFolder));
  }

  /** Such as "Mean cost". */
  default String valueName() {
    return valueName(0);
  }

  /** Of one of its objectives. */
  default String valueName(int objective) {
    return Criterion.valueName(objectives().get(objective), subjects().get(objective));
  }
}
