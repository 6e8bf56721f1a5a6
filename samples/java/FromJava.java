import winnow.Answer;
import winnow.Winnow;
import winnow.problem.Objective;
import winnow.problem.Simulator;
import winnow.problem.Variable;

/** Calls the engine directly. Run it with: java -cp PATH/TO/winnow.jar FromJava.java */
public final class FromJava {
  public static void main(String[] arguments) {
    Simulator profit =
        (x, random) -> x[0] * Math.min(x[1], random.exponential(900 / x[0] / x[0])) - 2 * x[1];
    Answer answer =
        Winnow.of(profit, Variable.real("price", 2, 20), Variable.integer("stock", 0, 100))
            .objective(Objective.maximize(Objective.Kind.MEAN))
            .budget(20_000)
            .run();
    System.out.println(answer);
  }
}
