package winnow.solver.auto;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.solver.Positions;
import winnow.solver.Solver;
import winnow.solver.SolverType;
import winnow.solver.cma.Cma;
import winnow.stats.QuantileEstimator;

/**
 * The default solver. It explores with CMA-ES while differences stand out from the noise, tries
 * other regions if the budget allows, and spends the rest on a {@link Refinement} of the best.
 */
public final class Auto implements Solver {
  public static final SolverType TYPE =
      new SolverType(
          "auto",
          "Auto",
          "Finds the best region with an evolution strategy, then sees through the noise with local"
              + " models. The default: it needs no tuning.",
          List.of(),
          settings -> new Auto());

  private static final double FIRST_STEP = 0.22;
  private static final double RESTART_STEP = 0.15;
  private static final double MOST_FOR_ONE_EXPLORATION = 0.7;
  private static final double MOST_FOR_RESTARTS = 0.35;
  private static final double FUNNEL_SHARE = 0.4;
  private static final double FUNNEL_STEP = 0.15;
  private static final double HOP_STEP = 0.7;
  private static final int HOP_POPULATIONS = 3;

  /** The share of the usual reserve that hopping leaves for the last refinement. */
  private static final double HOP_RESERVE = 0.8;

  private static final double NEIGHBOUR_SHARE = 0.15;
  private static final double REALS_SHARE = 0.3;

  /**
   * A search whose deviation is still this share of the box has seen all of it, and needs no
   * restart.
   */
  private static final double WIDE = 0.08;

  /** As a share of the first search's. */
  private static final double RESTART_POPULATION = 0.6;

  /** The observations of a quantile that a search needs, however large their batches could be. */
  private static final double QUANTILES_PER_DIMENSION = 150;

  private Auto() {}

  @Override
  public boolean extrapolates() {
    return true;
  }

  @Override
  public void search(Sampler sampler) {
    chooseBatchSize(sampler);
    Lab lab = new Lab(sampler, i -> !sampler.isChoice(i));
    if (lab.dimension() == 0 || Discrete.isSmall(sampler)) {
      Discrete.search(sampler);
      return;
    }
    int budget = lab.remaining();
    int usual = Cma.usualPopulation(lab.dimension());
    int population =
        (int) Math.max(usual, Math.min(12 * usual, budget / (48 + 12.8 * lab.dimension())));
    Exploration first = explore(lab, population, (int) ((1 - MOST_FOR_ONE_EXPLORATION) * budget));
    Descent descent = new Descent(lab, first.position(), first.region());
    if (first.end() != Exploration.End.CONVERGED && first.isNoisy() && descent.suits()) {
      descent.run();
      return;
    }
    if (first.end() == Exploration.End.OUT_OF_BUDGET && first.isStillGaining()) {
      first.run(0);
      Surface.minimum(lab, first.position(), first.noise())
          .ifPresent(lowest -> sampler.recommend(sampler.candidate(lowest), first.level()));
      return;
    }
    Optional<double[]> exact = Surface.minimum(lab, first.position(), first.noise());
    Exploration best =
        exact.isPresent() || first.size() > WIDE
            ? first
            : bestOfRestarts(
                lab, first, Math.max(usual, (int) (RESTART_POPULATION * population)), budget);
    if (best.end() != Exploration.End.CONVERGED
        || best.noise() > 0
        || Discrete.appliesTo(sampler)) {
      refine(lab, best, exact);
    }
  }

  private static Exploration explore(Lab lab, int population, int reserve) {
    Sampler sampler = lab.sampler;
    sampler.explain(
        "Exploring with an evolution strategy, while differences stand out from the noise");
    Exploration wide =
        new Exploration(
            lab,
            opening(lab, population),
            FIRST_STEP * sampler.reach(),
            population,
            Exploration.Role.FIRST);
    if (wide.run(reserve) != Exploration.End.RUGGED) {
      return wide;
    }
    // Ripples on a bowl trap an evolution strategy, but average out like noise.
    Refinement funnel = new Refinement(lab, wide.position(), wide.region(), wide.scatter());
    funnel.run((int) ((1 - FUNNEL_SHARE) * lab.remaining()));
    sampler.explain("Searching the bottom of the bowl that lies under the ripples");
    Exploration narrow =
        new Exploration(
            lab,
            funnel.position(),
            FUNNEL_STEP * wide.size(),
            Math.max(Cma.usualPopulation(lab.dimension()), population / 2),
            Exploration.Role.FOLLOW_UP);
    int before = lab.remaining();
    narrow.run(reserve);
    return hop(
        lab,
        narrow,
        HOP_STEP * wide.size(),
        before - lab.remaining(),
        (int) (HOP_RESERVE * reserve));
  }

