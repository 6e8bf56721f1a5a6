package winnow.model.program;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The values that a program gives side by side.
 *
 * @param labels one for each cell; empty for one that has none
 * @param ordered whether a cell's position tells which output it is
 * @param binding whether the protocol puts the result here, so that no other text overrides it
 */
record ResultLine(List<String> cells, List<String> labels, boolean ordered, boolean binding) {
  private static final int LONGEST = 100_000;
  private static final String SPACES = "\\h+";

  /** A quoted cell, unless it is the whole line, as R prints a row. */
  private static final Pattern QUOTED = Pattern.compile("(?!^\"[^\"]*+\"$)\"[^\"]*+\"");

  /**
   * The last line that is not blank. If it ends a table whose header has some of the names, the
   * header tells which is which.
   */
  static ResultLine last(String text, List<String> names) {
    List<String> header = header(text);
    String line = lineBefore(text, text.stripTrailing().length());
    return header.stream().noneMatch(heading -> names.stream().anyMatch(heading::equalsIgnoreCase))
        ? of(line, names)
        : new ResultLine(cells(line), header, false, false);
  }

  /** A line by itself, which has positions only if it holds nothing but values. */
  static ResultLine of(String line, List<String> names) {
    List<String> cells = cells(line);
    // 3,25 is one number with a decimal comma, unless just so many are asked for.
    boolean doubtful = line.strip().matches("-?\\d++,\\d++") && names.size() != 2;
    return new ResultLine(
        cells,
        Collections.nCopies(cells.size(), ""),
        !doubtful
            && cells.stream()
                .allMatch(cell -> PrintedNumbers.isValue(cell) || PrintedNumbers.isUndefined(cell)),
        false);
  }

  /** This line, in the place where a protocol has its result. */
  ResultLine asProtocols() {
    return new ResultLine(cells, labels, ordered, true);
  }

  /** The headings of the table that a text ends with; none if it ends with no table. */
  static List<String> header(String text) {
    int end = text.stripTrailing().length();
    String row = lineBefore(text, end);
    int width = cells(row).size();
    // Between signs a row's last cells can be empty, and must not make it a line without a header.
    boolean delimited = !separator(row).equals(SPACES);
    for (boolean last = true; end > 0; last = false) {
      String line = lineBefore(text, end);
      end -= line.length() + 1;
      if (last || line.chars().anyMatch(Character::isLetter)) {
        List<String> cells = cells(line.replaceFirst("^\\s*#", ""));
        if (delimited ? cells.size() < width : cells.size() != width) {
          return List.of();
        }
        if (cells.stream().noneMatch(PrintedNumbers::isValue)) {
          return last ? List.of() : cells;
        }
      }
    }
    return List.of();
  }

  Optional<String> labelled(String name) {
    int index =
        labels.contains(name)
            ? labels.lastIndexOf(name)
            : IntStream.range(0, labels.size())
                .filter(i -> labels.get(i).equalsIgnoreCase(name))
                .max()
                .orElse(-1);
    return index < 0 ? Optional.empty() : Optional.of(index < cells.size() ? cells.get(index) : "");
  }

  /** The cell in the place that a name has among some, unless it is labelled as another of them. */
  Optional<String> inPlaceOf(String name, List<String> names) {
    int index = names.indexOf(name);
    return ordered && index < cells.size() && !names.contains(labels.get(index))
        ? Optional.of(cells.get(index))
        : Optional.empty();
  }

  private static String lineBefore(String text, int end) {
    return text.substring(text.lastIndexOf('\n', end - 1) + 1, end);
  }

  private static List<String> cells(String line) {
    String bare = line.strip();
    if (bare.length() > LONGEST) {
      return List.of();
    }
    if (bare.matches("\\[.*]|\\(.*\\)")) {
      bare = bare.substring(1, bare.length() - 1).strip();
    }
    // A sign within quotes is text, as in "1,234.5".
    String masked =
        QUOTED.matcher(bare).replaceAll(quoted -> quoted.group().replaceAll("[^\"]", "_"));
    Matcher sign = Pattern.compile(separator(masked)).matcher(masked);
    List<String> cells = new ArrayList<>();
    for (int from = 0; from < bare.length(); ) {
      boolean more = sign.find();
      cells.add(
          bare.substring(from, more ? sign.start() : bare.length())
              .replace("\"", "")
              .replaceAll("\\h", " ")
              .strip());
      from = more ? sign.end() : bare.length();
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static String separator(String line) {
    return Stream.of(";", ",", "|")
        .filter(line::contains)
        .findFirst()
        .map(sign -> "[" + sign + "]")
        .orElse(SPACES);
  }
}
