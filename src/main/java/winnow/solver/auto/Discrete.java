package winnow.solver.auto;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;

/** The searches that whole numbers and choices need, all by racing. */
final class Discrete {
  private static final int MOST_LISTED = 400;
  private static final int OBSERVATIONS_PER_POINT = 12;
  private static final int MOST_NEIGHBOURS = 24;

  private Discrete() {}

  static boolean appliesTo(Sampler sampler) {
    return IntStream.range(0, sampler.dimension()).anyMatch(i -> sampler.levels(i) > 0);
  }

  /** Whether there are few enough points to race them all. */
  static boolean isSmall(Sampler sampler) {
    double count =
        IntStream.range(0, sampler.dimension())
            .mapToDouble(
                i -> sampler.levels(i) == 0 ? Double.POSITIVE_INFINITY : (double) sampler.levels(i))
            .reduce(1, (a, b) -> a * b);
    return count
        <= Math.max(
            8, Math.min(MOST_LISTED, (double) sampler.remaining() / OBSERVATIONS_PER_POINT));
  }

  /**
   * Races every point of a small space; otherwise moves from neighbour to neighbour, with ever
   * longer races.
   */
  static void search(Sampler sampler) {
    if (isSmall(sampler)) {
      sampler.explain("Racing every possible setting, since there are few");
      List<double[]> all = List.of(sampler.snap(sampler.start()));
      for (int i = 0; i < sampler.dimension(); i++) {
        int coordinate = i;
        all =
            all.stream()
                .flatMap(
                    position ->
                        Stream.concat(
                            Stream.of(position),
                            alternatives(
                                sampler, position, coordinate, sampler.levels(coordinate))))
                .toList();
      }
      List<Candidate> field = all.stream().map(sampler::candidate).toList();
      sampler.recommend(field.get(0));
      Race.winner(sampler, field, sampler.remaining());
      return;
    }
    double[] best = sampler.start();
    for (long before = Long.MAX_VALUE; sampler.remaining() < before && sampler.hasBudget(); ) {
      before = sampler.remaining();
      best =
          bestNeighbour(
              sampler,
              best,
              Math.max(
                  2L * MOST_NEIGHBOURS,
                  Math.max(
                      sampler.budget() / 100,
                      (sampler.budget() - before) / (2L + sampler.dimension() / 2))));
    }
  }

  /**
   * The winner of a race between a position and those one step from it in a whole number or a
   * choice.
   */
  static double[] bestNeighbour(Sampler sampler, double[] position, long budget) {
    sampler.explain("Racing the neighbouring whole numbers and choices");
    double[] centre = sampler.snap(position);
    List<double[]> neighbours =
        Arrays.stream(sampler.random().permutation(position.length))
            .boxed()
            .flatMap(
                i -> alternatives(sampler, centre, i, sampler.isChoice(i) ? sampler.levels(i) : 1))
            .toList();
    int room = (int) Math.max(1, Math.min(MOST_NEIGHBOURS, budget / 2 - 1));
    // Where there are too many, those nearest to the unrounded position go first, and choices in
    // random order.
    List<double[]> chosen =
        Arrays.stream(sampler.random().permutation(neighbours.size()))
            .mapToObj(neighbours::get)
            .sorted(
                Comparator.comparingDouble(neighbour -> stepsFrom(sampler, position, neighbour)))
            .limit(room)
            .toList();
    List<Candidate> field =
        Stream.concat(Stream.of(centre), chosen.stream()).map(sampler::candidate).toList();
    return sampler.snap(field.get(Race.winner(sampler, field, budget)).position());
  }

  private static double stepsFrom(Sampler sampler, double[] position, double[] neighbour) {
    return IntStream.range(0, position.length)
        .mapToDouble(
            i ->
                Math.pow(
                    Math.min(
                        sampler.isChoice(i) ? 0.8 : 2,
                        Math.abs(neighbour[i] - position[i]) * (double) sampler.levels(i)),
                    2))
        .sum();
  }

  /** Copies of a snapped position with one coordinate up to some levels away. */
  private static Stream<double[]> alternatives(
      Sampler sampler, double[] position, int coordinate, long span) {
    long level = sampler.levelAt(coordinate, position[coordinate]);
    return LongStream.rangeClosed(
            Math.max(0, level - span), Math.min(sampler.levels(coordinate) - 1, level + span))
        .filter(other -> other != level)
        .mapToObj(
            other -> {
              double[] moved = position.clone();
              moved[coordinate] = sampler.coordinateOf(coordinate, other);
              return moved;
            });
  }
}
