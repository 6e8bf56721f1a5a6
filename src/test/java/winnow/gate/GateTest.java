package winnow.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.Fixtures;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.Variable;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;
import winnow.sampling.Scenarios;
import winnow.solver.goal.Noise;
import winnow.solver.goal.VisitLog;
import winnow.study.RunResult;

class GateTest {
  private static final Objective MEAN = Objective.minimize(Objective.Kind.MEAN);
  private static final List<Variable> LINE = List.of(Variable.real("x", 0, 1));

  @Test
  void searchAndValidationNeverShareASeed() {
    Streams streams = new Streams(1, 1, 0);
    int[] seeds =
        Stream.of(Streams.Lane.values())
            .flatMapToInt(
                lane ->
                    LongStream.range(0, 50_000)
                        .map(streams.keys(lane))
                        .mapToInt(key -> new RandomStream(key).seed()))
            .toArray();
    assertThat(Arrays.stream(seeds).filter(seed -> seed > 0).distinct().count())
        .isEqualTo(seeds.length);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void scenariosAreSharedOnlyWithCommonRandomNumbers(boolean shared) {
    List<double[]> values = new ArrayList<>();
    Fixtures.run(
        Problem.of(LINE, MEAN, (x, random) -> random.nextDouble()).withCommonRandomNumbers(shared),
        sampler ->
            values.addAll(
                List.of(
                    sampler.observe(
                        sampler.firstPopulation(2), sampler.newScenarios(3), Purpose.NEW_POINTS))),
        100,
        1);
    assertThat(Arrays.equals(values.get(0), values.get(1))).isEqualTo(shared);
  }

  @Test
  void visitsToOneDiscretePointArePooledAndPayOnceForAScenario() {
    List<Long> counts = new ArrayList<>();
    RunResult result =
        Fixtures.run(
            Problem.of(
                List.of(Variable.integer("k", 1, 3)), MEAN, (x, random) -> random.nextDouble()),
            sampler -> {
              List<Candidate> twins =
                  List.of(
                      sampler.candidate(new double[] {0.1}), sampler.candidate(new double[] {0.2}));
              Scenarios scenarios = sampler.newScenarios(5);
              sampler.observe(twins, scenarios, Purpose.NEW_POINTS);
              sampler.observe(twins, scenarios, Purpose.RESAMPLING);
              sampler.observe(twins.get(1), 2, Purpose.SELECTION);
              twins.forEach(twin -> counts.add(twin.count()));
            },
            100,
            1);
    assertThat(counts).containsExactly(7L, 7L);
    assertThat(result.trace().spent()).containsExactly(5, 0, 2, 0);
  }

  /** Whole outputs may agree by chance, so they need more repeats. */
  @ParameterizedTest
  @CsvSource({
    "0.5, 0, 1, UNKNOWN",
    "0.5, 0, 2, ABSENT",
    "3, 0, 5, UNKNOWN",
    "3, 0, 20, ABSENT",
    "3, 1, 2, PRESENT"
  })
  void repeatsShowWhetherThereIsNoise(double output, double deviation, int count, Noise expected) {
    List<Noise> seen = new ArrayList<>();
    Fixtures.run(
        Problem.of(LINE, MEAN, (x, random) -> random.normal(output, deviation)),
        sampler -> {
          VisitLog log = VisitLog.brief(sampler);
          sampler.observe(sampler.candidate(sampler.space().start()), count, Purpose.NEW_POINTS);
          seen.add(log.noise());
        },
        100,
        1);
    assertThat(seen).containsExactly(expected);
  }

  @Test
  void aPositionIsLikelyToFailIfItsNearestNeighbourDid() {
    List<Boolean> seen = new ArrayList<>();
    Fixtures.run(
        Problem.of(LINE, MEAN, (x, random) -> x[0] < 0.5 ? x[0] : Double.NaN),
        sampler -> {
          Stream.of(0.1, 0.9)
              .forEach(
                  at ->
                      sampler.observe(sampler.candidate(new double[] {at}), 1, Purpose.NEW_POINTS));
          Stream.of(0.4, 0.6)
              .forEach(at -> seen.add(sampler.space().isLikelyToFail(new double[] {at})));
        },
        100,
        1);
    assertThat(seen).containsExactly(false, true);
  }

  @Test
  void aSolverThatIgnoresTheBudgetIsStoppedAtIt() {
    RunResult result =
        Fixtures.run(
            Problem.of(LINE, MEAN, (x, random) -> x[0]),
            sampler ->
                Stream.generate(sampler::scatter)
                    .forEach(
                        position ->
                            sampler.observe(sampler.candidate(position), 7, Purpose.NEW_POINTS)),
            100,
            1);
    assertThat(result.replications()).isEqualTo(100);
    assertThat(result.searchEstimate()).isEqualTo(result.x()[0]);
  }

  @Test
  void aSolverThatSpendsNothingIsStoppedToo() {
    RunResult result =
        Fixtures.run(
            Problem.of(LINE, MEAN, (x, random) -> 1),
            sampler -> {
              Candidate only = sampler.candidate(sampler.space().start());
              while (sampler.hasBudget()) {
                sampler.topUp(List.of(only), 1, Purpose.NEW_POINTS);
              }
            },
            100,
            1);
    assertThat(result.replications()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 30", "0.9, 30", "0.99, 300", "0.01, 300"})
  void batchesGrowWithTheLevel(double level, int size) {
    List<Integer> sizes = new ArrayList<>();
    Fixtures.run(
        Problem.of(
            LINE, Objective.minimize(Objective.Kind.QUANTILE).atLevel(level), (x, random) -> 0),
        sampler -> sizes.add(sampler.batchSize()),
        10_000,
        1);
    assertThat(sizes).containsExactly(size);
  }

  @Test
  void aMaximisedQuantileKeepsItsLevelAndSign() {
    RunResult result =
        Fixtures.run(
            Problem.of(
                LINE,
                Objective.maximize(Objective.Kind.QUANTILE).atLevel(0.1),
                (x, random) -> 10 + random.nextDouble()),
            sampler ->
                sampler.observe(
                    sampler.candidate(sampler.space().start()), 300, Purpose.NEW_POINTS),
            9000,
            1);
    assertThat(result.searchEstimate()).isCloseTo(10.1, within(0.02));
  }

  @Test
  void anOutputThatIsNotAPassOrAFailIsAFailure() {
    RunResult result =
        Fixtures.run(
            Problem.of(LINE, Objective.maximize(Objective.Kind.PROBABILITY), (x, random) -> 0.5),
            Fixtures.solver("saraga"),
            500,
            1);
    assertThat(result.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(result.message()).contains("1 or 0");
  }

  @Test
  void aPausedRunSpendsNothingUntilItIsResumed() {
    RunControl control = new RunControl();
    AtomicInteger calls = new AtomicInteger();
    Problem problem =
        Problem.of(
            LINE,
            MEAN,
            (x, random) -> {
              if (calls.incrementAndGet() == 50) {
                control.pause();
              }
              return x[0];
            });
    FutureTask<RunResult> run =
        new FutureTask<>(
            () ->
                Fixtures.run(
                    problem,
                    Fixtures.solver("aseda"),
                    Fixtures.order(1, 500, 0),
                    1,
                    control,
                    null));
    Thread thread = new Thread(run);
    thread.start();
    Fixtures.await(
        "the pause", () -> control.isPaused() && thread.getState() == Thread.State.TIMED_WAITING);
    assertThat(calls).hasValue(50);
    control.resume();
    Fixtures.await("the end", run::isDone);
    assertThat(calls).hasValue(500);
  }
}
