package winnow.catalog;

import java.util.List;
import winnow.problem.Parameter;
import winnow.problem.RandomStream;
import winnow.problem.Settings;
import winnow.stats.Distributions;

/**
 * Noise on a test function, centred on zero.
 *
 * @param sd its standard deviation; for Student-t and Cauchy noise, its scale
 * @param proportional whether it is multiplied by the size of the function's value
 */
record Noise(Type type, double sd, double degrees, boolean proportional) {
  enum Type {
    NONE,
    NORMAL,
    UNIFORM,
    STUDENT_T,
    CAUCHY,
    LOGNORMAL
  }

  static final Noise NONE = new Noise(Type.NONE, 1, 2, false);

  private static final double SQRT_3 = Math.sqrt(3);
  private static final double LOGNORMAL_MEAN = Math.exp(0.5);
  private static final double LOGNORMAL_SD = Math.sqrt(Math.E * (Math.E - 1));

  private static final Parameter<Type> TYPE =
      Parameter.choice(
          "noise.type",
          "Noise",
          Type.NONE,
          "The distribution of the noise. Student-t and Cauchy have heavy tails; lognormal is"
              + " skewed.");
  private static final Parameter<Double> SD =
      Parameter.real(
          "noise.sd",
          "Noise size",
          0,
          1e50,
          "The standard deviation of the noise; for Student-t and Cauchy, its scale.");
  private static final Parameter<Double> DEGREES =
      Parameter.real(
          "noise.df",
          "Student-t degrees",
          0.5,
          1000,
          "The degrees of freedom of Student-t noise. Fewer give heavier tails.");
  private static final Parameter<Boolean> PROPORTIONAL =
      Parameter.flag(
          "noise.proportional",
          "Proportional",
          false,
          "Multiplies the noise by the size of the function's value, instead of just adding it.");

  static Noise normal(double sd) {
    return new Noise(Type.NORMAL, sd, 2, false);
  }

  static Noise of(Settings settings) {
    return new Noise(
        settings.get(TYPE), settings.get(SD), settings.get(DEGREES), settings.get(PROPORTIONAL));
  }

  /** The noise parameters, with this noise as their default. */
  List<Parameter<?>> parameters() {
    return List.of(
        TYPE.withDefault(type),
        SD.withDefault(sd),
        DEGREES.withDefault(degrees),
        PROPORTIONAL.withDefault(proportional));
  }

  double disturb(double value, RandomStream random) {
    return shift(
        value,
        switch (type) {
          case NONE -> 0;
          case NORMAL -> random.nextGaussian();
          case UNIFORM -> random.uniform(-SQRT_3, SQRT_3);
          case STUDENT_T -> random.studentT(degrees);
          case CAUCHY -> Math.tan(Math.PI * (random.nextDouble() - 0.5));
          case LOGNORMAL -> (Math.exp(random.nextGaussian()) - LOGNORMAL_MEAN) / LOGNORMAL_SD;
        });
  }

  /** A quantile of the noise at unit size. */
  double standardQuantile(double level) {
    return switch (type) {
      case NONE -> 0;
      case NORMAL -> Distributions.normalQuantile(level);
      case UNIFORM -> SQRT_3 * (2 * level - 1);
      case STUDENT_T -> Distributions.studentQuantile(level, degrees);
      case CAUCHY -> Math.tan(Math.PI * (level - 0.5));
      case LOGNORMAL ->
          (Math.exp(Distributions.normalQuantile(level)) - LOGNORMAL_MEAN) / LOGNORMAL_SD;
    };
  }

  /** A value moved by a draw of unit size. */
  double shift(double value, double standard) {
    return value + sd * standard * (proportional ? Math.abs(value) : 1);
  }
}
