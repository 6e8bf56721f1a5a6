package winnow.model.program;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import winnow.problem.SimulationException;
import winnow.problem.Space;
import winnow.problem.Warnings;

/**
 * NOMAD's black box: it is given a file with the point, and prints its outputs on its first line.
 * One that begins with other text, which NOMAD would refuse, is read from its end.
 */
record NomadCodec(Space space, Warnings warnings) implements Codec {
  @Override
  public Reply exchange(Call call) throws SimulationException, InterruptedException, IOException {
    Path file = Files.writeString(call.file("x.txt"), Template.values(space, call.point()) + "\n");
    Child child = call.run(List.of(call.nameOf(file)), Map.of());
    String printed = child.printed();
    return new Reply(
        child,
        printed,
        names ->
            PrintedNumbers.isRow(child.firstLine())
                ? ResultLine.of(child.firstLine(), names).asProtocols()
                : ResultLine.last(printed, names),
        () -> sole(child));
  }

  private double sole(Child child) throws SimulationException {
    List<String> lines = child.lastLines();
    boolean first = PrintedNumbers.isRow(child.firstLine()) || lines.isEmpty();
    List<String> words =
        PrintedNumbers.words(first ? child.firstLine() : lines.get(lines.size() - 1));
    double output = child.number(words.isEmpty() ? "" : words.get(0));
    int count = (int) words.stream().filter(PrintedNumbers::isNumber).count();
    PrintedNumbers.warnOfDropped(warnings, Collections.nCopies(count, ""), 0);
    if (lines.stream().filter(PrintedNumbers::isRow).count() > (child.isCut() && first ? 0 : 1)) {
      PrintedNumbers.warnOfOtherLines(warnings, first ? "first" : "last");
    }
    return output;
  }
}
