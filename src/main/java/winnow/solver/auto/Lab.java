package winnow.solver.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.util.MathArrays;
import winnow.problem.Objective;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.stats.Tally;

/**
 * The sampler as {@link Auto} uses it: it works in some of the coordinates, keeps every observation
 * for regression, and gives a point several replications when the budget is too large to keep them
 * singly.
 */
final class Lab {
  private static final int MOST_POINTS = 20_000;
  private static final int MOST_POINTS_IN_MANY_DIMENSIONS = 30_000;
  private static final int MANY_DIMENSIONS = 12;
  private static final int SHARING_TRIALS = 12;

  final Sampler sampler;

  /** The coordinates that the models live in. */
  private final int[] active;

  private final int replicates;
  private List<Entry> archive = new ArrayList<>();
  private boolean shared;

  /** A block, and the values of the other coordinates at which it was observed. */
  private record Entry(List<Double> others, Block block) {}

  Lab(Sampler sampler, IntPredicate isActive) {
    this.sampler = sampler;
    active = IntStream.range(0, sampler.dimension()).filter(isActive).toArray();
    int most =
        active.length > MANY_DIMENSIONS
            ? MOST_POINTS_IN_MANY_DIMENSIONS * Math.max(1, Math.min(3, active.length / 30))
            : MOST_POINTS;
    replicates = (int) Math.ceil((double) Math.max(1, sampler.remaining()) / most);
    shared = sampler.sharesScenarios();
  }

  int dimension() {
    return active.length;
  }

  /** The points that can still be observed. */
  int remaining() {
    return (int) (sampler.remaining() / replicates);
  }

  /** Whether points observed together share their scenarios. */
  boolean isShared() {
    return shared;
  }

  /** Passes and failures have no outliers to clip. */
  boolean mayClip() {
    return sampler.objectiveKind() != Objective.Kind.PROBABILITY;
  }

  /**
   * Gives up shared scenarios if two near points on one scenario are hardly more alike than on two.
   */
  void checkSharing(double[] position, Ellipsoid region) {
    if (!shared || remaining() < 20 * SHARING_TRIALS) {
      return;
    }
    Ellipsoid here = region.at(part(position));
    double[][] values =
        observeGroups(
            Stream.generate(
                    () ->
                        List.of(
                            sampler.candidate(position),
                            sampler.candidate(
                                with(
                                    position,
                                    here.position(
                                        MathArrays.scale(
                                            0.2 / Math.sqrt(dimension()),
                                            sampler.random().normals(dimension())))))))
                .limit(SHARING_TRIALS)
                .toList());
    double apart =
        Spread.around(Stream.of(values).mapToDouble(pair -> pair[0] - pair[1]).toArray());
    shared =
        apart <= 0.7 * Spread.around(Stream.of(values).flatMapToDouble(Arrays::stream).toArray());
    if (!shared) {
      archive =
          archive.stream()
              .flatMap(
                  entry -> entry.block().singles().map(single -> new Entry(entry.others(), single)))
              .collect(Collectors.toCollection(ArrayList::new));
    }
  }

  /** One value for each candidate, on the same scenarios if sharing helps. */
  double[] observe(List<Candidate> candidates, Purpose purpose) {
    return observeGroups(List.of(candidates), purpose)[0];
  }

  /**
   * One value for each candidate of each group. Where sharing helps, each group has scenarios of
   * its own.
   */
  double[][] observeGroups(List<List<Candidate>> groups) {
    return observeGroups(groups, Purpose.NEW_POINTS);
  }

  double[][] observeGroups(List<List<Candidate>> groups, Purpose purpose) {
    Iterator<double[]> observed =
        List.of(
                shared
                    ? sampler.observeGroups(groups, replicates, purpose)
                    : sampler.observe(
                        groups.stream().flatMap(List::stream).toList(), replicates, purpose))
            .iterator();
    double[][] values = new double[groups.size()][];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          Stream.generate(observed::next)
              .limit(groups.get(i).size())
              .mapToDouble(replications -> Tally.of(replications).mean())
              .toArray();
      keep(groups.get(i), values[i]);
    }
    return values;
  }

  /** What was observed with the other coordinates as they are in a position, oldest first. */
  List<Block> blocks(double[] like) {
    List<Double> others = others(like);
    return archive.stream()
        .filter(entry -> entry.others().equals(others))
        .map(Entry::block)
        .toList();
  }

  /** The active coordinates of a position. */
  double[] part(double[] position) {
    return Arrays.stream(active).mapToDouble(i -> position[i]).toArray();
  }

  /** The active coordinates that the simulator really saw. */
  double[] seen(Candidate candidate) {
    return part(sampler.snap(candidate.position()));
  }

  /** A position with its active coordinates replaced. */
  double[] with(double[] position, double[] part) {
    double[] whole = position.clone();
    for (int k = 0; k < active.length; k++) {
      whole[active[k]] = part[k];
    }
    return whole;
  }

  /** The sampler's repair, on the active coordinates of positions like one. */
  UnaryOperator<double[]> repair(double[] like) {
    return part -> part(sampler.candidate(with(like, part)).position());
  }

  /**
   * The width of the whole number at a value of the k-th active coordinate; 0 if that is
   * continuous.
   */
  double cell(int k, double at) {
    long levels = sampler.levels(active[k]);
    if (levels == 0) {
      return 0;
    }
    long level = Math.min(levels - 2, sampler.levelAt(active[k], Math.max(0, Math.min(1, at))));
    return sampler.coordinateOf(active[k], level + 1) - sampler.coordinateOf(active[k], level);
  }

  /** A region of another lab, which has more coordinates, seen in these. */
  Ellipsoid restrict(Lab larger, Ellipsoid region, double[] position) {
    int[] kept = Arrays.stream(active).map(i -> Arrays.binarySearch(larger.active, i)).toArray();
    return new Ellipsoid(
        part(position),
        new Array2DRowRealMatrix(region.shape(), false).getSubMatrix(kept, kept).getData());
  }

  /** Stand-ins for failures would bend a model, and are left out. */
  private void keep(List<Candidate> candidates, double[] values) {
    Map<List<Double>, List<Integer>> alike = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      if (!candidates.get(i).hasFailed()) {
        alike
            .computeIfAbsent(others(candidates.get(i).position()), key -> new ArrayList<>())
            .add(i);
      }
    }
    alike.forEach(
        (others, members) -> {
          Block block =
              new Block(
                  members.stream().map(i -> seen(candidates.get(i))).toArray(double[][]::new),
                  members.stream().mapToDouble(i -> values[i]).toArray());
          (shared ? Stream.of(block).filter(whole -> whole.size() > 1) : block.singles())
              .forEach(kept -> archive.add(new Entry(others, kept)));
        });
  }

  private List<Double> others(double[] position) {
    if (active.length == position.length) {
      return List.of();
    }
    double[] snapped = sampler.snap(position);
    return IntStream.range(0, position.length)
        .filter(i -> Arrays.binarySearch(active, i) < 0)
        .mapToObj(i -> snapped[i])
        .toList();
  }
}
