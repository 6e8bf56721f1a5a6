package winnow.sampling;

/** Why a replication was spent. */
public enum Purpose {
  NEW_POINTS("New points"),
  RESAMPLING("Re-sampling"),
  SELECTION("Selection"),
  VALIDATION("Validation");

  private final String label;

  Purpose(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }
}
