package winnow.model.program;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import winnow.model.TextFiles;
import winnow.problem.Failure;
import winnow.problem.InputException;
import winnow.problem.Names;
import winnow.problem.SimulationException;
import winnow.problem.Space;
import winnow.problem.Warnings;

/**
 * Dakota's analysis driver: it reads a parameters file in the standard format, and writes a results
 * file.
 *
 * @param responses their labels, the objective's first
 */
record DakotaCodec(Space space, List<String> responses, Warnings warnings) implements Codec {
  private static final String ONLY_OBJECTIVE = "obj_fn";

  /** The stems of the labels that Dakota gives without descriptors, in its order of responses. */
  private static final List<String> STEMS =
      List.of("obj_fn_", "least_sq_term_", "response_fn_", "nln_ineq_con_", "nln_eq_con_");

  private static final int PRIMARY_STEMS = 3;
  private static final Pattern USUAL_LABEL =
      Pattern.compile("\\b(?:obj_fn|(" + String.join("|", STEMS) + ")([1-9]\\d?))\\b");

  /** Gradients and Hessians. */
  private static final Pattern BRACKETS = Pattern.compile("\\[[^\\]]*]+");

  /**
   * The labels that Dakota would give. It calls a lone objective obj_fn and numbers several, so how
   * many there are is taken from those that the driver's scripts name.
   *
   * @param outputs the names of the responses that the problem expects, which label any others
   */
  static List<String> usualLabels(List<Path> scripts, List<String> outputs) {
    List<MatchResult> named =
        scripts.stream().flatMap(script -> USUAL_LABEL.matcher(text(script)).results()).toList();
    if (named.isEmpty() && !outputs.isEmpty()) {
      return outputs;
    }
    List<String> labels = new ArrayList<>();
    if (named.stream().anyMatch(label -> label.group(1) == null)) {
      labels.add(ONLY_OBJECTIVE);
    }
    for (String stem : STEMS) {
      boolean primary = STEMS.indexOf(stem) < PRIMARY_STEMS;
      if (!primary && labels.isEmpty()) {
        labels.add(ONLY_OBJECTIVE);
      }
      if (!primary || labels.isEmpty()) {
        int count =
            named.stream()
                .filter(label -> stem.equals(label.group(1)))
                .mapToInt(label -> Integer.parseInt(label.group(2)))
                .max()
                .orElse(0);
        IntStream.rangeClosed(1, count).forEach(number -> labels.add(stem + number));
      }
    }
    outputs.stream()
        .skip(labels.size())
        .filter(name -> !labels.contains(name))
        .forEach(labels::add);
    return labels;
  }

  @Override
  public Reply exchange(Call call) throws SimulationException, InterruptedException, IOException {
    String parameters =
        call.nameOf(Files.writeString(call.file("params.in"), parameters(call.point())));
    Path results = call.file("results.out");
    // Dakota lets a driver call the programs beside it by their bare names.
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "") + File.pathSeparator + ".";
    Child child;
    try {
      child =
          call.run(
              List.of(parameters, call.nameOf(results)),
              Map.of(
                  "DAKOTA_PARAMETERS_FILE",
                  parameters,
                  "DAKOTA_RESULTS_FILE",
                  call.nameOf(results),
                  "PATH",
                  path));
    } catch (SimulationException e) {
      throw withResultsNoted(e, results);
    }
    try {
      return read(child, TextFiles.read(results, Capture.FLOOD_MEGABYTES));
    } catch (InputException e) {
      throw child.failure("The driver left no usable results file. " + e.getMessage());
    }
  }

  /** A script ends with the status of its last command, which may be no more than a clean-up. */
  private static SimulationException withResultsNoted(SimulationException e, Path results) {
    Failure failure = e.failure();
    if (!failure.reason().startsWith(Child.ENDED)
        || PrintedNumbers.leading(text(results).strip()).isEmpty()) {
      return e;
    }
    return new SimulationException(
        new Failure(
            failure.reason().replaceFirst("\\.?$", ".")
                + " It left valid results in its results file, but any status other than 0 counts"
                + " as a failure. If the results are right, end the driver with exit 0.",
            failure.details(),
            false));
  }

  /** Values, each perhaps with a label. */
  private Reply read(Child child, String results) throws SimulationException {
    List<String> words = PrintedNumbers.words(BRACKETS.matcher(results).replaceAll(" "));
    String first = words.isEmpty() ? "" : words.get(0);
    if (first.toLowerCase(Locale.ROOT).startsWith("fail")) {
      throw child.failure("The driver reported a failure in its results file.");
    }
    String printed = child.printed() + "\n" + results;
    if (!PrintedNumbers.isNumber(first)) {
      return new Reply(
          child,
          printed,
          names -> ResultLine.last(results, names).asProtocols(),
          () -> child.number(first));
    }
    List<String> values = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      if (PrintedNumbers.isNumber(words.get(i))) {
        boolean labelled = i + 1 < words.size() && !PrintedNumbers.isNumber(words.get(i + 1));
        String expected = values.size() < responses.size() ? responses.get(values.size()) : "";
        values.add(words.get(i));
        labels.add(labelled ? words.get(i + 1) : expected);
      }
    }
    return new Reply(
        child, printed, names -> asAsked(values, labels), () -> objective(child, values, labels));
  }

  /** The first value, unless another is labelled as the first response. */
  private double objective(Child child, List<String> values, List<String> labels)
      throws SimulationException {
    int used = Math.max(0, labels.indexOf(responses.get(0)));
    double output = child.number(values.get(used));
    PrintedNumbers.warnOfDropped(warnings, labels, used);
    return output;
  }

  /** A driver that labels every response may give them in any order. */
  private ResultLine asAsked(List<String> values, List<String> labels) {
    return labels.size() == responses.size() && labels.containsAll(responses)
        ? new ResultLine(
            responses.stream().map(label -> values.get(labels.indexOf(label))).toList(),
            responses,
            true,
            true)
        : new ResultLine(values, labels, true, true);
  }

  private String parameters(double[] x) {
    StringBuilder file = new StringBuilder();
    BiConsumer<Object, String> line =
        (value, tag) ->
            file.append(String.format(Locale.ROOT, "%43s", value))
                .append(' ')
                .append(tag)
                .append('\n');
    List<Space.Axis> listed = DakotaOrder.of(space);
    if (!listed.equals(space.axes())) {
      warnings.add(
          "order",
          "As in Dakota, the parameters file lists the variables by kind: "
              + Names.shorten(
                  listed.stream().map(Template::plainName).collect(Collectors.joining(", ")), 100)
              + ". That matters to a driver that reads them by position. Declare them in this order"
              + " to end this warning.");
    }
    List<Space.Axis> reals = listed.stream().filter(axis -> !axis.isDiscrete()).toList();
    line.accept(x.length, "variables");
    listed.forEach(axis -> line.accept(Template.text(axis, x), Template.plainName(axis)));
    line.accept(responses.size(), "functions");
    for (int i = 0; i < responses.size(); i++) {
      line.accept(1, "ASV_" + (i + 1) + ":" + responses.get(i));
    }
    line.accept(reals.size(), "derivative_variables");
    for (int i = 0; i < reals.size(); i++) {
      line.accept(
          listed.indexOf(reals.get(i)) + 1,
          "DVV_" + (i + 1) + ":" + Template.plainName(reals.get(i)));
    }
    line.accept(0, "analysis_components");
    line.accept(Call.nextNumber(), "eval_id");
    return file.toString();
  }

  private static String text(Path file) {
    try {
      return TextFiles.read(file, 1);
    } catch (InputException compiledOrMissing) {
      return "";
    }
  }
}
