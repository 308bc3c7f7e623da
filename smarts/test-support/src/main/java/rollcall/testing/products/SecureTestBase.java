package rollcall.testing.products;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import rollcall.smarts.loader.ProgramJar;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.svc.server.SecurityProduct;
import rollcall.testing.cli.Cli;
import rollcall.testing.programs.SecurePrograms;
import rollcall.testing.system.SystemTestBase;

/** A system as {@code init --secure} writes it, with a user for each case. Everybody's password is the same. */
public abstract class SecureTestBase extends SystemTestBase {
    public static final String PASSWORD = "Sesame opens 4711";
    public static final String FILE = "CMD00001.FIL00001";

    @TempDir
    public static Path shared;

    @BeforeEach
    public void secure() throws IOException {
        ProgramJar.write(system.directory.loadlib().resolve("bank-1.0.jar"), List.of(SecurePrograms.class));
        racf("SETR PASSWORD(ITERATIONS(1000))");
        SecurityProduct.installed().secure(system.directory);
        racf("""
                AG CLERKS
                AU (GONE NORIGHT READER UPDATER) DFLTGRP(CLERKS) PHRASE('%s') NOEXPIRED
                ALU GONE REVOKE
                RDEF ADASEC (CMD00001.FIL00001 ULD*.** LOD*.**)
                PE (ULD*.** LOD*.**) CL(ADASEC) ID(CLERKS)
                PE CMD00001.FIL00001 CL(ADASEC) ID(READER)
                PE CMD00001.FIL00001 CL(ADASEC) ID(GONE UPDATER) AC(UPDATE)
                RDEF SAGNTC (BANK SYSTEM)
                PE (BANK SYSTEM) CL(SAGNTC) ID(CLERKS)
                """.formatted(PASSWORD));
    }

    public String racf(String deck) {
        Cli result = Cli.withInput(deck.replace('~', '\n'), "racf", root, "-");
        assertThat(result.code()).as(result.err()).isZero();
        return result.out();
    }

    /** The options that say who is at work; none without a user. */
    public List<Object> as(String user, String password) throws IOException {
        return user.isEmpty()
                ? List.of()
                : List.of(
                        "--credentials",
                        Files.writeString(Files.createTempFile(shared, "login", ""), user + ":" + password));
    }

    public Cli call(List<Object> identity, String input, Object... arguments) {
        return Cli.withInput(
                input, Stream.concat(Stream.of(arguments), identity.stream()).toArray());
    }

    public String run(String user, String line) throws TimeoutException {
        try (ScriptedTerminal terminal =
                new ScriptedTerminal(system.space.core().terminals(), "", user)) {
            return ask(terminal, line);
        }
    }
}
