package winnow.solver.harmony;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import winnow.problem.Parameter;
import winnow.problem.RandomStream;
import winnow.problem.Settings;
import winnow.sampling.Candidate;
import winnow.sampling.Layout;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.sampling.allocation.Selector;
import winnow.sampling.allocation.Standings;
import winnow.solver.Positions;
import winnow.solver.Solver;
import winnow.solver.SolverType;

/**
 * Harmony search in which a contest decides which harmony to forget (Georgoulas et al., 2013).
 *
 * <p>The paper gives no memory size, and a bandwidth of the whole range; ours are 5 and a tenth.
 */
public final class HarmonySearch implements Solver {
  private static final Parameter<Integer> MEMORY =
      Parameter.integer(
              "population", "Memory size", 2, 1000, "The harmonies (points) that are remembered.")
          .withDefault(5);
  private static final Parameter<Integer> FIRST =
      Parameter.integer(
              "sampleSize", "First replications", 2, 10_000, "Replications for each new harmony.")
          .withDefault(5);
  private static final Parameter<Double> RECALL =
      Parameter.real(
              "memoryRate",
              "Memory rate",
              0,
              1,
              "The chance that a value is copied from memory rather than drawn afresh.")
          .withDefault(0.9);
  private static final Parameter<Double> ADJUST =
      Parameter.real(
              "pitchRate", "Pitch rate", 0, 1, "The chance that a copied value is then moved.")
          .withDefault(0.3);
  private static final Parameter<Double> BANDWIDTH =
      Parameter.real(
              "bandwidth",
              "Bandwidth",
              0,
              1,
              "The largest such move, as a share of the variable's range.")
          .withDefault(0.1);
  private static final Parameter<Integer> EXTRA =
      Parameter.integer(
          "contestExtra",
          "Contest limit",
          0,
          100_000,
          "The most extra replications to find the worst harmony and, at the end, the best. By"
              + " default 100, and fewer on a small budget.");

  public static final SolverType OCBA =
      variant(
          "hs-ocba",
          "HS-OCBA",
          Selector.Rule.OCBA,
          "Harmony search that gives replications to the points whose rank is most in doubt. For"
              + " small budgets in a few variables.");
  public static final SolverType EQUAL =
      variant(
          "hs-equal",
          "HS-Equal",
          Selector.Rule.ROUND_ROBIN,
          "Harmony search that gives replications to each point in turn. The baseline for"
              + " HS-OCBA.");

  private final Settings settings;

  private HarmonySearch(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void search(Sampler sampler) {
    int first = settings.get(FIRST);
    int extra = settings.find(EXTRA).orElse(Positions.affordable(100, sampler.budget() / 20, 0));
    Selector selector = new Selector(sampler, settings);

    Function<List<Candidate>, double[]> improviser = improviser(sampler);
    List<Candidate> memory = sampler.firstPopulation(settings.get(MEMORY));
    sampler.progress().show(List.copyOf(memory), Layout.POPULATION);
    sampler.progress().explain("Finding the worst harmony, to forget it");
    sampler.observe(memory, first, Purpose.NEW_POINTS);
    sampler.spendAllBut(
        Math.min(extra, sampler.remaining() / 2),
        () -> {
          while (sampler.hasBudget()) {
            sampler.progress().recommend(Collections.min(memory, Candidate.BY_MEAN));
            Candidate harmony = sampler.candidate(improviser.apply(memory));
            sampler.observe(harmony, first, Purpose.NEW_POINTS);
            memory.add(harmony);
            sampler.progress().show(List.copyOf(memory), Layout.POPULATION);
            memory.remove(selector.worst(memory, extra, Purpose.RESAMPLING));
          }
        });
    sampler.progress().explain("Selecting the best harmony");
    sampler.progress().show(List.copyOf(memory), Layout.POPULATION);
    sampler
        .progress()
        .recommend(
            selector.best(memory, (int) Math.min(extra, sampler.remaining()), Purpose.SELECTION));
  }

  private Function<List<Candidate>, double[]> improviser(Sampler sampler) {
    RandomStream random = sampler.random();
    double recall = settings.get(RECALL);
    double adjust = settings.get(ADJUST);
    double bandwidth = settings.get(BANDWIDTH);
    return memory -> {
      double[] position = random.uniforms(sampler.space().dimension());
      for (int i = 0; i < position.length; i++) {
        if (random.bernoulli(recall)) {
          position[i] =
              memory.get(random.nextInt(memory.size())).position()[i]
                  + (random.bernoulli(adjust) ? random.uniform(-bandwidth, bandwidth) : 0);
        }
      }
      return position;
    };
  }

  private static SolverType variant(String id, String name, Selector.Rule rule, String summary) {
    return new SolverType(
        id,
        name,
        summary,
        List.of(
            Selector.RULE.withDefault(rule),
            MEMORY,
            FIRST,
            RECALL,
            ADJUST,
            BANDWIDTH,
            EXTRA,
            Selector.TARGET.withDefault(0.8),
            Selector.CONFIDENCE.withDefault(Standings.Confidence.APCS_P),
            Selector.INDIFFERENCE),
        HarmonySearch::new);
  }
}
