package winnow.problem;

/**
 * Why one replication gave no usable output.
 *
 * @param reason a sentence on what went wrong
 * @param details the command, folder and error output, or a stack trace; may be empty
 * @param fatal whether every other replication is bound to fail too
 */
public record Failure(String reason, String details, boolean fatal) {
  public static Failure of(String reason) {
    return new Failure(reason, "", false);
  }
}
