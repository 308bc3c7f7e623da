package rollcall.smarts.loader;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.svc.program.ProgramCode;
import rollcall.svc.program.ProgramFile;
import rollcall.svc.program.ProgramKind;

class LoadlibTest {
    @TempDir
    Path directory;

    private final List<String> warnings = new ArrayList<>();
    private Loadlib loadlib;
    private int looks;
    private int age = 100_000;

    /** A text file that names its one program. */
    private record Named(String program) implements ProgramFile {
        @Override
        public Set<String> programs() {
            return Set.of(program);
        }

        @Override
        public String library() {
            return "TEXT";
        }

        @Override
        public List<String> problems() {
            return List.of();
        }

        @Override
        public Stream<String> problemsAbout(String name) {
            return Stream.empty();
        }

        @Override
        public ProgramCode load(String name, boolean afresh) {
            throw new AssertionError("nothing is run");
        }
    }

    @BeforeEach
    void fill() throws IOException {
        loadlib = new Loadlib(directory, notice -> warnings.add(notice.text()));
        loadlib.add(new ProgramKind() {
            @Override
            public boolean claims(String fileName) {
                looks++;
                return true;
            }

            @Override
            public ProgramFile read(Path file) {
                return new Named(org.assertj.core.api.Assertions.contentOf(file.toFile()));
            }
        });
        for (int number = 0; number < 100; number++) {
            write("file" + number, "P" + number);
        }
        Files.setLastModifiedTime(directory, FileTime.from(Instant.now().minusSeconds(60)));
        assertThat(fileOf("P0")).isEqualTo("loadlib/file0");
    }

    /** Each file is newer than the one before. */
    private void write(String name, String program) throws IOException {
        Files.setLastModifiedTime(
                Files.writeString(directory.resolve(name), program),
                FileTime.from(Instant.now().minusSeconds(age--)));
    }

    private String fileOf(String program) {
        return loadlib.locate(program, true).map(LibraryFile::label).orElse("none");
    }

    @Test
    void aLookupDoesNotGoThroughAnUnchangedLibrary() {
        looks = 0;
        assertThat(fileOf("P50")).isEqualTo("loadlib/file50");
        assertThat(looks).isZero();
    }

    @Test
    void aFileThatIsAddedChangedOrRemovedCountsAtTheNextLookup() throws IOException {
        write("file3", "OTHER");
        assertThat(List.of(fileOf("P3"), fileOf("OTHER"))).containsExactly("none", "loadlib/file3");
        write("later", "P7");
        assertThat(fileOf("P7")).isEqualTo("loadlib/later");
        assertThat(warnings).singleElement().asString().contains("P7 of loadlib/file7 is hidden");
        Files.delete(directory.resolve("later"));
        assertThat(fileOf("P7")).isEqualTo("loadlib/file7");
    }

    @Test
    void anOldFileThatTakesAProgramOverIsFoundByTheCheckOfAll() throws IOException {
        write("file3", "P4");
        loadlib.checkAll();
        assertThat(fileOf("P4")).isEqualTo("loadlib/file3");
    }
}
