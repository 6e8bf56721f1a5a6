package winnow.model.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.Fixtures;
import winnow.Scripts;
import winnow.problem.Failure;
import winnow.problem.Problem;
import winnow.problem.SimulationException;
import winnow.store.StudyReader;
import winnow.store.StudyWriter;
import winnow.study.Study;

class PrivateFoldersTest {
  private static final String ISOLATED = Scripts.ARGUMENTS + ", isolate: true";

  @TempDir Path outside;
  private Path folder;

  @BeforeEach
  void makeTheStudysFolder() throws Exception {
    folder = Files.createDirectory(outside.resolve("study"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 120})
  void everyCallFindsTheOriginalsAndNoneChangesThem(int moreFiles) throws Exception {
    Files.createDirectory(folder.resolve("sub"));
    for (int i = 0; i < moreFiles; i++) {
      Fixtures.write(folder, "sub/filler" + i, "text");
    }
    List<Path> originals =
        List.of(
            Fixtures.write(folder, "in", "old\n"),
            Fixtures.write(folder, "sub/data", "old\n"),
            Fixtures.write(outside, "far", "old\n"));
    Files.createSymbolicLink(folder.resolve("near"), folder.resolve("in"));
    Files.createSymbolicLink(folder.resolve("away"), outside.resolve("far"));
    Files.createSymbolicLink(folder.resolve("dangling"), outside.resolve("nothing"));
    Files.createSymbolicLink(folder.resolve("sub/loop"), folder);
    Fixtures.write(folder, "earlier.winnow", "results");
    String script =
        """
        set -e
        pwd >> %s/places
        [ "$(cat in sub/data away near)" = "$(printf 'old\\nold\\nold\\nold')" ]
        [ ! -e made -a ! -e earlier.winnow ]
        cp -p away dated; echo new > away; touch -r dated away
        echo $1 > near; echo new > dangling; mkdir made; rm sub/loop/sub/data
        sleep 0.01; cat in
        """
            .formatted(outside);
    try (Problem problem = Scripts.problem(folder, script, ISOLATED)) {
      List<String> names = Scripts.names(folder);
      assertThat(Scripts.inParallel(problem, 12)).isEqualTo(Scripts.upTo(12));
      assertThat(Fixtures.lines(outside.resolve("places")))
          .hasSize(12)
          .doesNotHaveDuplicates()
          .noneMatch(place -> Files.exists(Path.of(place)));
      assertThat(Scripts.names(folder)).containsExactlyInAnyOrderElementsOf(names);
      assertThat(problem.warnings()).isEmpty();
    }
    assertThat(originals).allSatisfy(file -> assertThat(file).hasContent("old"));
    assertThat(outside.resolve("nothing")).doesNotExist();
  }

  @Test
  void theFoldersOfTheLatestFailuresAreKept() {
    List<Path> places = new ArrayList<>();
    try (Problem problem = Scripts.problem(folder, "echo $1 > in; exit 1", ISOLATED)) {
      for (int x = 0; x < 13; x++) {
        String details = failure(problem, x).details();
        places.add(Path.of(details.replaceFirst("(?s).*Folder: (\\S+).*", "$1")));
      }
    }
    assertThat(places.subList(0, 3)).noneMatch(Files::exists);
    assertThat(places.subList(3, 13)).allMatch(Files::exists);
    assertThat(places.get(12).resolve("in")).hasContent("12.0");
    places.forEach(Temporary::delete);
  }

  @Test
  void pathsInTheCommandKeepTheirMeaning() throws Exception {
    Fixtures.write(outside, "data", "7");
    String keys = "isolate: true, command: [sh, '" + folder + "/sim.sh', --data=../data]";
    try (Problem problem =
        Scripts.problem(folder, "cd $(dirname $0); cp ${1#*=} in; cat in", keys)) {
      assertThat(Scripts.call(problem, 1)).isEqualTo(7);
    }
    assertThat(folder.resolve("in")).doesNotExist();
  }

  @Test
  void eachProcessOfAResidentProgramHasItsOwnFolder() {
    String script =
        "pwd >> " + outside + "/places; while read s x; do echo $x > in; sleep 0.02; cat in; done";
    try (Problem problem = Scripts.problem(folder, script, Scripts.LINES + ", isolate: true")) {
      assertThat(Scripts.inParallel(problem, 12)).isEqualTo(Scripts.upTo(12));
      assertThat(problem.warnings()).isEmpty();
    }
    assertThat(Fixtures.lines(outside.resolve("places")))
        .isNotEmpty()
        .doesNotHaveDuplicates()
        .noneMatch(place -> Files.exists(Path.of(place)));
    assertThat(folder.resolve("in")).doesNotExist();
  }

  @Test
  void aFolderTooLargeToCopyIsRefusedWithTheCulprit() throws Exception {
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("mesh").toFile(), "rw")) {
      sparse.setLength(2L << 30);
    }
    try (Problem problem = Scripts.problem(folder, "echo 1", ISOLATED)) {
      Failure failure = failure(problem, 0);
      assertThat(failure.reason()).contains("\"mesh\" takes it beyond 1,024 MB");
      assertThat(failure.fatal()).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {ISOLATED, "jar: a.jar, class: A, isolate: true"})
  void theKeyIsStored(String keys) {
    Study study = StudyReader.read(Scripts.study(folder, "", keys));
    String written = StudyWriter.toYaml(study);
    assertThat(written).contains("isolate: true");
    assertThat(Fixtures.study(written).problems()).isEqualTo(study.problems());
  }

  @Test
  void aFormulaCannotBeIsolated() {
    assertThatThrownBy(() -> Scripts.problem(folder, "", "formula: x, isolate: true"))
        .hasMessageContaining("isolate: A formula uses no folder");
  }

  private static Failure failure(Problem problem, int x) {
    return ((SimulationException) catchThrowable(() -> Scripts.call(problem, x))).failure();
  }
}
