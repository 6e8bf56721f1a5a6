package winnow.solver.swarm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import winnow.problem.Parameter;
import winnow.problem.RandomStream;
import winnow.problem.Settings;
import winnow.sampling.Candidate;
import winnow.sampling.Layout;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.sampling.allocation.Selector;
import winnow.solver.Positions;
import winnow.solver.Solver;
import winnow.solver.SolverType;

/**
 * Constricted particle swarm optimisation in which contests decide the personal and neighbourhood
 * bests (Piperagkas, Georgoulas, Parsopoulos, Stylios and Likas, 2012).
 *
 * <p>Particles start at rest, and lose the part of their velocity that runs into a wall.
 */
public final class ParticleSwarm implements Solver {
  enum Topology {
    GLOBAL,
    RING
  }

  private static final double CONSTRICTION = 0.729;
  private static final double ATTRACTION = 2.05;

  private static final Parameter<Topology> TOPOLOGY =
      Parameter.choice(
          "topology",
          "Topology",
          Topology.GLOBAL,
          "Whether a particle follows the best of the whole swarm, or of itself and its two"
              + " neighbours.");
  private static final Parameter<Integer> SIZE =
      Parameter.integer(
          "population",
          "Particles",
          3,
          1000,
          "The size of the swarm. By default 25, and fewer on a small budget.");
  private static final Parameter<Integer> FIRST =
      Parameter.integer(
          "sampleSize",
          "First replications",
          2,
          10_000,
          "Replications for each new position. By default 10, and fewer on a small budget.");
  private static final Parameter<Integer> PERSONAL =
      Parameter.integer(
          "personalExtra",
          "Personal contest",
          0,
          100_000,
          "The most extra replications to compare a position with its personal best. By default 2.5"
              + " times the first replications, so 25.");
  private static final Parameter<Integer> SWARM =
      Parameter.integer(
          "swarmExtra",
          "Swarm contest",
          0,
          1_000_000,
          "The most extra replications in an iteration to compare the personal bests. By default"
              + " 1.2 times the swarm's first replications, so 300.");

  public static final SolverType RL =
      variant(
          "pso-rl",
          "PSO-RL",
          Selector.Rule.RL,
          "learns which particles to re-sample, deciding for each in turn. For large budgets.");
  public static final SolverType RLRW =
      variant(
          "pso-rlrw",
          "PSO-RLrw",
          Selector.Rule.RLRW,
          "learns which particles to re-sample, drawing them on a roulette wheel. For large"
              + " budgets.");
  public static final SolverType ES =
      variant(
          "pso-es",
          "PSO-ES",
          Selector.Rule.EQUAL,
          "re-samples all particles equally. The baseline for the learning swarms.");

  private final Settings settings;

  private ParticleSwarm(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void search(Sampler sampler) {
    int size = settings.find(SIZE).orElse(Positions.affordable(25, sampler.budget() / 100, 4));
    int first = settings.find(FIRST).orElse(Positions.affordable(10, sampler.budget() / 1000, 2));
    int personalExtra = settings.find(PERSONAL).orElse(5 * first / 2);
    int swarmExtra = settings.find(SWARM).orElse(6 * first * size / 5);
    Selector selector = new Selector(sampler, settings);
    List<Candidate> particles = sampler.firstPopulation(size);
    List<Candidate> bests = new ArrayList<>(particles);
    double[][] velocities = new double[size][sampler.space().dimension()];
    sampler.progress().show(bests, Layout.POPULATION);
    sampler.observe(particles, first, Purpose.NEW_POINTS);
    while (sampler.hasBudget()) {
      sampler.progress().explain("Comparing the personal bests");
      List<Candidate> guides = guides(selector, bests, swarmExtra);
      sampler.progress().recommend(Collections.min(bests, Candidate.BY_MEAN));
      sampler.progress().explain("Moving the particles");
      for (int i = 0; i < size; i++) {
        particles.set(
            i, move(sampler, particles.get(i), velocities[i], bests.get(i), guides.get(i)));
      }
      sampler.observe(particles, first, Purpose.NEW_POINTS);
      for (int i = 0; i < size; i++) {
        bests.set(
            i,
            selector.best(
                List.of(bests.get(i), particles.get(i)), personalExtra, Purpose.RESAMPLING));
      }
    }
  }

  /** The best of each particle's neighbourhood. */
  private List<Candidate> guides(Selector selector, List<Candidate> bests, int extra) {
    int size = bests.size();
    if (settings.get(TOPOLOGY) == Topology.GLOBAL) {
      return Collections.nCopies(size, selector.best(bests, extra, Purpose.SELECTION));
    }
    return IntStream.range(0, size)
        .mapToObj(
            i ->
                selector.best(
                    List.of(
                        bests.get((i + size - 1) % size), bests.get(i), bests.get((i + 1) % size)),
                    extra / size,
                    Purpose.SELECTION))
        .toList();
  }

  private static Candidate move(
      Sampler sampler, Candidate particle, double[] velocity, Candidate own, Candidate guide) {
    RandomStream random = sampler.random();
    double[] wanted = particle.position().clone();
    for (int j = 0; j < wanted.length; j++) {
      double pull =
          random.nextDouble() * (own.position()[j] - wanted[j])
              + random.nextDouble() * (guide.position()[j] - wanted[j]);
      velocity[j] = CONSTRICTION * (velocity[j] + ATTRACTION * pull);
      wanted[j] += velocity[j];
    }
    Candidate moved = sampler.candidate(wanted);
    Arrays.setAll(velocity, j -> moved.position()[j] == wanted[j] ? velocity[j] : 0);
    return moved;
  }

  private static SolverType variant(String id, String name, Selector.Rule rule, String how) {
    return new SolverType(
        id,
        name,
        "A particle swarm that " + how,
        List.of(
            Selector.RULE.withDefault(rule),
            TOPOLOGY,
            SIZE,
            FIRST,
            PERSONAL,
            SWARM,
            Selector.TARGET.withDefault(0.9),
            Selector.CONFIDENCE,
            Selector.INDIFFERENCE),
        ParticleSwarm::new);
  }
}
