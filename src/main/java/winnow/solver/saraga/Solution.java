package winnow.solver.saraga;

import java.util.Comparator;
import winnow.sampling.Candidate;

/** A point that has been tried, with its trials and passes as last counted. */
final class Solution {
  /** The highest pass rate first, then the most trials, then the newest. */
  static final Comparator<Solution> BEST_FIRST =
      (a, b) -> {
        int order = Double.compare(b.rate(), a.rate());
        order = order == 0 ? Long.compare(b.trials, a.trials) : order;
        return order == 0 ? Long.compare(b.number, a.number) : order;
      };

  final Candidate candidate;
  final long number;

  /** The trials that had been made in all when it was stored. */
  final long born;

  long trials;
  long passes;

  Solution(Candidate candidate, long number, long born) {
    this.candidate = candidate;
    this.number = number;
    this.born = born;
  }

  double rate() {
    return trials == 0 ? 0 : (double) passes / (double) trials;
  }

  double error() {
    return trials == 0 ? 0 : Math.sqrt(rate() * (1 - rate()) / (double) trials);
  }

  /** The sampler minimises, so its observation is 1 for a failure. */
  void recount() {
    trials = candidate.count();
    passes = Math.round((1 - candidate.mean()) * (double) trials);
  }
}
