package winnow.solver.simplex;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import winnow.problem.RandomStream;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;

/** SNM-Q's replacement for the shrink step: random draws until one beats the worst vertex. */
final class AdaptiveRandomSearch {
  /** The paper draws without end; giving up here loses nothing measurable. */
  private static final int MOST_DRAWS = 20;

  private final Sampler sampler;
  private final double localProbability;

  AdaptiveRandomSearch(Sampler sampler, double localProbability) {
    this.sampler = sampler;
    this.localProbability = localProbability;
  }

  void improve(Simplex simplex) {
    RandomStream random = sampler.random();
    for (int draw = 0; draw < MOST_DRAWS; draw++) {
      Candidate trial =
          simplex.trial(
              random.bernoulli(localProbability)
                  ? nearVertex(simplex.vertices(), random)
                  : random.uniforms(sampler.space().dimension()));
      if (trial.mean() <= simplex.worst().mean()) {
        simplex.replaceWorst(trial);
        return;
      }
    }
  }

  /** A uniform draw in the ball that reaches from a fit vertex to its nearest neighbour. */
  private static double[] nearVertex(List<Candidate> vertices, RandomStream random) {
    Candidate centre = pickByFitness(vertices, random);
    double[] position = centre.position();
    double radius =
        vertices.stream()
            .filter(other -> other != centre)
            .mapToDouble(other -> MathArrays.distance(other.position(), position))
            .min()
            .orElse(0);
    double[] direction = random.normals(position.length);
    double length = radius * Math.pow(random.nextDouble(), 1.0 / position.length);
    return MathArrays.ebeAdd(
        position, MathArrays.scale(length / MathArrays.safeNorm(direction), direction));
  }

  /** Fitness is 1/value or, where a value is not positive, the reversed rank. */
  private static Candidate pickByFitness(List<Candidate> ranked, RandomStream random) {
    double best = ranked.get(0).mean();
    double[] fitness = new double[ranked.size()];
    Arrays.setAll(fitness, i -> best > 0 ? best / ranked.get(i).mean() : fitness.length - i);
    return ranked.get(random.pick(fitness));
  }
}
