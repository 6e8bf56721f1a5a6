package winnow.model.program;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import winnow.model.ProgramModel;
import winnow.model.TextFiles;
import winnow.problem.Failure;
import winnow.problem.InputException;
import winnow.problem.Names;
import winnow.problem.RandomStream;
import winnow.problem.SimulationException;
import winnow.problem.Simulator;
import winnow.problem.Space;

/** The protocols: how each one calls a program and reads its answer. */
public final class Programs {
  /**
   * irace runners name scratch files after the call's number, also on a disk that machines share.
   */
  private static final AtomicLong CALLS =
      new AtomicLong(ProcessHandle.current().pid() % 1000 * 1_000_000);

  /** One call that exchanges files in a folder of its own. */
  private interface FileCall {
    double run(Path scratch) throws SimulationException, InterruptedException, IOException;
  }

  private final ProgramModel model;
  private final Space space;
  private final Path folder;
  private final Template template;

  private Programs(ProgramModel model, Space space, Path folder) {
    this.model = model;
    this.space = space;
    this.folder = folder;
    template = new Template(model.command(), space);
    List<String> names = space.axes().stream().map(Space.Axis::name).toList();
    for (String name : model.switches().keySet()) {
      if (!names.contains(name)) {
        throw new InputException(Names.unknown("variable among the switches", name, names));
      }
    }
  }

  public static Simulator simulator(ProgramModel model, Space space, Path folder) {
    Programs programs = new Programs(model, space, folder);
    return switch (model.protocol()) {
      case ARGUMENTS -> programs::arguments;
      case LINES -> programs.lines();
      case IRACE -> programs::irace;
      case NOMAD -> programs::nomad;
      case DAKOTA -> programs::dakota;
    };
  }

  /** A Java class, served by {@link JarHost} processes. */
  public static Simulator hosted(Path jar, String className, double timeout, Path folder) {
    return new ResidentProgram(
        javaCommand(JarHost.class, jar.toString(), className),
        folder,
        timeout,
        (x, random) ->
            random.key()
                + Arrays.stream(x).mapToObj(value -> " " + value).collect(Collectors.joining()),
        (child, answer) -> {
          if (answer.startsWith(JarHost.FATAL) || answer.startsWith(JarHost.FAILED)) {
            throw new SimulationException(
                new Failure(
                    answer.substring(answer.indexOf(' ') + 1),
                    child.details(),
                    answer.startsWith(JarHost.FATAL)));
          }
          return child.number(answer);
        });
  }

  /** The command that runs a class of Winnow in a new Java process. */
  public static List<String> javaCommand(Class<?> main, String... arguments) {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return Stream.concat(
            Stream.of(java, "-XX:+UseSerialGC", "-cp", classPath, main.getName()),
            Stream.of(arguments))
        .toList();
  }

  private double arguments(double[] x, RandomStream random)
      throws SimulationException, InterruptedException, IOException {
    Child child = start(x, random, List.of());
    return child.number(Child.lastLine(child.finish(model.timeout())));
  }

  private Simulator lines() {
    if (template.hasPlaceholders()) {
      throw new InputException(
          "With the lines protocol the program reads its values from its input, so the command"
              + " takes no placeholders.");
    }
    return new ResidentProgram(
        template.fill(new double[0], 0),
        folder,
        model.timeout(),
        (x, random) -> random.seed() + " " + values(x),
        Child::number);
  }

  private double irace(double[] x, RandomStream random)
      throws SimulationException, InterruptedException, IOException {
    List<String> words =
        new ArrayList<>(
            List.of(
                Long.toString(CALLS.incrementAndGet()),
                "1",
                Integer.toString(random.seed()),
                model.instance()));
    for (Space.Axis axis : space.axes()) {
      // As in irace, the value is joined to its switch unless the switch ends in a space.
      String before = model.switches().getOrDefault(axis.name(), "--" + plainName(axis) + " ");
      words.addAll(List.of(before.stripLeading().split(" +", -1)));
      words.add(words.remove(words.size() - 1) + Template.text(axis, x));
    }
    Child child = start(x, random, words);
    String printed = child.finish(model.timeout()).strip();
    String[] costAndTime = printed.split("\\s+", 3);
    if (costAndTime.length > 2) {
      throw child.failure(
          "An irace runner must print only its cost and perhaps a time, not "
              + Names.quote(printed)
              + ".");
    }
    child.number(costAndTime[costAndTime.length - 1]);
    return child.number(costAndTime[0]);
  }

  private double nomad(double[] x, RandomStream random)
      throws SimulationException, InterruptedException, IOException {
    return withScratch(
        scratch -> {
          Child child =
              start(
                  x,
                  random,
                  List.of(
                      Files.writeString(scratch.resolve("x.txt"), values(x) + "\n").toString()));
          return child.number(firstWord(Child.lastLine(child.finish(model.timeout()))));
        });
  }

  private double dakota(double[] x, RandomStream random)
      throws SimulationException, InterruptedException, IOException {
    return withScratch(
        scratch -> {
          Path results = scratch.resolve("results.out");
          Child child =
              start(
                  x,
                  random,
                  List.of(
                      Files.writeString(scratch.resolve("params.in"), dakotaParameters(x))
                          .toString(),
                      results.toString()));
          child.finish(model.timeout());
          String first;
          try {
            first = firstWord(TextFiles.read(results, Capture.FLOOD_MEGABYTES));
          } catch (InputException e) {
            throw child.failure("The driver left no usable results file. " + e.getMessage());
          }
          if (first.toLowerCase(Locale.ROOT).startsWith("fail")) {
            throw child.failure("The driver reported a failure in its results file.");
          }
          return child.number(first);
        });
  }

  private String dakotaParameters(double[] x) {
    StringBuilder file = new StringBuilder();
    BiConsumer<Object, String> line =
        (value, tag) ->
            file.append(String.format(Locale.ROOT, "%43s", value))
                .append(' ')
                .append(tag)
                .append('\n');
    List<Space.Axis> reals = space.axes().stream().filter(axis -> !axis.isDiscrete()).toList();
    line.accept(x.length, "variables");
    space.axes().forEach(axis -> line.accept(Template.text(axis, x), plainName(axis)));
    line.accept(1, "functions");
    line.accept(1, "ASV_1:obj_fn");
    line.accept(reals.size(), "derivative_variables");
    for (int i = 0; i < reals.size(); i++) {
      line.accept(reals.get(i).index() + 1, "DVV_" + (i + 1) + ":" + plainName(reals.get(i)));
    }
    line.accept(0, "analysis_components");
    line.accept(CALLS.incrementAndGet(), "eval_id");
    return file.toString();
  }

  private Child start(double[] x, RandomStream random, List<String> more)
      throws SimulationException {
    List<String> command =
        Stream.concat(template.fill(x, random.seed()).stream(), more.stream()).toList();
    return new Child(command, folder, Map.of("WINNOW_SEED", Integer.toString(random.seed())));
  }

  private String values(double[] x) {
    return space.axes().stream()
        .map(axis -> Template.text(axis, x))
        .collect(Collectors.joining(" "));
  }

  /** Such as "x3" for x[3]. */
  private static String plainName(Space.Axis axis) {
    return axis.name().replaceAll("[\\[\\]]", "");
  }

  private static String firstWord(String text) {
    return text.strip().split("\\s+", 2)[0];
  }

  private static double withScratch(FileCall call)
      throws SimulationException, InterruptedException, IOException {
    Path scratch = Files.createTempDirectory("winnow-");
    try {
      return call.run(scratch);
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      }
    }
  }
}
