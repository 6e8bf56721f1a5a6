package winnow.surrogate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import winnow.algebra.Dense;
import winnow.stats.Tally;

/**
 * A Bayesian generalised linear model of the mean inside a box: a quadratic with the effects of
 * choices, on the {@link LinkFunction} that fits best. Its mean and error are on that link's scale.
 */
public final class LocalRegression implements Surrogate {
  /** Of more readings than this, the latest are used. */
  private static final int MOST_READINGS = 1500;

  private static final double LEAST_WEIGHT = 0.02;
  private static final int PASSES_TO_CHOOSE = 4;
  private static final int PASSES = 7;

  /**
   * In more variables a fit is dear, so a logarithm is tried only for outputs that are never
   * negative.
   */
  private static final int MOST_FOR_EVERY_LINK = 20;

  /** A curved link must raise the log-likelihood by half of this to be preferred. */
  private static final double PLAIN_BONUS = 6;

  /** The logistic curve is nearest to the normal one when stretched by about this. */
  private static final double LOGITS_PER_DEVIATION = 1.8;

  /**
   * The priors of a chance: of its level in logits, alone and beside a guide, and of the guide's
   * stretch.
   */
  private static final double CHANCE_LEVEL = 4;

  private static final double GUIDED_LEVEL = 1.5;
  private static final double GUIDE_STRETCH = 0.3;

  /** A guide is expected to leave this share of a chance's shape unexplained. */
  private static final double LEFT_BY_A_GUIDE = 0.25;

  /**
   * However flat the readings, slopes across the box may be this large: in deviations of one
   * replication, or in logits. Curvatures may be half of that.
   */
  private static final double LEAST_SLOPE = 0.17;

  private static final double LEAST_LOGIT_SLOPE = 0.45;

  /** Interactions begin this much smaller than slopes, and may all but vanish. */
  private static final double INTERACTION = 0.15;

  private static final double LEAST_INTERACTION = 0.01;

  /** What the regression knows of the noise counts as at most so many fresh replications. */
  private static final double MOST_BORROWED_FREEDOM = 70;

  /**
   * Where and how a model is fitted.
   *
   * @param direction along which the mean is likely to change; zeros if none is known
   * @param full whether variables may interact, which takes several times as long
   */
  public record Setting(Box box, double[] direction, boolean full) {
    Setting plain() {
      return new Setting(box, direction, false);
    }
  }

  private final Box box;
  private final LinkFunction link;
  private final LocalBasis basis;
  private final boolean passFail;
  private final @Nullable LocalRegression guide;
  private final double level;
  private final FisherScoring fit;

  private LocalRegression(
      List<Reading> readings,
      Setting setting,
      LinkFunction link,
      boolean passFail,
      @Nullable LocalRegression guide) {
    box = setting.box();
    this.link = link;
    this.passFail = passFail;
    this.guide = guide;
    basis = new LocalBasis(box, readings, setting.direction(), setting.full());
    double average = readings.stream().mapToDouble(Reading::mean).average().orElseThrow();
    level = link.kind() == LinkFunction.Kind.IDENTITY ? average : 0;
    double[] offsets =
        readings.stream().mapToDouble(reading -> level + guided(reading.position())).toArray();
    double[] guesses =
        guide != null
            ? offsets
            : readings.stream()
                .mapToDouble(
                    reading ->
                        link.of(
                            passFail
                                ? (reading.mean() + 0.5) / 2
                                : (3 * reading.mean() + average) / 4))
                .toArray();
    // About how much the mean may change across the box; a constant still needs a scale.
    double spread =
        link.kind() != LinkFunction.Kind.IDENTITY
            ? 2
            : Math.max(
                2 * Tally.of(guesses).deviation(),
                Math.max(1e-6 * Math.abs(average), Math.sqrt(Math.sqrt(Dense.TINY))));
    fit =
        new FisherScoring(
            readings,
            readings.stream()
                .mapToDouble(reading -> Math.max(LEAST_WEIGHT, box.weight(reading.position())))
                .toArray(),
            readings.stream().map(reading -> row(reading.position())).toArray(double[][]::new),
            offsets,
            guesses,
            link,
            passFail,
            priors(spread),
            spread);
    fit.improve(setting.full() || passFail ? PASSES : PASSES_TO_CHOOSE);
  }

  /** Of a mean. There must be a reading. */
  public static LocalRegression ofMean(List<Reading> readings, Setting setting) {
    List<Reading> near = near(readings, setting.box());
    LocalRegression best =
        LinkFunction.possibleFor(near).stream()
            .filter(
                link ->
                    link.kind() == LinkFunction.Kind.IDENTITY
                        || link.floor() == 0
                        || setting.box().domain().dimension() <= MOST_FOR_EVERY_LINK)
            .map(link -> new LocalRegression(near, setting.plain(), link, false, null))
            .min(
                Comparator.comparingDouble(
                    model ->
                        model.fit.deviance()
                            + (model.link.kind() == LinkFunction.Kind.IDENTITY ? 0 : PLAIN_BONUS)))
            .orElseThrow();
    return setting.full() ? new LocalRegression(near, setting, best.link, false, null) : best;
  }

  /**
   * Of the chance of an event, from readings of 1 and 0.
   *
   * @param guide the mean of a number that is positive just when the event happens. Each
   *     replication says more of that than of the event, so it gives the shape, which the events
   *     then correct.
   */
  public static LocalRegression ofChance(
      List<Reading> readings, Setting setting, @Nullable LocalRegression guide) {
    return new LocalRegression(
        near(readings, setting.box()), setting, LinkFunction.CHANCE, true, guide);
  }

