package winnow.solver.auto.bayes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import winnow.sampling.Bound;
import winnow.sampling.Sampler;
import winnow.sampling.Visit;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.goal.Noise;
import winnow.solver.model.LimitModel;
import winnow.solver.model.OutputModels;
import winnow.surrogate.Box;
import winnow.surrogate.Domain;
import winnow.surrogate.GaussianProcess;
import winnow.surrogate.LocalRegression;
import winnow.surrogate.Surrogate;

/**
 * Keeps a model of each statistic that the goal reads up to date: {@link NestedModels} of the loss
 * and of each limit at stake. A chance has a logistic regression instead, which knows how little
 * one event says.
 */
final class OutputProcesses {
  private static final int MOST_FOR_THOROUGH_FITS = 300;

  /** Fits of more readings change less, and cost far more. Each limit gets a third of this. */
  private static final int THOROUGH_READINGS = 180;

  /** In the model's scales. Further from a point, its mean is a guess. */
  private static final double REACH = 0.7;

  /** A chance is fitted again when the visits have grown by this factor. */
  private static final double REFIT_GROWTH = 1.05;

  /** A chance is corrected at up to so many points that have so many replications. */
  private static final int MOST_CORRECTIONS = 12;

  private static final int OFTEN = 20;

  private final Sampler sampler;
  private final Evidence evidence;
  private final Domain domain;
  private final NestedModels.Care care;
  private final List<NestedModels> objectives;
  private final Map<Integer, NestedModels> limits = new TreeMap<>();
  private final Map<Integer, LimitModel> chances = new TreeMap<>();
  private NestedModels loss;
  private boolean inRatios;
  private int chancesFittedTo;

  OutputProcesses(Sampler sampler, Evidence evidence) {
    this.sampler = sampler;
    this.evidence = evidence;
    domain = Domain.of(sampler.space().dimension(), sampler.space()::isChoice);
    care =
        sampler.budget() <= MOST_FOR_THOROUGH_FITS
            ? NestedModels.Care.THOROUGH
            : NestedModels.Care.QUICK;
    loss = new NestedModels(domain, evidence.readings(), care, THOROUGH_READINGS);
    objectives =
        IntStream.range(0, sampler.task().objectives().size())
            .mapToObj(
                k ->
                    new NestedModels(
                        domain,
                        evidence.readings(visit -> visit.objectives().get(k)),
                        NestedModels.Care.WIDE,
                        0))
            .toList();
  }

  NestedModels loss() {
    return loss;
  }

  List<GaussianProcess> objectives() {
    return objectives.stream().map(NestedModels::wide).toList();
  }

  /** Takes in the new evidence on the loss and the limits, around the best place. */
  void update(double[] best) {
    if (!inRatios && evidence.isShared() && ScenarioSizes.areUnequal(evidence.readings())) {
      inRatios = true;
      loss =
          new NestedModels(
              domain,
              evidence.readings(
                  visit -> ScenarioSizes.logarithm(evidence.goal().losses(visit).get(0))),
              care,
              THOROUGH_READINGS);
    }
    if (inRatios && evidence.readings().stream().anyMatch(reading -> reading.mean() <= 0)) {
      inRatios = false;
      loss = new NestedModels(domain, evidence.readings(), care, THOROUGH_READINGS);
    }
    loss.update(best, evidence.log().noise() == Noise.PRESENT, false);
    updateLimits(best);
  }

  /** The models of both objectives and of the limits, with the new evidence. */
  OutputModels ofBoth(double[] centre, boolean refit) {
    objectives.forEach(
        objective -> objective.update(centre, evidence.log().noise() == Noise.PRESENT, refit));
    updateLimits(centre);
    return models(List.copyOf(objectives()), objectives.get(0).wide(), position -> true);
  }

  /** For the ground around the best place. */
  OutputModels near() {
    return models(List.of(inOwnUnits(loss.trusted())), loss.trusted(), loss::covers);
  }

  /** For the whole box. */
  OutputModels wide() {
    return models(List.of(inOwnUnits(loss.wide())), loss.wide(), position -> true);
  }

  private Surrogate inOwnUnits(GaussianProcess process) {
    return inRatios ? ScenarioSizes.ofLogarithms(process) : process;
  }

  private void updateLimits(double[] best) {
    List<Visit> visits = evidence.log().visits();
    boolean due = visits.size() >= REFIT_GROWTH * chancesFittedTo;
    chancesFittedTo = due ? visits.size() : chancesFittedTo;
    for (int j : evidence.log().limitsAtStake().toArray()) {
      Bound bound = sampler.task().bounds().get(j);
      if (!LimitModel.isChance(bound, evidence.readings(visit -> visit.limits().get(j)))) {
        chances.remove(j);
        limits
            .computeIfAbsent(
                j,
                key ->
                    new NestedModels(
                        domain.forCrossing(),
                        evidence.readings(visit -> visit.limits().get(j).scaled(1, -bound.value())),
                        evidence.goal().seeksFront() ? NestedModels.Care.WIDE : care,
                        THOROUGH_READINGS / 3))
            .update(best, false, false);
      } else if (due || !chances.containsKey(j)) {
        Box box =
            Box.holding(
                domain, visits.stream().skip(visits.size() / 2).map(Visit::position).toList());
        chances.put(
            j,
            LimitModel.fit(
                j, bound, visits, new LocalRegression.Setting(box, new double[best.length], true)));
      }
    }
  }

  private OutputModels models(
      List<Surrogate> losses, GaussianProcess metric, Predicate<double[]> covers) {
    Map<Integer, LimitModel> all = new TreeMap<>();
    // A regression cannot follow every step, so points that were tried often speak for themselves.
    List<Visit> often =
        evidence.log().visits().stream()
            .flatMap(visit -> visit.candidate().pooled().stream())
            .filter(visit -> visit.limits().stream().anyMatch(reading -> reading.count() >= OFTEN))
            .distinct()
            .sorted(Comparator.comparingInt(visit -> -visit.objective().count()))
            .limit(MOST_CORRECTIONS)
            .toList();
    chances.forEach((j, regression) -> all.put(j, regression.correctedByVisits(often)));
    limits.forEach(
        (j, nested) ->
            all.put(
                j,
                LimitModel.ofDifference(
                    j,
                    sampler.task().bounds().get(j),
                    nested.aroundZero(),
                    nested.wide().readings())));
    double[] scales = new double[domain.dimension()];
    // A loss that is flat along a variable must not hide how fast a limit changes there.
    Arrays.setAll(
        scales,
        k ->
            limits.values().stream()
                .mapToDouble(nested -> nested.wide().scale(k))
                .reduce(metric.scale(k), Math::min));
    return new OutputModels(
        losses,
        List.copyOf(all.values()),
        new OutputModels.Region(
            Box.whole(domain),
            covers.and(position -> !sampler.space().isLikelyToFail(position)),
            scales,
            REACH,
            0),
        0);
  }
}
