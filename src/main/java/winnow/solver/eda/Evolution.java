package winnow.solver.eda;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import winnow.problem.Settings;
import winnow.sampling.Candidate;
import winnow.sampling.Layout;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.sampling.Scenarios;
import winnow.solver.Positions;
import winnow.stats.LocationEstimator;

/** The generations of the paper's Algorithm 7. */
final class Evolution {
  private static final double UNIFORM_DEVIATION = Math.sqrt(1.0 / 12);

  /** A compromise, measured on LANDS, KANDW3 and PROD-MIX. */
  private static final double NARROWING_TO_FULL_SAMPLE = 20;

  /** A candidate and the estimate that ranks it, which rests on {@code weight} observations. */
  record Individual(Candidate candidate, double estimate, long weight) {}

  private final Sampler sampler;
  private final Settings settings;
  private final LocationEstimator estimator;
  private final SampleSize sampleSize;
  private final boolean noisy;
  private final int size;
  private final int selectedCount;
  private List<Individual> selected = List.of();
  private double[] deviations;

  Evolution(Sampler sampler, Settings settings, int size, SampleSize sampleSize, boolean noisy) {
    this.sampler = sampler;
    this.settings = settings;
    this.size = size;
    this.sampleSize = sampleSize;
    this.noisy = noisy;
    estimator = noisy ? settings.get(Eda.ESTIMATOR) : LocationEstimator.MEAN;
    selectedCount = (int) Math.max(2, Math.round(settings.get(Eda.SELECTED) * size));
    deviations = new double[sampler.space().dimension()];
  }

  void run() {
    sampler.progress().explain("Estimating the first population");
    Scenarios sample = sampler.newScenarios(sampleSize.first());
    select(estimate(sampler.firstPopulation(size), sample, Purpose.NEW_POINTS));
    while (sampler.hasBudget()) {
      sampler.progress().explain("Drawing a generation from a model of the best");
      GaussianModel model = fitModel();
      sample = noisy ? sampler.newScenarios(sampleSize.at(progress())) : sample;
      List<Individual> population = new ArrayList<>(noisy ? resample(selected, sample) : selected);
      population.addAll(estimate(offspring(model), sample, Purpose.NEW_POINTS));
      select(settings.get(Eda.LOCAL_SEARCH) ? localSearch(population, sample) : population);
    }
  }

  /** The best of the last whole generation, best first; empty if there was none. */
  List<Candidate> selected() {
    return selected.stream().map(Individual::candidate).toList();
  }

  /** The spread of the selected set along a coordinate. */
  double deviation(int coordinate) {
    return deviations[coordinate];
  }

  /**
   * How far the sample has grown. Shared scenarios give clear winners however few they are, so the
   * model would close in on what suits the first few, and never leave it. There the sample also
   * grows as the model narrows.
   */
  private double progress() {
    if (!sampler.task().sharesScenarios()) {
      return sampler.spentShare();
    }
    double width = Arrays.stream(deviations).max().orElse(0);
    double narrowing = Math.log(UNIFORM_DEVIATION / width) / Math.log(NARROWING_TO_FULL_SAMPLE);
    return Math.min(1, Math.max(sampler.spentShare(), narrowing));
  }

  private void select(List<Individual> population) {
    List<Individual> ranked =
        population.stream().sorted(Comparator.comparingDouble(Individual::estimate)).toList();
    selected = ranked.subList(0, selectedCount);
    sampler.progress().show(ranked.stream().map(Individual::candidate).toList(), Layout.POPULATION);
    // The centre is never simulated. A typical survivor stands for it, as the best one is the
    // luckiest.
    Individual standIn = selected.get(noisy ? selectedCount / 2 : 0);
    sampler
        .progress()
        .recommend(
            noisy ? sampler.candidate(Positions.centroid(selected())) : standIn.candidate(),
            standIn.estimate());
  }

  private GaussianModel fitModel() {
    GaussianModel model =
        new GaussianModel(
            selected(),
            settings.get(Eda.THRESHOLD),
            settings.get(Eda.SUBSPACE),
            settings.get(Eda.EEDA),
            sampler.random());
    deviations =
        IntStream.range(0, sampler.space().dimension()).mapToDouble(model::deviation).toArray();
    return model;
  }

  private List<Candidate> offspring(GaussianModel model) {
    return Stream.generate(() -> sampler.candidate(model.sample(sampler.random())))
        .limit(size - selectedCount)
        .toList();
  }

  /** Estimates on shared scenarios compare only with each other, so they replace the old ones. */
  private List<Individual> resample(List<Individual> survivors, Scenarios sample) {
    List<Individual> fresh = estimate(selected(), sample, Purpose.RESAMPLING);
    if (sampler.task().sharesScenarios()) {
      return fresh;
    }
    return IntStream.range(0, fresh.size())
        .mapToObj(i -> pool(survivors.get(i), fresh.get(i)))
        .toList();
  }

  private static Individual pool(Individual old, Individual fresh) {
    long weight = old.weight() + fresh.weight();
    double share = (double) fresh.weight() / (double) weight;
    return new Individual(
        old.candidate(), old.estimate() + share * (fresh.estimate() - old.estimate()), weight);
  }

  /** Each individual tries a step along one coordinate, and keeps it if it looks better. */
  private List<Individual> localSearch(List<Individual> population, Scenarios sample) {
    List<Candidate> neighbours = new ArrayList<>();
    for (Individual individual : population) {
      double[] position = individual.candidate().position().clone();
      int coordinate = sampler.random().nextInt(position.length);
      position[coordinate] += deviations[coordinate] * sampler.random().nextGaussian();
      neighbours.add(sampler.candidate(position));
    }
    List<Individual> tried = estimate(neighbours, sample, Purpose.NEW_POINTS);
    return IntStream.range(0, tried.size())
        .mapToObj(
            i ->
                tried.get(i).estimate() < population.get(i).estimate()
                    ? tried.get(i)
                    : population.get(i))
        .toList();
  }

  private List<Individual> estimate(List<Candidate> candidates, Scenarios sample, Purpose purpose) {
    double[][] values = sampler.observe(candidates, sample, purpose);
    return IntStream.range(0, values.length)
        .mapToObj(
            i -> new Individual(candidates.get(i), estimator.estimate(values[i]), sample.count()))
        .toList();
  }
}
