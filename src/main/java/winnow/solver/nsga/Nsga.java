package winnow.solver.nsga;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import winnow.problem.Parameter;
import winnow.problem.RandomStream;
import winnow.problem.Settings;
import winnow.sampling.Bound;
import winnow.sampling.Candidate;
import winnow.sampling.Compromise;
import winnow.sampling.Layout;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.sampling.Visit;
import winnow.solver.Positions;
import winnow.solver.Solver;
import winnow.solver.SolverType;

/**
 * NSGA-II (Deb, Pratap, Agarwal and Meyarivan, 2002), with its constrained domination for limits.
 * It believes what it observes, so under noise its front is made of its luckiest points. With one
 * objective it is a plain elitist genetic algorithm.
 */
public final class Nsga implements Solver {
  private static final Parameter<Integer> POPULATION =
      Parameter.integer(
              "population",
              "Population",
              4,
              2000,
              "Points in each generation. A small budget gets fewer.")
          .withDefault(50);
  private static final Parameter<Integer> REPLICATIONS =
      Parameter.integer(
              "replications",
              "Replications",
              1,
              100_000,
              "Replications of each point. More make a lucky point less likely, and leave fewer"
                  + " generations.")
          .withDefault(1);

  public static final SolverType TYPE =
      new SolverType(
          "nsga-ii",
          "NSGA-II",
          "The standard genetic algorithm for two objectives. It takes every observation at its"
              + " word. The baseline for trade-offs.",
          List.of(POPULATION, REPLICATIONS),
          SolverType.Takes.ONE_OR_TWO,
          Nsga::new);

  /** The paper's chance of crossover, and its distribution index for both operators. */
  private static final double CROSSOVER = 0.9;

  private static final double INDEX = 20;

  private static final int LEAST_GENERATIONS = 5;

  private final Settings settings;
  private final List<Visit> latest = new ArrayList<>();

  private Nsga(Settings settings) {
    this.settings = settings;
  }

  @Override
  public boolean buildsOnEvidence() {
    return true;
  }

  @Override
  public void search(Sampler sampler) {
    int size =
        Positions.affordable(
            settings.get(POPULATION),
            sampler.budget() / settings.get(REPLICATIONS) / LEAST_GENERATIONS,
            4);
    sampler.listen(latest::add);
    List<Bound> bounds = sampler.task().bounds();
    List<Compromise> population = NondominatedSort.best(inherited(sampler, size), size, bounds);
    sampler.progress().explain("Breeding from the points that no other beats");
    recommend(sampler, population);
    while (sampler.hasBudget()) {
      List<Compromise> parents = population;
      List<Candidate> children =
          parents.isEmpty()
              ? sampler.firstPopulation(size)
              : Stream.generate(() -> sampler.candidate(child(sampler, parents)))
                  .limit(size)
                  .toList();
      population =
          NondominatedSort.best(
              Stream.concat(parents.stream(), observe(sampler, children)).toList(), size, bounds);
      sampler.progress().show(children, Layout.POPULATION);
      recommend(sampler, population);
    }
  }

  /** The best of what was seen before, and the latest. */
  private static List<Compromise> inherited(Sampler sampler, int size) {
    List<Visit> earlier = sampler.earlier();
    if (!sampler.task().isTradeOff()) {
      return earlier.stream()
          .map(Visit::candidate)
          .distinct()
          .sorted(Candidate.BY_MEAN)
          .limit(size)
          .map(Nsga::alone)
          .toList();
    }
    List<Compromise> all = earlier.stream().map(Compromise::of).toList();
    return Stream.concat(
            Compromise.best(all, sampler.task().bounds()).stream(),
            all.stream().skip(Math.max(0, all.size() - size)))
        .distinct()
        .toList();
  }

  /** As many of some points as the budget pays for. */
  private Stream<Compromise> observe(Sampler sampler, List<Candidate> points) {
    int each = (int) Math.min(settings.get(REPLICATIONS), sampler.remaining());
    List<Candidate> paid = points.stream().limit(sampler.remaining() / each).toList();
    latest.clear();
    sampler.observe(paid, each, Purpose.NEW_POINTS);
    return sampler.task().isTradeOff()
        ? latest.stream().filter(Visit::worked).map(Compromise::of)
        : paid.stream().map(Nsga::alone);
  }

  private static Compromise alone(Candidate candidate) {
    return new Compromise(candidate.position(), new double[] {candidate.mean()}, new double[0]);
  }

  private static void recommend(Sampler sampler, List<Compromise> population) {
    if (population.isEmpty()) {
      return;
    }
    if (sampler.task().isTradeOff()) {
      sampler.progress().recommend(Compromise.best(population, sampler.task().bounds()));
    } else {
      sampler
          .progress()
          .recommend(
              sampler.candidate(population.get(0).position()), population.get(0).losses()[0]);
    }
  }

  /** Simulated binary crossover and polynomial mutation. A choice is inherited or drawn anew. */
  private static double[] child(Sampler sampler, List<Compromise> ranked) {
    RandomStream random = sampler.random();
    double[] child = tournament(ranked, random).clone();
    double[] other = tournament(ranked, random);
    boolean crossed = random.bernoulli(CROSSOVER);
    for (int k = 0; k < child.length; k++) {
      if (crossed && random.nextBoolean()) {
        double u = random.nextDouble();
        double spread =
            sampler.space().isChoice(k)
                ? 1
                : Math.pow(u <= 0.5 ? 2 * u : 1 / (2 - 2 * u), 1 / (INDEX + 1));
        child[k] =
            (child[k]
                    + other[k]
                    + (random.nextBoolean() ? spread : -spread) * (child[k] - other[k]))
                / 2;
      }
      if (random.bernoulli(1.0 / child.length)) {
        // A smaller step would leave a whole number where it is.
        double least =
            sampler.space().levels(k) == 0 ? 0 : 1.0 / (double) sampler.space().levels(k);
        double step = Math.max(least, 1 - Math.pow(random.nextDouble(), 1 / (INDEX + 1)));
        child[k] =
            sampler.space().isChoice(k)
                ? random.nextDouble()
                : child[k] + (random.nextBoolean() ? step : -step);
      }
    }
    return child;
  }

  private static double[] tournament(List<Compromise> ranked, RandomStream random) {
    return ranked
        .get(Math.min(random.nextInt(ranked.size()), random.nextInt(ranked.size())))
        .position();
  }
}
