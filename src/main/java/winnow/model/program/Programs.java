package winnow.model.program;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import winnow.model.JarModel;
import winnow.model.ProgramModel;
import winnow.model.TextFiles;
import winnow.problem.Failure;
import winnow.problem.InputException;
import winnow.problem.SimulationException;
import winnow.problem.Simulator;
import winnow.problem.Space;
import winnow.problem.Warnings;

/** Makes simulators of programs and jars. */
public final class Programs {
  private Programs() {}

  public static Simulator simulator(ProgramModel model, Space space, Path folder) {
    Template template = new Template(model.command(), space);
    List<String> sources = Sources.in(model.command(), folder);
    Workplace workplace =
        new Workplace(folder, sources, model.isolate(), model.protocol() == Protocol.LINES);
    Warnings warnings = workplace.warnings();
    Function<Codec, Simulator> started =
        codec -> new StartedProgram(template, model.timeout(), workplace, codec);
    return switch (model.protocol()) {
      case ARGUMENTS -> started.apply(new ArgumentsCodec(warnings));
      case LINES -> lines(template, space, model.timeout(), workplace);
      case IRACE -> started.apply(new IraceCodec(space, model.wrapper()));
      case NOMAD -> started.apply(new NomadCodec(space, warnings));
      case DAKOTA -> {
        List<String> given = model.wrapper().responses();
        List<Path> scripts = sources.stream().map(name -> TextFiles.resolve(folder, name)).toList();
        yield started.apply(
            new DakotaCodec(
                space, given.isEmpty() ? DakotaCodec.usualLabels(scripts) : given, warnings));
      }
    };
  }

  /** A Java class, served by {@link JarHost} processes. */
  public static Simulator hosted(JarModel model, Path folder) {
    String jar = TextFiles.resolve(folder, model.jar()).toString();
    return new ResidentProgram(
        javaCommand(JarHost.class, jar, model.className()),
        new Workplace(folder, List.of(), model.isolate(), true),
        model.timeout(),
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

  private static Simulator lines(
      Template template, Space space, double timeout, Workplace workplace) {
    if (template.hasPlaceholders()) {
      throw new InputException(
          "With the lines protocol the program reads its values from its input, so the command"
              + " takes no placeholders.");
    }
    return new ResidentProgram(
        template.fill(new double[0], 0),
        workplace,
        timeout,
        (x, random) -> random.seed() + " " + Template.values(space, x),
        Child::number);
  }
}
