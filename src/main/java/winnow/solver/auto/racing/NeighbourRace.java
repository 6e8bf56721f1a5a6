package winnow.solver.auto.racing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Lead;
import winnow.solver.auto.strategy.Strategy;
import winnow.solver.model.Subspace;

/** Moves from neighbour to neighbour among whole numbers and choices, with ever longer races. */
public final class NeighbourRace implements Strategy {
  /** More runners would leave each too few observations. */
  private static final int MOST_NEIGHBOURS = 24;

  /** The first race has at least this share of the budget. */
  private static final double LEAST_SHARE = 0.01;

  /**
   * In steps of a whole number: another value of a choice counts as a little nearer than one, and
   * nothing as further than two.
   */
  private static final double CHOICE_STEP = 0.8;

  private static final double FURTHEST_STEP = 2;

  /** Among reals, it leaves them this share of what is left. */
  private static final double LEFT_FOR_REALS = 2 / 3.0;

  @Override
  public boolean suits(Evidence evidence) {
    return evidence.situation().hasDiscrete()
        && !evidence.lead().is(Lead.State.SETTLED)
        && !evidence.lead().is(Lead.State.HELD);
  }

  @Override
  public void run(Sampler sampler, Evidence evidence) {
    Lead lead = evidence.lead();
    long reserve =
        Subspace.reals(sampler.space()).dimension() > 0
            ? (long) (LEFT_FOR_REALS * (double) sampler.remaining())
            : 0;
    double[] best = lead.position();
    for (long before = Long.MAX_VALUE;
        sampler.remaining() < before && sampler.remaining() > reserve; ) {
      before = sampler.remaining();
      // Each variable may need a few moves, so a race is that much shorter than all before it.
      long length =
          Math.max(
              (long) (LEAST_SHARE * (double) sampler.budget()),
              (sampler.budget() - before) / (2L + sampler.space().dimension() / 2));
      best =
          bestNeighbour(
              sampler,
              evidence,
              best,
              Math.min(before - reserve, Math.max(2L * MOST_NEIGHBOURS, length)));
    }
    evidence.follow(lead.at(best, lead.level(), lead.state()));
  }

  /**
   * The winner of a race between a position and those one step from it in a whole number or a
   * choice.
   */
  private static double[] bestNeighbour(
      Sampler sampler, Evidence evidence, double[] position, long budget) {
    sampler.progress().explain("Racing the neighbouring whole numbers and choices");
    double[] centre = sampler.space().snap(position);
    List<double[]> neighbours =
        Arrays.stream(sampler.random().permutation(position.length))
            .filter(i -> sampler.space().levels(i) > 0)
            .boxed()
            .flatMap(
                i ->
                    alternatives(
                        sampler,
                        centre,
                        i,
                        sampler.space().isChoice(i) ? sampler.space().levels(i) : 1))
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
    return sampler
        .space()
        .snap(field.get(SuccessiveHalving.winner(sampler, evidence, field, budget)).position());
  }

  private static double stepsFrom(Sampler sampler, double[] position, double[] neighbour) {
    return IntStream.range(0, position.length)
        .mapToDouble(
            i ->
                Math.pow(
                    Math.min(
                        sampler.space().isChoice(i) ? CHOICE_STEP : FURTHEST_STEP,
                        Math.abs(neighbour[i] - position[i]) * (double) sampler.space().levels(i)),
                    2))
        .sum();
  }

  /** Copies of a snapped position with one coordinate up to some levels away. */
  static Stream<double[]> alternatives(
      Sampler sampler, double[] position, int coordinate, long span) {
    long level = sampler.space().levelAt(coordinate, position[coordinate]);
    return LongStream.rangeClosed(
            Math.max(0, level - span),
            Math.min(sampler.space().levels(coordinate) - 1, level + span))
        .filter(other -> other != level)
        .mapToObj(
            other -> {
              double[] moved = position.clone();
              moved[coordinate] = sampler.space().coordinateOf(coordinate, other);
              return moved;
            });
  }
}
