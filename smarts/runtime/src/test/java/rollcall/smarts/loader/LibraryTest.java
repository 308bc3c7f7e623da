package rollcall.smarts.loader;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.testing.programs.TestPrograms;
import rollcall.testing.system.SystemTestBase;

class LibraryTest extends SystemTestBase {

    @Test
    void residentProgramsAreLoadedAtTheStartAndTheRestReported() throws Exception {
        system.start("RESIDENTPAGE=(DO,COUNTER,DO,NOSUCH,UNFIT)");
        assertThat(system.console())
                .containsSubsequence(
                        "RES0006 Program DO loaded - ABOVE REENTRANT",
                        "RES0006 Program COUNTER loaded - ABOVE NOT REENTRANT",
                        "RES0008",
                        "RES0002",
                        "RES0003 UNFIT",
                        "constructor without arguments",
                        "RES0007 2 programs");
        Files.delete(root.resolve("loadlib/test.jar"));
        assertThat(system.run("*DO SAY here")).isEqualTo("here");
        assertThat(system.run("*REDO")).isEqualTo("RES0017 Program REDO not found");
    }

    @Test
    void afterARefreshRunningUsersKeepTheOldCopyWhichIsThenUnloaded() throws Exception {
        system.start();
        assertThat(system.modify("PGM,LOAD,COUNTER")).contains("RES0015 COUNTER resident program LOAD successful");
        ScriptedTerminal early = system.logOn("");
        ask(early, "*COUNTER");
        WeakReference<ClassLoader> oldCopy = loaderOf("COUNTER");
        assertThat(system.modify("PGM,REFRESH,COUNTER")).contains("RES0015");
        assertThat(system.run("*COUNTER END")).isEqualTo("count 1");
        assertThat(system.modify("PGM")).containsPattern("COUNTER +OLD-COPY +1");
        assertThat(ask(early, "END")).isEqualTo("count 2");
        assertThat(system.modify("PGM")).doesNotContain("OLD-COPY");
        eventually(() -> {
            System.gc();
            assertThat(oldCopy.refersTo(null)).isTrue();
        });
    }

    private WeakReference<ClassLoader> loaderOf(String name) {
        LoadedProgram program = system.space.core().library().acquire(name).orElseThrow();
        program.release();
        return new WeakReference<>(((ClassCode) program.code()).classLoader());
    }

    @Test
    void pgmSaysWhatItCannotDo() throws Exception {
        system.start("RESIDENTPAGE=DO");
        assertThat(system.modify("PGM,EAT,DO")).contains("RES0011");
        assertThat(system.modify("PGM,LOAD,TOOLONGNAME")).contains("RES0012");
        assertThat(system.modify("PGM,LOAD,DO")).contains("RES0013");
        assertThat(system.modify("PGM,REFRESH,REDO")).contains("RES0020");
        assertThat(system.modify("DISALLOW,ULIB")).contains("OPC0036");
        assertThat(system.modify("PGM,DELETE,DO")).contains("RCL0304");
        assertThat(system.modify("ALLOW,ULIB")).contains("OPC0037");
        assertThat(system.modify("PGM,DELETE,DO")).contains("RES0015 DO resident program DELETE successful");
    }

    @Test
    void aReplacedJarCountsAtOnceAndADamagedOneIsNamed() throws Exception {
        system.start();
        system.run("*COUNTER END");
        assertThat(system.run("*COUNTER END")).isEqualTo("count 2");
        ProgramJar.write(root.resolve("new.jar"), List.of(TestPrograms.class));
        Files.move(root.resolve("new.jar"), root.resolve("loadlib/test.jar"), StandardCopyOption.REPLACE_EXISTING);
        assertThat(system.run("*COUNTER END")).isEqualTo("count 1");
        Files.setLastModifiedTime(
                Files.copy(root.resolve("loadlib/test.jar"), root.resolve("loadlib/backup.jar")),
                FileTime.fromMillis(0));
        assertThat(system.run("*COUNTER END")).isEqualTo("count 2");
        assertThat(system.console())
                .contains("COUNTER of loadlib/backup.jar is hidden by that of the newer loadlib/test.jar");
        Files.writeString(root.resolve("loadlib/broken.jar"), "no jar at all");
        assertThat(system.run("*MINE")).contains("RES0017", "loadlib/broken.jar cannot be read");
    }

    @Test
    void programisdBoundsTheProgramsThatStayLoaded() throws Exception {
        system.start("PROGRAMISD=1");
        for (String line : List.of("*DO", "*DO", "*REDO", "*DO")) {
            system.run(line);
        }
        assertThat(system.modify("STATS")).containsPattern("Program loads +3\n");
    }
}
