package winnow.solver.nsga;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.sampling.Bound;
import winnow.sampling.Compromise;

/** NSGA-II's ranking: front by front, and within a front the least crowded first. */
final class NondominatedSort {
  private NondominatedSort() {}

  /** So many of some points, best first. Those that break bounds come last, by how far. */
  static List<Compromise> best(List<Compromise> points, int count, List<Bound> bounds) {
    List<Compromise> left =
        points.stream()
            .filter(point -> point.violation(bounds) == 0)
            .collect(Collectors.toCollection(ArrayList::new));
    List<Compromise> ranked = new ArrayList<>();
    if (!left.isEmpty() && left.get(0).losses().length == 1) {
      left.stream()
          .sorted(Comparator.comparingDouble(point -> point.losses()[0]))
          .forEach(ranked::add);
      left.clear();
    }
    while (ranked.size() < count && !left.isEmpty()) {
      List<Compromise> front = Compromise.PARETO.front(left);
      ranked.addAll(leastCrowdedFirst(front));
      left.removeAll(new HashSet<>(front));
    }
    return Stream.concat(
            ranked.stream(),
            points.stream()
                .filter(point -> point.violation(bounds) > 0)
                .sorted(Comparator.comparingDouble(point -> point.violation(bounds))))
        .limit(count)
        .toList();
  }

  private static List<Compromise> leastCrowdedFirst(List<Compromise> front) {
    double[] extents = Compromise.PARETO.extents(front);
    double[] room = new double[front.size()];
    Arrays.fill(room, Double.POSITIVE_INFINITY);
    for (int i = 1; i < room.length - 1; i++) {
      double[] span = MathArrays.ebeSubtract(front.get(i + 1).losses(), front.get(i - 1).losses());
      room[i] = span[0] / extents[0] - span[1] / extents[1];
    }
    return IntStream.range(0, room.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -room[i]))
        .map(front::get)
        .toList();
  }
}
