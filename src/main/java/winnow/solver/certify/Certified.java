package winnow.solver.certify;

import java.util.List;
import java.util.stream.Stream;
import winnow.sampling.Candidate;
import winnow.sampling.Progress;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.sampling.Task;
import winnow.solver.Challenge;
import winnow.solver.Solver;
import winnow.solver.goal.Goal;
import winnow.solver.goal.VisitLog;

/**
 * A solver that only compares values, made fit for any problem. It sees limits as a {@link
 * Penalty}, must beat an earlier leg's answer, and ends with the {@link Certification} that {@code
 * auto} has.
 *
 * <p>A penalty alone leaves many answers just outside: the solver finds the places where the
 * penalty's model errs in its favour. The answer therefore steps to the nearest point that is safe.
 * That step does not look at the objective, so it does none of the solver's work.
 */
public final class Certified implements Solver {
  /** Of the budget, for the step back. Below the least, it could tell nothing. */
  private static final double STEP_BACK_SHARE = 0.2;

  private static final int LEAST_FOR_A_STEP_BACK = 12;

  /** The step back begins by looking this far around the answer, as a share of the box. */
  private static final double FIRST_RADIUS = 0.25;

  /**
   * The survey takes one part in so many of the budget; in many variables more, up to the largest.
   */
  private static final int USUAL_SURVEY = 16;

  private static final int LARGEST_SURVEY = 6;
  private static final int SURVEYED_PER_VARIABLE = 4;
  private static final int MOST_SURVEYED = 100;

  /** A later leg keeps two parts in so many for its answer to challenge the earlier one. */
  private static final int RACE_DIVISOR = 20;

  private final Solver solver;
  private final long behind;

  private Certified(Solver solver, long behind) {
    this.solver = solver;
    this.behind = behind;
  }

  /**
   * The solver itself, if it needs none of this.
   *
   * @param behind the replications that found the start, if the search continues a run
   */
  public static Solver of(Solver solver, Task task, long behind) {
    return solver.certifiesItself() || task.isTradeOff() ? solver : new Certified(solver, behind);
  }

  @Override
  public void search(Sampler sampler) {
    VisitLog log = VisitLog.brief(sampler);
    boolean limited = !sampler.task().bounds().isEmpty();
    Certification certification =
        new Certification(sampler, log, () -> solver.extrapolates() || limited);
    Sampler seen =
        limited || solver.extrapolates()
            ? new PenalisedSampler(sampler, log, certification)
            : sampler;
    long share = (long) (STEP_BACK_SHARE * (double) sampler.remaining());
    long reserve = limited && share >= LEAST_FOR_A_STEP_BACK ? share : 0;
    sampler.spendAllBut(
        reserve,
        () -> {
          if (reserve > 0) {
            survey(seen);
          }
          improve(seen);
        });
    Progress.Recommendation found = sampler.progress().recommendation().orElse(null);
    if (found == null) {
      return;
    }
    if (reserve > 0 && log.limitsAtStake().findAny().isPresent()) {
      sampler.spendAllBut(
          0,
          () -> stepBack(sampler, log, certification, sampler.space().positionOf(found.answer())));
    }
    if (limited
        || solver.extrapolates()
        || found.answer().count() == 0
        || found.answer().hasFailed()) {
      certification.contest(Goal.of(sampler, log));
    }
  }

  /** A solver that starts far outside may never come near a point that meets the limits. */
  private static void survey(Sampler sampler) {
    int n = sampler.space().dimension();
    long budget = sampler.budget();
    long observations =
        Math.min(
            budget / LARGEST_SURVEY,
            Math.max(budget / USUAL_SURVEY, SURVEYED_PER_VARIABLE * (n + 3L)));
    int points = (int) Math.min(MOST_SURVEYED, observations);
    sampler.progress().explain("Looking over the whole box for where the limits hold");
    sampler.observe(
        Stream.generate(() -> sampler.candidate(sampler.random().uniforms(n)))
            .limit(points)
            .toList(),
        (int) (observations / points),
        Purpose.NEW_POINTS);
  }

  /** More budget must not lose a good answer, so the new one has to beat the old. */
  private void improve(Sampler sampler) {
    if (sampler.space().reach() == 1
        || (solver.buildsOnEvidence() && sampler.earlierReplications() > 0)) {
      solver.search(sampler);
      return;
    }
    int each = (int) (sampler.budget() / RACE_DIVISOR);
    Candidate old = sampler.candidate(sampler.space().start());
    sampler.progress().recommend(old);
    sampler.spendAllBut(2L * each, () -> solver.search(sampler));
    Candidate challenger =
        sampler
            .progress()
            .recommendation()
            .map(found -> sampler.candidate(sampler.space().positionOf(found.answer())))
            .orElse(old);
    sampler
        .progress()
        .recommend(
            Challenge.isWon(sampler, old, challenger, each, behind, both -> new double[2])
                ? challenger
                : old);
  }

  private static void stepBack(
      Sampler sampler, VisitLog log, Certification certification, double[] answer) {
    Goal goal = Goal.nearestSafe(sampler, log, answer);
    BoundarySearch search = new BoundarySearch(sampler, log, goal, answer, FIRST_RADIUS);
    search
        .run(sampler.remaining() / 2, false)
        .ifPresent(refit -> certification.secure(goal, List.of(search.centre()), refit));
  }
}
