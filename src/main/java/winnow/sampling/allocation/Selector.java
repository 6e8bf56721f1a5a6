package winnow.sampling.allocation;

import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import winnow.problem.Parameter;
import winnow.problem.Settings;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;

/**
 * Picks the best or worst of some candidates, spending replications by a rule until it is sure
 * enough.
 */
public final class Selector {
  /** Who gets the next replication. */
  public enum Rule {
    /** The same number for everyone, with no early stop. */
    EQUAL,
    /** Everyone in turn. */
    ROUND_ROBIN,
    OCBA,
    /** Learned chances, with an independent decision for each candidate in turn. */
    RL,
    /** Learned chances, drawn on a roulette wheel. */
    RLRW
  }

  public static final Parameter<Rule> RULE =
      Parameter.choice(
          "allocation",
          "Allocation",
          Rule.OCBA,
          "Who gets the next replication: all equally, each in turn until sure, by OCBA, or by"
              + " learned chances (rl: independent decisions; rlrw: roulette wheel).");
  public static final Parameter<Standings.Confidence> CONFIDENCE =
      Parameter.choice(
          "confidence",
          "Confidence",
          Standings.Confidence.WELCH,
          "How the probability of correct selection is approximated: by Welch's t, by a product of"
              + " normal probabilities, or by Bonferroni's bound.");
  public static final Parameter<Double> TARGET =
      Parameter.real(
          "targetProbability",
          "Sure enough at",
          0,
          1,
          "A contest stops once the probability of correct selection reaches this.");
  public static final Parameter<Double> INDIFFERENCE =
      Parameter.real(
              "indifference",
              "Indifference zone",
              0,
              1e50,
              "Differences smaller than this, in the objective's units, are not worth"
                  + " replications.")
          .withDefault(0.0);

  private final Sampler sampler;
  private final Rule rule;
  private final Standings.Confidence confidence;
  private final double target;
  private final double indifference;

  /** The settings must declare this class's four parameters. */
  public Selector(Sampler sampler, Settings settings) {
    this.sampler = sampler;
    rule = settings.get(RULE);
    confidence = settings.get(CONFIDENCE);
    target = settings.get(TARGET);
    indifference = settings.get(INDIFFERENCE);
  }

  /** The candidate with the lowest mean after at most {@code extra} more observations. */
  public Candidate best(List<Candidate> candidates, int extra, Purpose purpose) {
    return select(candidates, 1, extra, purpose);
  }

  /** Likewise, the highest. */
  public Candidate worst(List<Candidate> candidates, int extra, Purpose purpose) {
    return select(candidates, -1, extra, purpose);
  }

  private Candidate select(List<Candidate> entered, int sign, int extra, Purpose purpose) {
    Set<Object> points = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Candidate> candidates =
        entered.stream().filter(candidate -> points.add(candidate.identity())).toList();
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    if (rule == Rule.EQUAL) {
      sampler.observe(candidates, extra / candidates.size(), purpose);
      return Collections.min(
          candidates, Comparator.comparingDouble(candidate -> sign * candidate.mean()));
    }
    Standings standings =
        new Standings(
            candidates.stream().mapToDouble(candidate -> sign * candidate.mean()).toArray(),
            candidates.stream().mapToDouble(Candidate::variance).toArray(),
            candidates.stream().mapToLong(Candidate::count).toArray(),
            confidence,
            indifference);
    double probability = standings.probability();
    Learner learner = new Learner(candidates.size(), probability);
    for (int spent = 0; spent < extra && probability < target; spent++) {
      sampler.progress().reportSelectionProbability(Math.max(0, probability));
      int next =
          switch (rule) {
            case EQUAL, ROUND_ROBIN -> spent % candidates.size();
            case OCBA -> Ocba.next(standings);
            case RL -> learner.visit(sampler.random(), probability);
            case RLRW -> learner.spin(sampler.random());
          };
      Candidate chosen = candidates.get(next);
      sampler.observe(chosen, 1, purpose);
      standings.update(next, sign * chosen.mean(), chosen.variance(), chosen.count());
      probability = standings.probability();
      if (rule == Rule.RL || rule == Rule.RLRW) {
        learner.learn(next, probability);
      }
    }
    sampler.progress().reportSelectionProbability(Math.max(0, probability));
    return candidates.get(standings.leader());
  }
}
