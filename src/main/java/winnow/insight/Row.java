package winnow.insight;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import winnow.gate.Journal;
import winnow.problem.Keys;
import winnow.problem.Replication;
import winnow.study.Ledger;
import winnow.study.RunKey;
import winnow.study.Study;

/** One replication of a run, and what it was spent on. */
public record Row(Journal.Entry entry, Origin origin) {
  /** What a replication was spent on, in the order in which a run's are listed. */
  public enum Origin {
    HISTORY("History"),
    SEARCH("Search", Journal.Section.INHERITED, Journal.Section.SEARCH),
    CHECK("Check", Journal.Section.CHECKS),
    VALIDATION("Validation", Journal.Section.VALIDATION),
    START("Start", Journal.Section.BASELINE),
    CURVE("Convergence", Journal.Section.CURVE),
    SET_ASIDE("Set aside", Journal.Section.SET_ASIDE),
    INSIGHT("Insight", Journal.Section.INSIGHT),
    WHAT_IF("What if", Journal.Section.WHAT_IF);

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Journal.Section> sections;

    Origin(String label, Journal.Section... sections) {
      this.label = label;
      this.sections = List.of(sections);
    }

    public String label() {
      return label;
    }

    /** Where new ones are stored. */
    Journal.Section section() {
      return sections.get(sections.size() - 1);
    }
  }

  /** All that a ledger has stored of a run, whether or not that has a result. */
  public static List<Row> stored(Study study, RunKey key, Ledger ledger) {
    return IntStream.rangeClosed(0, study.moreBudget().size())
        .mapToObj(leg -> ledger.journal(key, leg))
        .filter(Objects::nonNull)
        .flatMap(journal -> in(journal).stream())
        .toList();
  }

  static List<Row> in(Journal journal) {
    List<Row> rows = new ArrayList<>();
    for (Origin origin : Origin.values()) {
      origin.sections.forEach(
          section -> journal.in(section).forEach(entry -> rows.add(new Row(entry, origin))));
    }
    return rows;
  }

  /** A replication from elsewhere. Its seed is not known, so it gets one that no other shares. */
  static Row of(Replication earlier, int index) {
    return new Row(
        new Journal.Entry(earlier.point(), Keys.mix(-1L - index), earlier.given(), null),
        Origin.HISTORY);
  }

  public double[] point() {
    return entry.point();
  }

  public boolean worked() {
    return entry.failure() == null;
  }
}
