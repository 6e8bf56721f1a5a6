package winnow.bench;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import winnow.Fixtures;
import winnow.stats.Quantiles;
import winnow.stats.Tally;
import winnow.store.StudyReader;
import winnow.study.RunResult;
import winnow.study.Study;
import winnow.study.Workers;

/**
 * The experiments behind the page on the papers' claims. Arguments: the names of some, or none for
 * all.
 */
public final class Claims {
  private static final List<String> QUANTILE_FUNCTIONS =
      List.of("av", "er", "fr", "pbs", "ble", "ps", "wd", "tr");
  private static final String SNM_Q = "snm-q-a, snm-q-b, snm-q-c, nelder-mead";
  private static final String SWARMS =
      "pso-rl, pso-rlrw, pso-es, {id: pso-rl, label: round-robin, allocation: round-robin}";

  private Claims() {}

  public static void main(String[] arguments) {
    Map<String, Runnable> experiments = new LinkedHashMap<>();
    experiments.put("eda", Claims::eda);
    experiments.put("snm-q", Claims::snmQ);
    experiments.put("pso", Claims::swarm);
    experiments.put("hs", Claims::harmony);
    experiments.put("saraga", Claims::saraga);
    (arguments.length == 0 ? experiments.keySet() : List.of(arguments))
        .forEach(name -> experiments.get(name).run());
  }

  private static void eda() {
    print(sample("papers/fseda-applications"));
    print(sample("fseda-vs-aseda"));
    print(sample("papers/fsrs-vs-sprs"));
    Study setB = sample("papers/deda-set-b");
    Map<String, Double> errors =
        run(setB).stream()
            .collect(
                Collectors.groupingBy(
                    result -> result.key().problem(),
                    Collectors.averagingDouble(RunResult::score)));
    Trials.print(
        "DEDA on Set B: mean error under 0.001 on %d of %d",
        setB.problems().stream()
            .filter(
                spec ->
                    errors.get(spec.label()) - spec.build(setB.folder()).truth().optimum() < 1e-3)
            .count(),
        errors.size());
  }

  private static void snmQ() {
    for (String scenario :
        List.of(
            "dimension: 4, noise: {sd: 0.5}",
            "dimension: 12, noise: {sd: 0.5}",
            "dimension: 12, noise: {type: uniform, sd: 0.288675}")) {
      String problems =
          QUANTILE_FUNCTIONS.stream()
              .map(id -> "{builtin: quantile-%s, start: 10, %s}".formatted(id, scenario))
              .collect(Collectors.joining(", "));
      Trials.print(
          "Mean of ln(1 + quantile), %s: %s",
          scenario,
          run(
                  Fixtures.study(
                      "{budget: 50000, runs: 30, solvers: [%s, {id: snm-q-b, label: slow, schedule: slow}], problems: [%s]}"
                          .formatted(SNM_Q, problems)))
              .stream()
              .collect(
                  Collectors.groupingBy(
                      result -> result.key().solver(),
                      TreeMap::new,
                      Collectors.averagingDouble(result -> Math.log1p(result.score())))));
    }
    Study applications = sample("papers/snm-q-applications");
    print(applications.with(applications.settings().with("runs", "30")));
  }

  private static void swarm() {
    String problem = "{builtin: %s, dimension: %s, noise: {sd: %s, proportional: true}%s}";
    print(
        Fixtures.study(
            "{budget: 200000, runs: 20, solvers: [%s], problems: [%s]}"
                .formatted(
                    SWARMS,
                    String.join(
                        ", ",
                        problem.formatted("rastrigin", "[15, 40]", "[0.01, 0.05]", ""),
                        problem.formatted("sphere", 15, 0.01, ", min: -100, max: 100"),
                        problem.formatted("griewank", 15, 0.01, "")))));
  }

  private static void harmony() {
    Study study = sample("papers/harmony-search");
    print(study);
    print(study.with(study.settings().with("budget", "50000").with("runs", "100")));
  }

  private static void saraga() {
    print(
        Fixtures.study(
            "{runs: 30, problems: [success-sine], solvers: [{id: saraga, radius: [0, 0.25, 1],"
                + " maxTrials: [10, 25]}, {id: saraga-naive, trials: 100}]}"));
  }

  private static Study sample(String name) {
    return StudyReader.read(Path.of("samples", name + ".yaml"));
  }

  private static List<RunResult> run(Study study) {
    boolean known =
        study.problems().stream().allMatch(spec -> spec.build(study.folder()).truth().isKnown());
    return Trials.finish(
        study.with(study.settings().with("validation", known ? "0" : "5000")),
        Workers.local(Runtime.getRuntime().availableProcessors()));
  }

  private static void print(Study study) {
    run(study).stream()
        .collect(
            Collectors.groupingBy(
                result -> result.key().problem() + ", " + result.key().solver(),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach(
            (cell, results) -> {
              double[] scores = results.stream().mapToDouble(RunResult::score).toArray();
              Tally tally = Tally.of(scores);
              Trials.print(
                  "%-60s mean %-11.5g (%.2g) median %.5g",
                  cell,
                  tally.mean(),
                  Math.sqrt(tally.variance() / scores.length),
                  Quantiles.median(scores));
            });
  }
}
