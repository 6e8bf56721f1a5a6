package winnow.model.program;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import winnow.problem.InputException;
import winnow.problem.Keys;
import winnow.problem.Names;
import winnow.problem.SimulationException;
import winnow.problem.Space;

/** irace's target runner: it is given an experiment and switches, and prints a cost. */
final class IraceCodec implements Codec {
  private static final Pattern HOLDS_A_SWITCH = Pattern.compile("(^|\\s)--?\\p{L}");

  private final Space space;
  private final Wrapper wrapper;

  IraceCodec(Space space, Wrapper wrapper) {
    this.space = space;
    this.wrapper = wrapper;
    List<String> names =
        space.axes().stream()
            .flatMap(axis -> List.of(axis.name(), axis.variable().name()).stream())
            .distinct()
            .toList();
    for (String name : wrapper.switches().keySet()) {
      if (!names.contains(name)) {
        throw new InputException(Names.unknown("variable among the switches", name, names));
      }
    }
    for (Space.Axis axis : space.axes()) {
      words(axis, "0");
      axis.variable().values().forEach(value -> words(axis, value));
    }
  }

  @Override
  public Reply exchange(Call call) throws SimulationException, InterruptedException, IOException {
    // As in irace, points that are compared on one seed meet the same instance.
    int instance = (int) (Keys.gather(call.random().key()) % wrapper.instances().size());
    List<String> words =
        new ArrayList<>(
            List.of(
                Long.toString(Call.nextNumber()),
                Integer.toString(instance + 1),
                Integer.toString(call.random().seed())));
    words.addAll(wrapper.instances().get(instance));
    space.axes().forEach(axis -> words.addAll(words(axis, Template.text(axis, call.point()))));
    Child child = call.run(words, Map.of());
    String printed = child.printed();
    return new Reply(child, printed, names -> result(child, printed, names), () -> cost(child));
  }

  /** A runner that irace would accept prints a cost and perhaps a time, on one line or on two. */
  private static ResultLine result(Child child, String printed, List<String> names) {
    List<String> lines = child.lastLines();
    int from = lines.size();
    while (from > 0 && PrintedNumbers.isRow(lines.get(from - 1))) {
      from--;
    }
    List<String> numbers =
        PrintedNumbers.words(String.join(" ", lines.subList(from, lines.size())));
    ResultLine last = ResultLine.last(printed, names);
    if (numbers.isEmpty() || numbers.size() > 2 || !last.ordered()) {
      return last;
    }
    // To leave out the time is usual, and needs no warning.
    ResultLine line =
        ResultLine.of(String.join(" ", names.size() == 1 ? numbers.subList(0, 1) : numbers), names);
    return from == 0 ? line.asProtocols() : line;
  }

  private static double cost(Child child) throws SimulationException {
    String printed = String.join("\n", child.lastLines());
    List<String> costAndTime = PrintedNumbers.words(printed);
    if (costAndTime.size() > 2) {
      throw child.failure(
          "An irace runner must print only its cost and perhaps a time, not "
              + Names.quote(printed)
              + ".");
    }
    if (costAndTime.size() == 2) {
      child.number(costAndTime.get(1));
    }
    return child.number(costAndTime.isEmpty() ? "" : costAndTime.get(0));
  }

  /**
   * irace joins the value to its switch, and a shell splits the result. So does this, except that a
   * value that is plain text stays one word, and is never run.
   */
  private List<String> words(Space.Axis axis, String value) {
    Map<String, String> switches = wrapper.switches();
    String before = switches.getOrDefault(axis.name(), switches.get(axis.variable().name()));
    if (before == null) {
      return List.of("--" + Template.plainName(axis), value);
    }
    try {
      boolean split = before.isBlank() || value.isBlank() || HOLDS_A_SWITCH.matcher(value).find();
      return CommandLines.split(before + (split ? value : CommandLines.join(List.of(value))));
    } catch (InputException e) {
      throw new InputException(
          "In the switch of "
              + axis.name()
              + ", "
              + Names.quote(before + value)
              + ", a quote is never closed.",
          e);
    }
  }
}
