import winnow.problem.RandomStream;
import winnow.problem.Simulator;

/** Ten years of a pump that wears out. Returns the cost per year. */
public final class Maintenance implements Simulator {
  private static final double DAYS = 3650;

  /** x[0] is the age in days at which the pump is replaced; x[1] is 1 if a spare is kept. */
  @Override
  public double simulate(double[] x, RandomStream random) {
    boolean spare = x[1] == 1;
    double cost = spare ? 4000 : 0;
    double day = 0;
    while (day < DAYS) {
      double life = 400 * Math.pow(random.exponential(1), 1 / 2.5);
      double breakdown = spare ? 3000 : 7000;
      cost += life < x[0] ? breakdown : 800;
      day += Math.min(life, x[0]);
    }
    return 365 * cost / day;
  }
}
