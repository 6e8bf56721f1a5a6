package winnow.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winnow.Fixtures;
import winnow.analysis.Table;

class LatexTableTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "λ ≤ σ|$\\lambda$ $\\leq$ $\\sigma$",
        "µm²|$\\mu$m\\textsuperscript{2}",
        "Łódź İí|\\L{}\\'{o}d\\'{z} \\.{I}\\'{\\i}",
        "σ\u0302|$\\hat{\\mbox{$\\sigma$}}$",
        "Щи 売|Shchi {[U+58F2]}",
        "[a] --b|{[}a{]} -{}-b"
      })
  void lettersAndSignsBecomeCommands(String name, String latex) {
    assertThat(LatexTable.of(table(List.of(name), 1))).contains(latex + " & $-$1000000250.1");
  }

  @Test
  void aWideAndLongTableIsSplitAndLosesNoCell() {
    String latex = LatexTable.of(table(IntStream.range(0, 50).mapToObj(i -> "s" + i).toList(), 12));
    List<String> parts = List.of(latex.split("\\\\begin\\{tabular}"));
    assertThat(parts.subList(1, parts.size()))
        .hasSize(3 * 2)
        .allSatisfy(part -> assertThat(part).contains("\\hline\nSolver & "));
    assertThat(latex.split("1000000250", -1)).hasSize(50 * 12 + 1);
  }

  @Test
  void everyCharacterCompilesAndFitsThePage(@TempDir Path folder) throws Exception {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin, "pdflatex"))));
    List<String> names = new ArrayList<>(List.of("W".repeat(900), "x = 1.25, ".repeat(500)));
    IntStream.concat(IntStream.range(0, 0x500 / 32), IntStream.range(0x1e00 / 32, 0x2300 / 32))
        .mapToObj(
            block ->
                IntStream.range(32 * block, 32 * block + 32)
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining()))
        .forEach(names::add);
    String latex = LatexTable.of(table(names, 5));
    assertThat(latex.chars().max().orElseThrow()).isLessThan(128);
    Fixtures.write(
        folder,
        "page.tex",
        "\\documentclass[11pt]{article}\\begin{document}\n" + latex + "\\end{document}\n");
    Process run =
        new ProcessBuilder("pdflatex", "-interaction=batchmode", "-draftmode", "page.tex")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    int status = run.waitFor();
    assertThat(Files.readAllLines(folder.resolve("page.log"), StandardCharsets.ISO_8859_1))
        .filteredOn(line -> line.matches("(!|Overfull|Missing character).*"))
        .isEmpty();
    assertThat(status).isZero();
  }

  private static Table table(List<String> names, int numbers) {
    return new Table(
        "Ranking",
        "",
        Stream.concat(Stream.of("Solver"), IntStream.range(0, numbers).mapToObj(i -> "Q" + i))
            .map(name -> new Table.Column(name, ""))
            .toList(),
        names.stream()
            .map(
                name ->
                    new Table.Row(
                        Stream.concat(
                                Stream.of(new Table.Cell(name, null)),
                                Stream.generate(() -> new Table.Cell("-1000000250.1", -1e9))
                                    .limit(numbers))
                            .toList(),
                        null))
            .toList());
  }

  @Test
  void noLineBreaksWithinANumber() {
    String name = "population=123456.789/tolerance=-1.5e-7/".repeat(4);
    String latex = LatexTable.of(Table.ofText("", "", List.of("Solver"), List.of(List.of(name))));
    assertThat(latex).contains("\\allowbreak").doesNotContain("e-7", "=-1");
    assertThat(latex.split("123456\\.789", -1)).hasSize(5);
    assertThat(latex.split(Pattern.quote("\\mbox{$-$}1.5e\\mbox{$-$}7"), -1)).hasSize(5);
  }
}
