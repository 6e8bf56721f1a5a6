package winnow.solver.auto.racing;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import winnow.sampling.Candidate;
import winnow.sampling.Layout;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.sampling.Scenarios;
import winnow.sampling.Visit;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Lead;
import winnow.stats.Tally;
import winnow.surrogate.Reading;

/**
 * Picks the best of some candidates by successive halving (Karnin, Koren and Somekh, 2013), on
 * shared scenarios where there are any.
 */
public final class SuccessiveHalving {
  private static final int LARGEST_REQUEST = 50_000;

  private SuccessiveHalving() {}

  /** The winner among some leads. */
  public static Lead best(Sampler sampler, Evidence evidence, List<Lead> leads, long budget) {
    return leads.get(
        winner(
            sampler,
            evidence,
            leads.stream().map(lead -> sampler.candidate(lead.position())).toList(),
            budget));
  }

  /**
   * Spends at most {@code budget} observations, and returns the index of the winner. Ties go to the
   * earlier.
   */
  static int winner(Sampler sampler, Evidence evidence, List<Candidate> entered, long budget) {
    Set<Object> points = new HashSet<>();
    List<Integer> field =
        IntStream.range(0, entered.size())
            .filter(i -> points.add(entered.get(i).identity()))
            .boxed()
            .toList();
    List<Tally> tallies = entered.stream().map(candidate -> new Tally()).toList();
    long left = Math.min(budget, sampler.remaining());
    int places = field.size();
    for (int rounds = Integer.SIZE - Integer.numberOfLeadingZeros(places - 1);
        rounds > 0 && left >= field.size();
        rounds--) {
      long each = Math.max(1, left / rounds / field.size());
      List<Candidate> runners = field.stream().map(entered::get).toList();
      sampler.progress().show(runners, Layout.POPULATION);
      for (long done = 0; done < each; done += Math.max(1, LARGEST_REQUEST / field.size())) {
        Scenarios scenarios =
            sampler.newScenarios(
                (int) Math.min(each - done, Math.max(1, LARGEST_REQUEST / field.size())));
        List<Visit> visits =
            evidence.log().visitsOf(() -> sampler.observe(runners, scenarios, Purpose.SELECTION));
        for (int k = 0; k < visits.size(); k++) {
          if (visits.get(k).worked()) {
            Reading loss = evidence.goal().losses(visits.get(k)).get(0);
            tallies.get(field.get(k)).add(loss.mean(), loss.count());
          }
        }
      }
      left -= each * field.size();
      places = (places + 1) / 2;
      field = evidence.goal().rank(entered, tallies, field).stream().limit(places).toList();
      sampler.progress().recommend(entered.get(field.get(0)), tallies.get(field.get(0)).mean());
    }
    return field.get(0);
  }
}