  /** Searches again and again from the best ripple so far, in case a neighbour is deeper. */
  private static Exploration hop(Lab lab, Exploration first, double step, int cost, int reserve) {
    Sampler sampler = lab.sampler;
    Exploration best = first;
    int population = HOP_POPULATIONS * Cma.usualPopulation(lab.dimension());
    while (lab.remaining() - reserve > Math.max(cost, 2 * population)) {
      sampler.explain("Hopping to the neighbouring ripples, in case one is deeper");
      Exploration next =
          new Exploration(lab, best.position(), step, population, Exploration.Role.RESTART);
      next.run(Math.max(reserve, lab.remaining() - 2 * Math.max(cost, population)));
      List<Candidate> ends =
          List.of(sampler.candidate(best.position()), sampler.candidate(next.position()));
      if (!next.endedNear(best)
          && Race.winner(sampler, ends, Math.max(4, sampler.budget() / 200)) == 1) {
        best = next;
        sampler.recommend(ends.get(1), best.level());
      }
    }
    return best;
  }

  /**
   * The start if it beats nearly all of a scatter of points, and otherwise the middle of the best
   * of those.
   */
  private static double[] opening(Lab lab, int population) {
    List<Candidate> scatter = lab.sampler.firstPopulation(population);
    double[] values = lab.observe(scatter, Purpose.NEW_POINTS);
    List<Candidate> ranked =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .map(scatter::get)
            .toList();
    return ranked.indexOf(scatter.get(0)) <= population / 20
        ? scatter.get(0).position()
        : Positions.centroid(ranked.subList(0, (population + 2) / 3));
  }

  /**
   * Explores from other starts until two agree with earlier ones or their share is spent, then
   * races the ends.
   */
  private static Exploration bestOfRestarts(
      Lab lab, Exploration first, int population, int budget) {
    Sampler sampler = lab.sampler;
    List<Exploration> ends = new ArrayList<>(List.of(first));
    int cost = budget - lab.remaining();
    // Without noise there is nothing else to spend the budget on.
    boolean noiseless = first.end() == Exploration.End.CONVERGED && first.noise() == 0;
    double share = noiseless ? 0.95 : MOST_FOR_RESTARTS;
    for (int agreed = 0;
        agreed < (noiseless ? 5 : 2) && budget - lab.remaining() + cost < share * budget; ) {
      sampler.explain("Starting again elsewhere, in case there is a deeper valley");
      Exploration next =
          new Exploration(
              lab,
              sampler.scatter(),
              RESTART_STEP * sampler.reach(),
              population,
              Exploration.Role.RESTART);
      int before = lab.remaining();
      next.run(Math.max((int) ((1 - share) / 2 * budget), before - 2 * cost));
      agreed += lab.remaining() == before || ends.stream().anyMatch(next::endedNear) ? 1 : 0;
      ends.add(next);
    }
    sampler.explain("Racing the places where the searches ended");
    return ends.get(
        Race.winner(
            sampler,
            ends.stream().map(end -> sampler.candidate(end.position())).toList(),
            Math.max(sampler.budget() / 50, ends.size())));
  }

  private static void refine(Lab lab, Exploration explored, Optional<double[]> exact) {
    Sampler sampler = lab.sampler;
    double[] start = exact.orElse(explored.position());
    lab.checkSharing(start, explored.region());
    boolean discrete = Discrete.appliesTo(sampler);
    Lab reals = new Lab(sampler, i -> sampler.levels(i) == 0);
    double afterwards = discrete ? NEIGHBOUR_SHARE + (reals.dimension() > 0 ? REALS_SHARE : 0) : 0;
    long left = sampler.remaining();
    Refinement refinement = new Refinement(lab, start, explored.region(), explored.noise());
    refinement.run((int) (afterwards * lab.remaining()));
    double[] answer =
        (exact.isPresent()
                ? Surface.minimum(lab, start, refinement.noise())
                : Optional.<double[]>empty())
            .orElse(refinement.position());
    sampler.recommend(sampler.candidate(answer), refinement.level());
    if (discrete) {
      double[] rounded =
          Discrete.bestNeighbour(
              sampler,
              answer,
              reals.dimension() > 0
                  ? (long) (NEIGHBOUR_SHARE * (double) left)
                  : sampler.remaining());
      if (reals.dimension() > 0) {
        new Refinement(
                reals, rounded, reals.restrict(lab, explored.region(), rounded), explored.noise())
            .run(0);
      }
    }
  }

  /**
   * Small budgets need more observations than the usual batch leaves; large ones can afford less
   * bias.
   */
  private static void chooseBatchSize(Sampler sampler) {
    double tail = Math.min(sampler.quantileLevel(), 1 - sampler.quantileLevel());
    double replications = (double) sampler.remaining() * sampler.batchSize();
    double wanted =
        Math.max(
            1 / tail,
            Math.min(
                12 / tail, replications / (QUANTILES_PER_DIMENSION * (sampler.dimension() + 2))));
    sampler.estimateQuantilesWith(
        QuantileEstimator.HARRELL_DAVIS,
        (int) Math.round(Math.max(1, Math.min(wanted, replications / 20))));
  }
}
