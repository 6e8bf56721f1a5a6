package winnow.sampling;

/** A run of numbered scenarios that several points can share. */
public record Scenarios(long first, int count) {}
