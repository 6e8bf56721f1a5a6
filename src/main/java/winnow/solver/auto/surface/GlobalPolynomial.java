package winnow.solver.auto.surface;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import winnow.algebra.Dense;
import winnow.algebra.Ellipsoid;
import winnow.sampling.Sampler;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Experiment;
import winnow.solver.auto.strategy.Lead;
import winnow.solver.auto.strategy.Strategy;
import winnow.solver.model.DampedNewton;
import winnow.stats.Quantiles;
import winnow.surrogate.Block;
import winnow.surrogate.Polynomial;
import winnow.surrogate.PolynomialBasis;

/**
 * One quadratic or quartic through everything observed. Where that leaves nothing but noise, its
 * minimum beats any local method. It costs no budget.
 */
public final class GlobalPolynomial implements Strategy {
  /** A quartic in up to five variables; more take too long. */
  private static final int MOST_QUARTIC_TERMS = 220;

  private static final int POINTS_PER_QUARTIC_TERM = 4;

  /**
   * A quadratic is shrunk towards a round bowl, and so needs fewer points than it has terms in many
   * variables.
   */
  private static final double POINTS_PER_TERM = 1.5;

  private static final int MOST_POINTS_PER_VARIABLE = 12;

  /** The signal is the span between these quantiles of the first values, which lie furthest out. */
  private static final double[] SPAN = {0.1, 0.98};

  private static final int FIRST_VALUES = 500;

  /** The signal must be so many times the noise, or a quadratic would seem to fit any bowl. */
  private static final double LEAST_SIGNAL = 15;

  /** A quartic follows any smooth bowl to about a hundredth, and still misplaces its minimum. */
  private static final double LEAST_QUARTIC_SIGNAL = 100;

  /** As a multiple of the noise, besides some standard errors that chance adds. */
  private static final double MISFIT_ALLOWED = 1.15;

  private static final double BY_CHANCE = 4;

  /** The misfit is judged in each of so many stretches of the search. */
  private static final int PARTS = 4;

  /**
   * The earliest points lie furthest out, and are the first to show a misfit. So few get more
   * leeway.
   */
  private static final double EARLY_SHARE = 0.05;

  private static final double EARLY_POINTS = 20;
  private static final double EARLY_LEEWAY = 1.3;

  /** As a normal score. An exact polynomial fails about one time in twenty. */
  private static final double SIGNIFICANT_SLOPE = 2.3;

  /** The squared radius of a region of about the size of the box. */
  private static final double BOX = 0.1;

  private final Set<Lead.State> after;

  /** It is tried when the lead is in one of some states. */
  public GlobalPolynomial(Lead.State first, Lead.State... more) {
    after = EnumSet.of(first, more);
  }

  @Override
  public boolean suits(Evidence evidence) {
    return evidence.situation().ordered() > 0
        && !evidence.isShared()
        && evidence.lead().noise() > 0
        && after.contains(evidence.lead().state());
  }

  @Override
  public void run(Sampler sampler, Evidence evidence) {
    Experiment experiment = Experiment.of(sampler, evidence);
    Lead lead = evidence.lead();
    List<Block> blocks = experiment.blocks(lead.position(), Integer.MAX_VALUE);
    double[] values =
        blocks.stream().flatMapToDouble(block -> Arrays.stream(block.values())).toArray();
    if (values.length == 0) {
      return;
    }
    double[] first = Arrays.copyOf(values, Math.min(FIRST_VALUES, values.length));
    double signal = (Quantiles.of(first, SPAN[1]) - Quantiles.of(first, SPAN[0])) / lead.noise();
    Ellipsoid box =
        new Ellipsoid(
            experiment.space.part(lead.position()), Dense.identity(experiment.dimension(), BOX));
    for (int degree = 2;
        degree <= 4
            && signal > (degree == 2 ? LEAST_SIGNAL : LEAST_QUARTIC_SIGNAL)
            && isDetermined(experiment.dimension(), degree, values.length);
        degree += 2) {
      Polynomial model = new Polynomial(blocks, box, degree, experiment.mayClip());
      if (leavesOnlyNoise(model, lead.noise(), values.length)) {
        double[] lowest =
            DampedNewton.minimum(model, List.of(), experiment.space, lead.position(), box);
        if (model.slopeLeftAround(lowest) < SIGNIFICANT_SLOPE
            && !evidence.goal().binds(experiment.space.with(lead.position(), lowest))) {
          evidence.follow(
              lead.at(
                  experiment.space.with(lead.position(), lowest),
                  lead.level(),
                  Lead.State.EXPLAINED));
          return;
        }
      }
    }
  }

  private static boolean isDetermined(int dimension, int degree, int points) {
    double terms = PolynomialBasis.size(dimension, degree);
    return degree == 2
        ? points > Math.min(POINTS_PER_TERM * terms, MOST_POINTS_PER_VARIABLE * dimension)
        : terms < Math.min(MOST_QUARTIC_TERMS, points / POINTS_PER_QUARTIC_TERM);
  }

  private static boolean leavesOnlyNoise(Polynomial model, double noise, int points) {
    double allowed = noise * (MISFIT_ALLOWED + BY_CHANCE / Math.sqrt(points));
    return model.scatter(0, Math.min(1, EARLY_SHARE + EARLY_POINTS / (points + EARLY_POINTS)))
            < EARLY_LEEWAY * allowed
        && IntStream.range(0, PARTS)
            .allMatch(part -> model.scatter((double) part / PARTS, (part + 1.0) / PARTS) < allowed);
  }
}