  @Override
  public LinkFunction link() {
    return link;
  }

  @Override
  public double mean(double[] position) {
    return level + guided(position) + Dense.dot(row(position), fit.coefficients);
  }

  @Override
  public double error(double[] position) {
    double variance = fit.posterior.inverseForm(row(position));
    if (guide != null) {
      variance += Math.pow(guideSlope(guide, position) * guide.error(position), 2);
    }
    for (int t = 0, unseen = (int) basis.unseen(position); unseen > 0 && t < basis.size(); t++) {
      if (basis.group(t) == LocalBasis.Group.CHOICES) {
        return Math.sqrt(variance + unseen * fit.variances[t]);
      }
    }
    return Math.sqrt(variance);
  }

  @Override
  public double[] gradient(double[] position) {
    double[] gradient = basis.gradient(fit.coefficients, position);
    if (guide != null) {
      Dense.add(gradient, guideSlope(guide, position), guide.gradient(position));
    }
    return gradient;
  }

  @Override
  public double[] varianceGradient(double[] position) {
    double[] gradient =
        basis.gradient(MathArrays.scale(2, fit.posterior.solve(row(position))), position);
    if (guide != null) {
      Dense.add(
          gradient, Math.pow(guideSlope(guide, position), 2), guide.varianceGradient(position));
    }
    return gradient;
  }

  /** The standard deviation of one replication around a mean, with whatever the model misses. */
  @Override
  public double noise(double linked) {
    return Math.sqrt(fit.dispersion * link.variance(linked)) / link.slope(linked);
  }

  @Override
  public double misfitShare() {
    return passFail ? 0 : Math.max(0, 1 - fit.pureDispersion / fit.dispersion);
  }

  @Override
  public Surrogate correctedBy(List<Reading> fresh) {
    if (fresh.isEmpty()) {
      return this;
    }
    // Skewed outputs that come out low also scatter little, so the fresh ones are not trusted
    // alone.
    double freedom = Math.min(fit.pureFreedom, MOST_BORROWED_FREEDOM);
    double squares = freedom * fit.pureDispersion;
    for (Reading reading : fresh) {
      squares += reading.squares() / link.variance(mean(reading.position()));
      freedom += reading.count() - 1;
    }
    boolean exact =
        fresh.stream()
            .allMatch(
                reading ->
                    reading.count() > 1
                        && reading.squares() == 0
                        && reading.mean() != Math.rint(reading.mean()));
    return new ResidualKriging(this, box, fresh, passFail ? 1 : exact ? 0 : squares / freedom);
  }

  /** Failing any inside the box, the nearest. */
  private static List<Reading> near(List<Reading> readings, Box box) {
    double least =
        LEAST_WEIGHT
            * readings.stream()
                .mapToDouble(reading -> box.weight(reading.position()))
                .max()
                .orElseThrow();
    List<Reading> near =
        readings.stream().filter(reading -> box.weight(reading.position()) >= least).toList();
    return near.subList(Math.max(0, near.size() - MOST_READINGS), near.size());
  }

  private List<FisherScoring.Prior> priors(double spread) {
    List<FisherScoring.Prior> priors = new ArrayList<>();
    double share = guide == null ? 1 : LEFT_BY_A_GUIDE;
    double slope = share * spread;
    double least = share * (passFail ? LEAST_LOGIT_SLOPE : LEAST_SLOPE);
    for (int t = 0; t < basis.size(); t++) {
      LocalBasis.Group group = basis.group(t);
      int id = group.ordinal();
      priors.add(
          switch (group) {
            case LEVEL ->
                new FisherScoring.Prior(
                    -1, !passFail ? 10 * spread : guide == null ? CHANCE_LEVEL : GUIDED_LEVEL, 0);
            case TREND, BOWL -> new FisherScoring.Prior(-1, slope, 0);
            case LINEAR, CHOICES -> new FisherScoring.Prior(id, slope, least);
            case SQUARES -> new FisherScoring.Prior(id, slope / 2, least / 2);
            case CROSSED, CHOICE_SLOPES ->
                new FisherScoring.Prior(id, INTERACTION * slope, LEAST_INTERACTION);
          });
    }
    if (guide != null) {
      priors.add(new FisherScoring.Prior(-1, GUIDE_STRETCH, 0));
    }
    return priors;
  }

  private double[] row(double[] position) {
    double[] row = basis.row(position, guide == null ? 0 : 1);
    if (guide != null) {
      row[basis.size()] = guided(position);
    }
    return row;
  }

  /** The logit that the guide suggests; 0 without one. */
  private double guided(double[] position) {
    return guide == null ? 0 : guide.logitOfPositive(guide.mean(position));
  }

  /** The change of this model's mean with the guide's. */
  private double guideSlope(LocalRegression known, double[] position) {
    double at = known.mean(position);
    double step = 1e-3 * Math.min(1, known.noise(at)) + 1e3 * Math.ulp(at);
    return (1 + fit.coefficients[basis.size()])
        * (known.logitOfPositive(at + step) - known.logitOfPositive(at - step))
        / (2 * step);
  }

  private double logitOfPositive(double linked) {
    return LOGITS_PER_DEVIATION
        * link.mean(linked)
        / Math.sqrt(fit.dispersion * link.variance(linked));
  }
}
