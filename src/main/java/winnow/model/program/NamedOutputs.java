package winnow.model.program;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import winnow.model.Output;
import winnow.model.OutputPattern;
import winnow.model.TextFiles;
import winnow.model.folder.Temporary;
import winnow.problem.Failure;
import winnow.problem.InputException;
import winnow.problem.Names;
import winnow.problem.SimulationException;
import winnow.problem.Space;
import winnow.problem.Warnings;
import winnow.stats.Figures;

/** Finds the listed outputs in what a call printed, and in the files that it wrote. */
final class NamedOutputs implements OutputReader {
  private static final int SHOWN = 240;

  private final List<Output> outputs;
  private final Path origin;
  private final Warnings warnings;
  private final Map<String, Template> files = new LinkedHashMap<>();
  private final Map<String, OutputPattern> patterns = new HashMap<>();

  /** The outputs whose patterns have ended in time, and so may do so again. */
  private final Set<String> proven = ConcurrentHashMap.newKeySet();

  /** If any output is in a file, calls must have private copies of the folder {@code origin}. */
  NamedOutputs(List<Output> outputs, Space space, Path origin, Warnings warnings) {
    this.outputs = outputs;
    this.origin = origin;
    this.warnings = warnings;
    for (Output output : outputs) {
      if (!output.file().isEmpty()) {
        Workplace.within(origin, output.file(), "The file of the output " + output.name());
        files.put(output.file(), new Template(List.of(output.file()), space));
      }
      if (!output.pattern().isEmpty()) {
        patterns.put(output.name(), new OutputPattern(output.pattern()));
      }
    }
  }

  /** Removes the call's copies of its files, so that what is read afterwards is its own. */
  @Override
  public void prepare(Path folder, double[] x, int seed) throws SimulationException {
    for (Template file : files.values()) {
      Path path = folder.resolve(locate(file, x, seed));
      if (!Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        Temporary.delete(path);
      }
      if (Files.isRegularFile(path)) {
        throw new SimulationException(
            Failure.of("The old " + path + " cannot be removed. Does the program hold it open?"));
      }
    }
  }

  @Override
  public double[] read(Reply reply, double[] x, int seed) throws SimulationException {
    Map<String, Source> sources = new HashMap<>();
    double[] row = new double[outputs.size()];
    for (int i = 0; i < row.length; i++) {
      Output output = outputs.get(i);
      Source source = sources.get(output.file());
      if (source == null) {
        source = open(reply, output, x, seed);
        sources.put(output.file(), source);
      }
      row[i] = source.number(output);
    }
    return row;
  }

  @Override
  public boolean isComplete(Reply reply) throws SimulationException {
    Source printed = printed(reply);
    for (Output output : outputs) {
      if (output.file().isEmpty() && printed.find(output).isEmpty()) {
        return false;
      }
    }
    // Without a printed output, nothing tells an answer from any other line.
    return outputs.stream().anyMatch(output -> output.file().isEmpty());
  }

  private Source printed(Reply reply) {
    return new Source(reply.child(), "", reply.printed(), namesIn(""), reply.result());
  }

  /** The outputs that are found in a file by name or by position. */
  private List<String> namesIn(String file) {
    return outputs.stream()
        .filter(output -> output.file().equals(file) && output.pattern().isEmpty())
        .map(Output::name)
        .toList();
  }

  private Source open(Reply reply, Output output, double[] x, int seed) throws SimulationException {
    Template file = files.get(output.file());
    Child child = reply.child();
    if (file == null) {
      return printed(reply);
    }
    Path name = locate(file, x, seed);
    if (!Files.isRegularFile(child.folder().resolve(name))) {
      throw child.failure(
          "The output "
              + output.name()
              + " is missing: the program did not write "
              + name
              + " in the folder that it ran in. "
              + excerpt("", reply.printed()));
    }
    try {
      String text = TextFiles.read(child.folder().resolve(name), Capture.SEARCHED_MEGABYTES);
      return new Source(
          child, name.toString(), text, namesIn(output.file()), all -> ResultLine.last(text, all));
    } catch (InputException e) {
      throw child.failure("The output " + output.name() + " cannot be read. " + e.getMessage());
    }
  }

  private Path locate(Template file, double[] x, int seed) throws SimulationException {
    try {
      return Workplace.within(origin, String.join(",", file.fill(x, seed)), "An output's file");
    } catch (InputException e) {
      throw new SimulationException(Failure.of(e.getMessage()));
    }
  }

