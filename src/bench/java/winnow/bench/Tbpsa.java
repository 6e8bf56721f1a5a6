package winnow.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import winnow.problem.RandomStream;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.solver.Solver;
import winnow.stats.Tally;

/**
 * A stand-in for Nevergrad's TBPSA, written from the published method (Hellwig and Beyer's pcCMSA
 * with one step size): a self-adaptive evolution strategy that doubles its population when it
 * stalls.
 */
final class Tbpsa implements Solver {
  private record Individual(double[] position, double step, double value) {}

  @Override
  public void search(Sampler sampler) {
    int n = sampler.space().dimension();
    RandomStream random = sampler.random();
    double[] centre = sampler.space().start();
    double step = 1.0 / 6;
    int parents = n;
    List<Double> history = new ArrayList<>();
    while (sampler.hasBudget()) {
      List<Individual> generation = new ArrayList<>();
      for (int k = 0; k < 4 * parents; k++) {
        double own = step * Math.exp(random.nextGaussian() / Math.sqrt(n));
        Candidate child =
            sampler.candidate(MathArrays.ebeAdd(centre, MathArrays.scale(own, random.normals(n))));
        generation.add(
            new Individual(
                child.position(), own, sampler.observe(child, 1, Purpose.NEW_POINTS)[0]));
      }
      generation.forEach(individual -> history.add(individual.value()));
      List<Individual> best =
          generation.stream()
              .sorted(Comparator.comparingDouble(Individual::value))
              .limit(parents)
              .toList();
      centre =
          IntStream.range(0, n)
              .mapToDouble(
                  i ->
                      best.stream()
                          .mapToDouble(individual -> individual.position()[i])
                          .average()
                          .orElseThrow())
              .toArray();
      step =
          Math.min(
              1,
              Math.exp(
                  best.stream()
                      .mapToDouble(individual -> Math.log(individual.step()))
                      .average()
                      .orElseThrow()));
      sampler.progress().recommend(sampler.candidate(centre), best.get(0).value());
      if (history.size() >= 20 * parents) {
        parents =
            isImproving(history, 4 * parents) ? Math.max(n, (int) (0.84 * parents)) : 2 * parents;
        history.clear();
      }
    }
  }

  private static boolean isImproving(List<Double> history, int count) {
    Tally first = Tally.of(history.stream().limit(count).mapToDouble(value -> value).toArray());
    Tally last =
        Tally.of(
            history.stream().skip(history.size() - count).mapToDouble(value -> value).toArray());
    return first.mean() - last.mean() > 2 * Math.hypot(first.standardError(), last.standardError());
  }
}
