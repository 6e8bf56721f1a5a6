package winnow.model.program;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import winnow.model.Output;
import winnow.model.OutputPattern;
import winnow.problem.Names;

/** Collects the numbers in a program's texts that could be its outputs. */
final class Offers {
  private static final int MOST = 100;

  /** Results come at the end, and every offer costs a search. */
  private static final int LAST_CHARACTERS = 50_000;

  private static final int LONGEST_LABEL = 80;
  private static final int WORDS_IN_A_NAME = 3;
  private static final Pattern NUMBER =
      Pattern.compile("(?<![^\\s=:])[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?");
  private static final Pattern LAST_NAME = Pattern.compile("([\\p{L}\\p{N}_.]++)[\"']?\\h*+[=:]$");

  private final Set<String> inputs;
  private final Set<String> taken;
  private final List<Offer> offers = new ArrayList<>();

  /** What a program prints under one of the names in {@code inputs} is only an echo. */
  Offers(Set<String> inputs) {
    this.inputs = inputs;
    taken = new HashSet<>(inputs);
  }

  List<Offer> all() {
    return offers.stream().limit(MOST).toList();
  }

  /** Adds those of what was printed, or of one file. */
  void add(String file, String whole, Function<List<String>, ResultLine> result) {
    int from = whole.length() - LAST_CHARACTERS;
    String text = from <= 0 ? whole : whole.substring(whole.indexOf('\n', from) + 1);
    addSideBySide(file, result.apply(ResultLine.header(whole)));
    Map<String, String> named = NamedValues.in(text, Output::isName).values();
    addNamed(file, text, named);
    addLabelled(file, text, named.keySet());
  }

  private void addSideBySide(String file, ResultLine line) {
    for (int i = 0; i < Math.min(MOST, line.cells().size()); i++) {
      String label = line.labels().get(i);
      if (line.ordered() || !(label.isEmpty() || inputs.contains(label))) {
        String name = free(label.isEmpty() ? "output" + (i + 1) : label);
        String column = "^[|\\h]*(?:[^,;|\\s]+[,;|\\h]+){" + i + "}([^,;|\\s]+)";
        offer(line.cells().get(i), name, file, column, line.ordered() ? i : -1, name.equals(label));
      }
    }
  }

  /** A name that has a line to itself is likelier a result than one within a sentence. */
  private void addNamed(String file, String text, Map<String, String> named) {
    Set<String> leading =
        text.lines().map(line -> line.strip().split("\\h*+[=:]", 2)[0]).collect(Collectors.toSet());
    named.keySet().stream()
        .filter(name -> !inputs.contains(name) && !isShortFor(name, named))
        .sorted(Comparator.comparing(name -> !leading.contains(name)))
        .limit(MOST)
        .forEach(
            name -> {
              String written = text.contains(name) ? name : name.replaceFirst(".*\\.", "");
              String pattern = "\\b" + literal(written) + "[\"']?\\h*[=:][\\h\\[]*(\\S+)";
              String free = free(name);
              offer(named.getOrDefault(name, ""), free, file, pattern, -1, free.equals(name));
            });
  }

  /** A nested field of JSON is offered once, under its whole path. */
  private static boolean isShortFor(String name, Map<String, String> named) {
    return named.entrySet().stream()
        .anyMatch(
            other ->
                other.getKey().endsWith("." + name) && other.getValue().equals(named.get(name)));
  }

  /**
   * The numbers after text that is no name, such as "v(out) =" or "Mean wait" before "Max wait".
   */
  private void addLabelled(String file, String text, Set<String> named) {
    Map<String, String> lastLabels = new LinkedHashMap<>();
    Map<String, String> labels = new LinkedHashMap<>();
    for (String line : text.lines().filter(each -> !each.contains("\":")).toList()) {
      Matcher number = NUMBER.matcher(line);
      for (int end = 0; number.find(); end = number.end()) {
        String label = line.substring(end, number.start()).strip();
        if (label.length() <= LONGEST_LABEL && label.chars().anyMatch(Character::isLetter)) {
          labels.putIfAbsent(label, (end == 0 ? "^\\h*" : "") + literal(label) + "\\h*(\\S+)");
          lastLabels.put(lastName(label), label);
        }
      }
    }
    labels.forEach(
        (label, pattern) -> {
          String name = lastName(label);
          boolean offered = named.contains(name) && label.equals(lastLabels.get(name));
          if (!offered && !inputs.contains(name) && offers.size() < MOST) {
            Matches matches = new Matches();
            new OutputPattern(pattern).search(text, matches::add);
            offer(matches.last(), free(label), file, pattern, -1, false);
          }
        });
  }

  private static String lastName(String label) {
    Matcher name = LAST_NAME.matcher(label);
    return name.find() ? name.group(1) : label;
  }

  private void offer(
      String text, String name, String file, String pattern, int position, boolean named) {
    PrintedNumbers.leading(text)
        .ifPresent(
            value -> {
              taken.add(name);
              offers.add(new Offer(name, value, file, pattern, position, named));
            });
  }

  /** A name like a label that is not yet in use. */
  private String free(String label) {
    String words =
        Stream.of(label.toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{N}]+"))
            .filter(word -> !word.isEmpty())
            .limit(WORDS_IN_A_NAME)
            .collect(Collectors.joining("_"));
    String stem = Output.isName(label) ? label : Output.isName(words) ? words : "output";
    String name = stem;
    for (int count = 2; taken.contains(name); count++) {
      name = stem + "_" + count;
    }
    return name;
  }

  /** A pattern for some text, in which the spaces that align columns may vary. */
  private static String literal(String text) {
    return Names.trim(text)
        .replaceAll("[\\\\^$.|?*+()\\[\\]{}]", "\\\\$0")
        .replaceAll("\\h+", "\\\\h*");
  }
}
