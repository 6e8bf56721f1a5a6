package winnow.solver.saraga;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;

/** The solutions tried so far, indexed so that no step has to read them all. */
final class Store {
  /**
   * The surrogate uses the solutions of this many latest trials: all of them, at the paper's
   * budgets.
   */
  private static final int SURROGATE_TRIALS = 15_000;

  private static final int MOST_SOLUTIONS = 100_000;
  private static final Comparator<Solution> OLDEST_FIRST =
      Comparator.comparingLong(solution -> solution.number);

  private final Sampler sampler;
  private final int mostTrials;
  private final Map<Object, Solution> byPoint = new LinkedHashMap<>();
  private final NavigableSet<Solution> ranked = new TreeSet<>(Solution.BEST_FIRST);
  private final Deque<Solution> recent = new ArrayDeque<>();

  /** Solutions that may get more trials, by their pass rate plus its error. */
  private final NavigableMap<Double, NavigableSet<Solution>> open = new TreeMap<>();

  private long stored;
  private long trials;

  Store(Sampler sampler, int mostTrials) {
    this.sampler = sampler;
    this.mostTrials = mostTrials;
  }

  /** The record of a point, made if it is new. */
  Solution recordOf(Candidate candidate) {
    if (byPoint.size() > MOST_SOLUTIONS) {
      Solution oldest = byPoint.values().iterator().next();
      byPoint.remove(oldest.candidate.identity());
      if (oldest != leader()) {
        unindex(oldest);
      }
    }
    return byPoint.computeIfAbsent(
        candidate.identity(),
        point -> {
          Solution solution = new Solution(candidate, stored++, trials);
          recent.add(solution);
          return solution;
        });
  }

  Solution leader() {
    return ranked.first();
  }

  List<Solution> best(int count) {
    return ranked.stream().limit(count).toList();
  }

  void test(List<Solution> solutions, int count, Purpose purpose) {
    sampler.observe(
        solutions.stream().map(solution -> solution.candidate).toList(), count, purpose);
    trials += (long) count * solutions.size();
    for (Solution solution : solutions) {
      unindex(solution);
      solution.recount();
      ranked.add(solution);
      if (solution.trials < mostTrials) {
        open.computeIfAbsent(hope(solution), key -> new TreeSet<>(OLDEST_FIRST)).add(solution);
      }
    }
  }

  /**
   * Dynamic resampling: in order of age, tries each solution for as long as it might be the best.
   */
  void resample(int count) {
    Solution solution = nextHopeful(null);
    while (solution != null) {
      test(List.of(solution), count, Purpose.RESAMPLING);
      solution = nextHopeful(solution);
    }
  }

  /** The pass rate of the solutions near each member, weighted by a triangular kernel. */
  double[] surrogate(List<Solution> members, double radius) {
    while (!recent.isEmpty() && recent.getFirst().born < trials - SURROGATE_TRIALS) {
      recent.removeFirst();
    }
    Solution[] neighbours = recent.toArray(Solution[]::new);
    double[][] positions =
        Stream.of(neighbours)
            .map(solution -> solution.candidate.position())
            .toArray(double[][]::new);
    return members.stream()
        .mapToDouble(
            member -> radius == 0 ? member.rate() : smooth(member, neighbours, positions, radius))
        .toArray();
  }

  private static double smooth(
      Solution member, Solution[] neighbours, double[][] positions, double radius) {
    double[] centre = member.candidate.position();
    double passes = (double) member.passes;
    double total = (double) member.trials;
    for (int k = 0; k < positions.length; k++) {
      double squared = 0;
      for (int i = 0; i < centre.length; i++) {
        squared += (positions[k][i] - centre[i]) * (positions[k][i] - centre[i]);
      }
      if (squared < radius * radius && neighbours[k] != member) {
        double weight = 1 - Math.sqrt(squared) / radius;
        passes += weight * (double) neighbours[k].passes;
        total += weight * (double) neighbours[k].trials;
      }
    }
    return passes / total;
  }

  /** The oldest open solution, from {@code from} on, whose band reaches the leader's. */
  private @Nullable Solution nextHopeful(@Nullable Solution from) {
    Solution next = null;
    for (NavigableSet<Solution> equals :
        open.tailMap(leader().rate() - leader().error(), true).values()) {
      Solution first = from == null ? equals.first() : equals.ceiling(from);
      next = first != null && (next == null || first.number < next.number) ? first : next;
    }
    return next;
  }

  private void unindex(Solution solution) {
    ranked.remove(solution);
    NavigableSet<Solution> equals = open.get(hope(solution));
    if (equals != null && equals.remove(solution) && equals.isEmpty()) {
      open.remove(hope(solution));
    }
  }

  private static double hope(Solution solution) {
    return solution.rate() + solution.error();
  }
}
