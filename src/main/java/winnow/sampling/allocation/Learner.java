package winnow.sampling.allocation;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import winnow.problem.RandomStream;

/**
 * The reinforcement learning of Piperagkas et al. (2012): candidates whose replications raise the
 * probability of correct selection become likelier to get more.
 */
final class Learner {
  private static final double RATE = 2;
  private static final double TEMPERATURE = 0.02;
  private static final double DECAY = 0.002;
  private static final double MEMORY = 0.7;
  private static final int MOST_IDLE_ROUNDS = 100;

  private final double[] weights;
  private final double[] chances;
  private double baseline;
  private int visited = -1;

  Learner(int size, double reward) {
    weights = new double[size];
    Arrays.fill(weights, 1.0 / size);
    chances = weights.clone();
    baseline = reward;
  }

  double[] chances() {
    return chances;
  }

  /** Roulette wheel: draws a candidate by its chance. */
  int spin(RandomStream random) {
    visited = random.pick(chances);
    return visited;
  }

  /**
   * Independent decisions: visits candidates in turn until one takes its chance. Idle visits teach
   * too.
   */
  int visit(RandomStream random, double reward) {
    for (int idle = 0; ; idle++) {
      visited = (visited + 1) % weights.length;
      if (random.bernoulli(chances[visited]) || idle == MOST_IDLE_ROUNDS * weights.length) {
        return visited;
      }
      learn(visited, reward);
    }
  }

  /** The paper's equation 12, then a softmax. */
  void learn(int chosen, double reward) {
    double step = RATE / TEMPERATURE * (reward - baseline) * chances[chosen];
    baseline = MEMORY * baseline + (1 - MEMORY) * reward;
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < weights.length; i++) {
      weights[i] += step * ((i == chosen ? 1 : 0) - chances[i]) - DECAY * weights[i];
      largest = Math.max(largest, weights[i]);
    }
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      chances[i] = Math.exp((weights[i] - largest) / TEMPERATURE);
      total += chances[i];
    }
    MathArrays.scaleInPlace(1 / total, chances);
  }
}
