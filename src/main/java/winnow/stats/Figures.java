package winnow.stats;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as people read them: the same in every locale, and no more digits than they merit. */
public final class Figures {
  /** Stands for a value that does not exist. */
  public static final String NONE = "–";

  private Figures() {}

  public static String count(long n) {
    return String.format(Locale.ROOT, "%,d", n);
  }

  /** A count with its noun, such as "1 run" or "1,200 runs". */
  public static String count(long n, String noun) {
    return count(n) + " " + noun + (n == 1 ? "" : "s");
  }

  /** Every digit, without a needless ".0", and with an exponent only at extreme sizes. */
  public static String exact(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-6 && size < 1e16)
        ? decimal.toPlainString()
        : scientific(decimal);
  }

  /** Four significant digits, or all those before the decimal point. */
  public static String brief(double value) {
    return significant(value, 4);
  }

  public static String significant(double value, int digits) {
    return rounded(value, digits, false);
  }

  private static String rounded(double value, int digits, boolean padded) {
    if (!Double.isFinite(value)) {
      return unbounded(value);
    }
    double size = Math.abs(value);
    boolean plain = size == 0 || (size >= 1e-4 && size < 1e7);
    int kept = plain && size >= 1 ? Math.max(digits, magnitude(size) + 1) : digits;
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(kept)).stripTrailingZeros();
    int missing = padded && value != 0 ? Math.max(0, kept - rounded.precision()) : 0;
    return plain
        ? rounded.setScale(rounded.scale() + missing, RoundingMode.UNNECESSARY).toPlainString()
        : scientific(rounded);
  }

  /** Rounded to the second digit of its uncertainty. */
  public static String within(double value, double uncertainty) {
    if (!Double.isFinite(value)
        || !(uncertainty > Math.abs(value) * 1e-9)
        || Double.isInfinite(uncertainty)) {
      return significant(value, 6);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).setScale(1 - magnitude(uncertainty), RoundingMode.HALF_UP);
    double size = Math.max(Math.abs(value), uncertainty);
    return size >= 1e-4 && size < 1e9
        ? rounded.toPlainString()
        : scientific(rounded.stripTrailingZeros());
  }

  /**
   * With three digits, or with as many more as it takes to tell apart values that differ by {@code
   * spread}.
   */
  public static String resolved(double value, double spread) {
    double extra = spread > 0 ? Math.log10(Math.abs(value) / spread) : 2;
    return rounded(value, (int) Math.max(3, Math.min(9, 2 + Math.ceil(extra))), true);
  }

  public static String estimate(Interval interval) {
    return within(interval.estimate(), interval.halfWidth());
  }

  /** Such as "380.9 to 383.9". */
  public static String range(Interval interval) {
    double half = interval.halfWidth();
    return within(interval.low(), half) + " to " + within(interval.high(), half);
  }

  /** Such as "382.4 (380.9 to 383.9)". */
  public static String interval(Interval interval) {
    return Double.isNaN(interval.estimate())
        ? NONE
        : estimate(interval) + " (" + range(interval) + ")";
  }

  public static String percent(double share) {
    return Double.isNaN(share) ? NONE : significant(100 * share, 2) + "%";
  }

  /** A p-value without its "p", such as "0.03" or "< 0.001". */
  public static String probability(double p) {
    return p < 0.001 ? "< 0.001" : significant(p, 2);
  }

  public static String duration(double seconds) {
    if (seconds < 1) {
      return significant(1000 * seconds, 2) + " ms";
    }
    if (seconds < 90) {
      return significant(seconds, 2) + " s";
    }
    return seconds < 5400
        ? Math.round(seconds / 60) + " min"
        : significant(seconds / 3600, 2) + " h";
  }

  private static int magnitude(double size) {
    return (int) Math.floor(Math.log10(size));
  }

  private static String unbounded(double value) {
    if (Double.isNaN(value)) {
      return NONE;
    }
    return value > 0 ? "∞" : "-∞";
  }

  private static String scientific(BigDecimal value) {
    int exponent = value.precision() - value.scale() - 1;
    return value.signum() == 0
        ? "0"
        : value.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }
}