  private static String excerpt(String file, String text) {
    String all = text.strip();
    if (all.isEmpty()) {
      return file.isEmpty() ? "It printed nothing." : "The file is empty.";
    }
    String end =
        all.substring(Math.max(0, all.length() - SHOWN))
            .lines()
            .map(line -> line.replaceAll("[\\h\\p{Cntrl}]+", " ").strip())
            .filter(line -> !line.isEmpty())
            .collect(Collectors.joining(" | "));
    return (file.isEmpty() ? "It printed \"" : "The file holds \"")
        + (all.length() > SHOWN ? "…" : "")
        + end
        + "\".";
  }

  /** What one call printed, or one file that it wrote. */
  private final class Source {
    private final Child child;
    private final String file;
    private final String text;
    private final List<String> names;
    private final NamedValues named;
    private final Function<List<String>, ResultLine> layout;
    private @Nullable ResultLine result;

    Source(
        Child child,
        String file,
        String text,
        List<String> names,
        Function<List<String>, ResultLine> layout) {
      this.child = child;
      this.file = file;
      this.text = text;
      this.names = names;
      this.layout = layout;
      named = NamedValues.in(names.isEmpty() ? "" : text, Set.copyOf(names)::contains);
    }

    double number(Output output) throws SimulationException {
      String name = output.name();
      Optional<String> found = find(output);
      if (found.isEmpty()) {
        throw child.failure(
            "The output "
                + name
                + " is missing from "
                + (file.isEmpty() ? "what the program gave" : file)
                + (output.pattern().isEmpty()
                    ? ": there is no \"" + name + " = …\", nor a number " + place(name) + ". "
                    : ": nothing matches the pattern " + Names.quote(output.pattern()) + ". ")
                + excerpt(file, text));
      }
      OptionalDouble value = PrintedNumbers.leading(found.get());
      if (value.isEmpty()) {
        throw child.failure(
            "The program gave "
                + Names.quote(found.get().strip())
                + " for the output "
                + name
                + ", not a finite number."
                + PrintedNumbers.advice(found.get()));
      }
      return value.getAsDouble();
    }

    private String place(String name) {
      return "in place " + (names.indexOf(name) + 1) + " of its result line";
    }

    Optional<String> find(Output output) throws SimulationException {
      OutputPattern pattern = patterns.get(output.name());
      return pattern == null ? find(output.name()) : match(output.name(), pattern);
    }

    private Optional<String> find(String name) {
      if (result == null) {
        result = layout.apply(names);
      }
      ResultLine line = result;
      return line.labelled(name)
          .or(
              () ->
                  line.binding() || named.isDoubtful(name)
                      ? byPosition(line, name)
                      : Optional.empty())
          .or(() -> byName(name))
          .or(() -> byPosition(line, name));
    }

    private Optional<String> byName(String name) {
      Matches matches = named.of(name);
      if (named.isDoubtful(name) && !matches.differ()) {
        warnings.add(
            "matches of " + name,
            "The output "
                + name
                + " is read from "
                + matches
                + ", where that name may be part of a formula. If that is wrong, give the output a"
                + " pattern.");
      }
      return last(name, matches);
    }

    private Optional<String> last(String name, Matches matches) {
      if (matches.differ()) {
        warnings.add(
            "matches of " + name,
            "The output "
                + name
                + " matches "
                + Figures.count(matches.count(), "place")
                + (file.isEmpty() ? "" : " in " + file)
                + " with different values: "
                + matches
                + ". The last is used. To choose one, give the output a pattern that matches only"
                + " there.");
      }
      return matches.isEmpty() ? Optional.empty() : Optional.of(matches.last());
    }

    private Optional<String> byPosition(ResultLine line, String name) {
      if (line.ordered() && line.cells().size() > names.size()) {
        warnings.add(
            "outputs",
            "The program gives "
                + Figures.count(line.cells().size(), "number")
                + " side by side, and the outputs key names only the first "
                + names.size()
                + ". The others are dropped.");
      }
      return line.inPlaceOf(name, names);
    }

    private Optional<String> match(String name, OutputPattern pattern) throws SimulationException {
      try {
        Matches matches = new Matches();
        pattern.search(text, matches::add);
        proven.add(name);
        return last(name, matches);
      } catch (InputException e) {
        throw new SimulationException(
            new Failure(e.getMessage(), child.details(), !proven.contains(name)));
      }
    }
  }
}
