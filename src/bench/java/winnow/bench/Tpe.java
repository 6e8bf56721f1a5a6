package winnow.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import winnow.problem.RandomStream;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.solver.Solver;
import winnow.stats.Tally;

/**
 * A stand-in for Optuna's default sampler: the tree-structured Parzen estimator (Bergstra and
 * others, 2011), a variable at a time, with Optuna's documented sizes. It answers with its best
 * trial.
 */
final class Tpe implements Solver {
  private static final int FIRST_TRIALS = 10;
  private static final int DRAWS = 24;
  private static final double GOOD_SHARE = 0.1;
  private static final int MOST_GOOD = 25;

  /** A larger budget is spent as this many trials of several replications, as its users do. */
  private static final int MOST_TRIALS = 200;

  private record Trial(Candidate candidate, double value) {}

  @Override
  public void search(Sampler sampler) {
    int each = (int) Math.max(1, sampler.budget() / MOST_TRIALS);
    List<Trial> trials = new ArrayList<>();
    while (sampler.hasBudget()) {
      double[] position = sampler.scatter();
      if (trials.size() >= FIRST_TRIALS) {
        int good = (int) Math.min(MOST_GOOD, Math.ceil(GOOD_SHARE * trials.size()));
        Arrays.setAll(
            position,
            i ->
                draw(
                    sampler,
                    i,
                    along(trials.subList(0, good), i),
                    along(trials.subList(good, trials.size()), i)));
      }
      Candidate candidate = sampler.candidate(sampler.space().snap(position));
      trials.add(
          new Trial(
              candidate, Tally.of(sampler.observe(candidate, each, Purpose.NEW_POINTS)).mean()));
      trials.sort(Comparator.comparingDouble(Trial::value));
      sampler.progress().recommend(trials.get(0).candidate(), trials.get(0).value());
    }
  }

  private static double[] along(List<Trial> trials, int coordinate) {
    return trials.stream()
        .mapToDouble(trial -> trial.candidate().position()[coordinate])
        .sorted()
        .toArray();
  }

  private static double draw(Sampler sampler, int coordinate, double[] good, double[] bad) {
    RandomStream random = sampler.random();
    long values = sampler.space().isChoice(coordinate) ? sampler.space().levels(coordinate) : 0;
    double best = 0.5;
    double highest = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      int k = random.nextInt(good.length + 1);
      double at =
          k == good.length
              ? random.nextDouble()
              : good[k] + (values > 0 ? 0 : width(good, k) * random.nextGaussian());
      double ratio = at < 0 || at > 1 ? 0 : density(good, at, values) / density(bad, at, values);
      if (ratio > highest) {
        highest = ratio;
        best = at;
      }
    }
    return best;
  }

  private static double density(double[] sorted, double at, long values) {
    double sum = 1;
    for (int k = 0; k < sorted.length; k++) {
      double width = width(sorted, k);
      sum +=
          values > 0
              ? ((long) (at * values) == (long) (sorted[k] * values) ? values : 0)
              : Math.exp(-Math.pow((at - sorted[k]) / width, 2) / 2)
                  / width
                  / Math.sqrt(2 * Math.PI);
    }
    return sum / (sorted.length + 1);
  }

  /** The larger gap to a neighbour, but no less than an even spread would leave. */
  private static double width(double[] sorted, int k) {
    double gap =
        Math.max(
            k > 0 ? sorted[k] - sorted[k - 1] : 0,
            k + 1 < sorted.length ? sorted[k + 1] - sorted[k] : 0);
    return Math.max(gap, 1.0 / Math.min(100, sorted.length + 2));
  }
}
