package winnow.study;

/** Names one run of a study: the labels of its problem and solver, and its number from 1. */
public record RunKey(String problem, String solver, int run) {}
