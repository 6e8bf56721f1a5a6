package winnow.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import winnow.algebra.Cholesky;
import winnow.model.formula.Formulas;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.Simulator;
import winnow.problem.Variable;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;
import winnow.study.RunResult;

/**
 * JMH: what the Sampler adds to a replication, what a formula costs beside the same model in Java,
 * and our Cholesky factors beside those of Commons Math.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class Micro {
  private static final int REPLICATIONS = 1_000_000;
  private static final int READINGS = 200;
  private static final String SHOP =
      """
      demand = max(0, normal(100, 20))
      sold = min(stock, demand)
      waste = 1.2 * max(0, stock - demand)
      queue = sum(i, 1, 5, exponential(price / i))
      waste + queue + 0.01 * (price - 4)^2 - price * sold
      """;

  private final List<Variable> variables =
      List.of(Variable.real("stock", 0, 200), Variable.real("price", 1, 9));
  private final Problem trivial =
      Problem.of(
              variables,
              Objective.minimize(Objective.Kind.MEAN),
              (x, random) -> x[0] + random.nextDouble())
          .withCommonRandomNumbers(false);
  private final Simulator formula = Formulas.simulator(SHOP, trivial.space(), Map.of());
  private final double[] point = {90, 5};
  private final double[][] covariances =
      IntStream.range(0, READINGS)
          .mapToObj(
              i ->
                  IntStream.range(0, READINGS)
                      .mapToDouble(j -> 1.0 / (1 + Math.abs(i - j)))
                      .toArray())
          .toArray(double[][]::new);
  private long stream;

  public static void main(String[] arguments) throws RunnerException {
    new Runner(new OptionsBuilder().include(Micro.class.getName()).build()).run();
  }

  @Benchmark
  public double simulatorAlone() throws Exception {
    return trivial.simulator().simulate(point, new RandomStream(stream++));
  }

  /** Fifty new points a batch, twenty replications each. */
  @Benchmark
  @OperationsPerInvocation(REPLICATIONS)
  public RunResult samplerWithTwentyEach() {
    return sample(20);
  }

  /** The worst case, in which every replication pays for a point of its own. */
  @Benchmark
  @OperationsPerInvocation(REPLICATIONS)
  public RunResult samplerWithOneEach() {
    return sample(1);
  }

  @Benchmark
  public double shopAsFormula() throws Exception {
    return formula.simulate(point, new RandomStream(stream++));
  }

  @Benchmark
  public double shopInJava() {
    RandomStream random = new RandomStream(stream++);
    double demand = Math.max(0, random.normal(100, 20));
    double queue = 0;
    for (int i = 1; i <= 5; i++) {
      queue += random.exponential(point[1] / i);
    }
    return 1.2 * Math.max(0, point[0] - demand)
        + queue
        + 0.01 * Math.pow(point[1] - 4, 2)
        - point[1] * Math.min(point[0], demand);
  }

  @Benchmark
  public double choleskyOurs() {
    return new Cholesky(covariances).logDeterminant();
  }

  @Benchmark
  public double choleskyOfCommonsMath() {
    return new CholeskyDecomposition(new Array2DRowRealMatrix(covariances, false)).getDeterminant();
  }

  @Benchmark
  public double[][] inverseOurs() {
    return new Cholesky(covariances).inverse();
  }

  @Benchmark
  public Object inverseOfCommonsMath() {
    return new CholeskyDecomposition(new Array2DRowRealMatrix(covariances, false))
        .getSolver()
        .getInverse();
  }

  private RunResult sample(int each) {
    return Trials.once(
        trivial,
        sampler -> {
          double[] position = sampler.space().start();
          sampler.progress().recommend(sampler.candidate(position), 0);
          while (sampler.hasBudget()) {
            List<Candidate> batch = new ArrayList<>(50);
            while (batch.size() < 50) {
              batch.add(sampler.candidate(position));
            }
            sampler.observe(batch, each, Purpose.NEW_POINTS);
          }
        },
        REPLICATIONS,
        1,
        1,
        0);
  }
}
