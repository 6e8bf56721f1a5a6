package winnow.solver.auto.strategy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import winnow.algebra.Ellipsoid;
import winnow.sampling.Bound;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.sampling.Visit;
import winnow.solver.model.DampedNewton;
import winnow.solver.model.LimitModel;
import winnow.solver.model.Subspace;
import winnow.surrogate.Block;
import winnow.surrogate.Polynomial;
import winnow.surrogate.Reading;

/**
 * Observes whole groups of points at a time, and so adds to the evidence. It gives each point
 * several replications when the budget is too large for regression on single ones.
 */
public final class Experiment {
  /** Regression on this many points takes about a second. */
  private static final int MOST_POINTS = 20_000;

  /**
   * Beyond this, a search needs more points than that: so many for each variable, within limits.
   */
  private static final int MANY_DIMENSIONS = 12;

  private static final int POINTS_PER_DIMENSION = 1000;
  private static final int[] POINTS_IN_MANY_DIMENSIONS = {30_000, 90_000};

  public final Sampler sampler;
  public final Evidence evidence;
  public final Subspace space;
  private final int replicates;

  public Experiment(Sampler sampler, Evidence evidence, Subspace space) {
    this.sampler = sampler;
    this.evidence = evidence;
    this.space = space;
    int most =
        space.dimension() > MANY_DIMENSIONS
            ? Math.max(
                POINTS_IN_MANY_DIMENSIONS[0],
                Math.min(POINTS_IN_MANY_DIMENSIONS[1], POINTS_PER_DIMENSION * space.dimension()))
            : MOST_POINTS;
    replicates = (int) Math.ceil((double) Math.max(1, sampler.budget()) / most);
  }

  /** In all the coordinates that have an order. */
  public static Experiment of(Sampler sampler, Evidence evidence) {
    return new Experiment(sampler, evidence, Subspace.ordered(sampler.space()));
  }

  public int dimension() {
    return space.dimension();
  }

  /** The points that the whole budget affords. */
  public int budget() {
    return (int) (sampler.budget() / replicates);
  }

  /** The points that can still be observed. */
  public int remaining() {
    return (int) (sampler.remaining() / replicates);
  }

  /** The points that it takes to fill the slots that the study plans for. */
  public int slots() {
    return sampler.parallel() / replicates / sampler.batchSize();
  }

  public boolean isShared() {
    return evidence.isShared();
  }

  /** Passes and failures have no outliers to clip. */
  public boolean mayClip() {
    return !sampler.task().isPassFail();
  }

  /**
   * One loss for each candidate of each group; NaN where it failed. Where sharing helps, each group
   * has scenarios of its own.
   */
  public double[][] observeGroups(List<List<Candidate>> groups) {
    Iterator<Visit> visits =
        evidence
            .log()
            .visitsOf(
                () -> {
                  if (isShared()) {
                    sampler.observeGroups(groups, replicates, Purpose.NEW_POINTS);
                  } else {
                    sampler.observe(
                        groups.stream().flatMap(List::stream).toList(),
                        replicates,
                        Purpose.NEW_POINTS);
                  }
                })
            .iterator();
    double[][] values = new double[groups.size()][];
    for (int i = 0; i < values.length; i++) {
      // On a shared scenario, a point pays only once.
      Map<Object, Visit> paid = new HashMap<>();
      values[i] =
          groups.get(i).stream()
              .map(
                  member ->
                      isShared()
                          ? paid.computeIfAbsent(member.identity(), key -> visits.next())
                          : visits.next())
              .mapToDouble(
                  visit ->
                      visit.worked() ? evidence.goal().losses(visit).get(0).mean() : Double.NaN)
              .toArray();
    }
    return values;
  }

  /** The losses of some candidates, with their penalties. One that failed comes last. */
  public double[] ranked(List<Candidate> candidates, double[] losses) {
    double[] penalties = evidence.goal().penalties(candidates);
    return IntStream.range(0, losses.length)
        .mapToDouble(i -> Double.isNaN(losses[i]) ? Double.MAX_VALUE : losses[i] + penalties[i])
        .toArray();
  }

  /**
   * The minimum of a polynomial in this experiment's coordinates, within the limits as they are
   * among so many latest points.
   */
  public double[] minimum(Polynomial model, Ellipsoid frame, double[] like, int points) {
    List<Visit> visits = evidence.log().visits();
    List<Visit> latest = visits.subList(Math.max(0, visits.size() - points), visits.size());
    List<LimitModel> limits = new ArrayList<>();
    for (int j : evidence.log().limitsAtStake().toArray()) {
      Bound bound = sampler.task().bounds().get(j);
      List<Reading> excesses =
          latest.stream().map(visit -> visit.limits().get(j).scaled(1, -bound.value())).toList();
      List<Block> singles =
          excesses.stream()
              .map(
                  reading ->
                      new Block(
                          new double[][] {space.part(reading.position())},
                          new double[] {reading.mean()}))
              .toList();
      if (!latest.stream().allMatch(visit -> bound.excess(visit.limits().get(j).mean()) <= 0)) {
        limits.add(
            LimitModel.ofDifference(j, bound, new Polynomial(singles, frame, 2, false), excesses));
      }
    }
    return DampedNewton.minimum(model, limits, space, like, frame);
  }

  /**
   * The latest blocks that hold some number of points, oldest first. They were all observed with
   * the other coordinates as they are in a position.
   */
  public List<Block> blocks(double[] like, int points) {
    double[] snapped = sampler.space().snap(like);
    List<Reading> readings = evidence.readings();
    Deque<Block> blocks = new ArrayDeque<>();
    for (int end = readings.size(), found = 0; end > 0 && found < points; ) {
      int first = end - 1;
      while (isShared()
          && first > 0
          && readings.get(first - 1).sharesScenarioWith(readings.get(first))) {
        first--;
      }
      List<Reading> members =
          readings.subList(first, end).stream()
              .filter(
                  reading ->
                      !evidence.situation().hasDiscrete()
                          || space.holdsBoth(snapped, reading.position()))
              .toList();
      if (members.size() > (isShared() ? 1 : 0)) {
        blocks.addFirst(
            new Block(
                members.stream()
                    .map(reading -> space.part(reading.position()))
                    .toArray(double[][]::new),
                members.stream().mapToDouble(Reading::mean).toArray(),
                (double) members.get(0).count() / replicates));
        found += members.size();
      }
      end = first;
    }
    return List.copyOf(blocks);
  }
}
