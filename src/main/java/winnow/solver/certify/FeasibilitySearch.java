package winnow.solver.certify;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import winnow.problem.RandomStream;
import winnow.sampling.Bound;
import winnow.sampling.Sampler;
import winnow.sampling.Visit;
import winnow.solver.goal.VisitLog;
import winnow.solver.model.Optimum;
import winnow.solver.model.OutputModels;
import winnow.surrogate.Box;

/**
 * Until some point is believed to meet the limits, sends the trust region to where one is
 * likeliest.
 */
final class FeasibilitySearch {
  private static final int DRAWS = 200;
  private static final double RADIUS = 0.35;

  /** A point that breaks a limit by more standard errors than this is not worth a look. */
  private static final double HOPELESS = 3;

  private final Sampler sampler;
  private final VisitLog log;
  private boolean found;
  private int guesses;

  FeasibilitySearch(Sampler sampler, VisitLog log) {
    this.sampler = sampler;
    this.log = log;
  }

  /** Whether it has moved the region, given the optimum there and whether there is still time. */
  boolean leadsAway(
      TrustRegion region, Optimum optimum, boolean inTime, Function<Box, OutputModels> fit) {
    found |= optimum.isFeasible();
    if (found || !inTime) {
      return false;
    }
    OutputModels models = fit.apply(Box.whole(region.box().domain()));
    RandomStream random = sampler.random();
    int n = sampler.space().dimension();
    // A limit that matters has a cost, so it is usually met where the objective is worst.
    double[] dearest = corner(models.objectives().get(0).gradient(region.centre()));
    ToDoubleFunction<double[]> doubt =
        position ->
            models.limits().stream()
                .mapToDouble(limit -> limit.mean(position) / limit.error(position))
                .max()
                .orElseThrow();
    boolean blind = isBlind();
    Stream<double[]> tried =
        blind
            ? Stream.of(guesses++ % 2 == 0 ? dearest : corner(random.normals(n)))
            : Stream.concat(
                Stream.of(dearest), Stream.generate(() -> random.uniforms(n)).limit(DRAWS));
    double[] likeliest =
        tried
            .map(position -> sampler.space().snap(sampler.space().repair(position)))
            .min(Comparator.comparingDouble(doubt))
            .orElseThrow();
    if (!blind && doubt.applyAsDouble(likeliest) > HOPELESS) {
      return false;
    }
    sampler.progress().explain("Looking for any point that meets the limits");
    region.moveTo(likeliest);
    region.resize(RADIUS);
    return true;
  }

  /** Whether some limit has been broken by the same amount everywhere, which shows no way. */
  private boolean isBlind() {
    List<Bound> bounds = sampler.task().bounds();
    List<Visit> visits = log.visits();
    return IntStream.range(0, bounds.size())
        .anyMatch(
            j ->
                bounds.get(j).excess(visits.get(0).limits().get(j).mean()) > 0
                    && visits.stream()
                        .allMatch(
                            visit ->
                                visit.nearness().get(j).mean()
                                    == visits.get(0).nearness().get(j).mean()));
  }

  /** Near the corner that some signs point to. */
  private static double[] corner(double[] signs) {
    return Arrays.stream(signs).map(sign -> sign > 0 ? 1 - RADIUS / 4 : RADIUS / 4).toArray();
  }
}
