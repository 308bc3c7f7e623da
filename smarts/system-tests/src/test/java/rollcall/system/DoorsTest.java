package rollcall.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import rollcall.smarts.setup.NewSystem;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.setup.LoginFile;
import rollcall.testing.cli.Cli;
import rollcall.testing.outside.Outside;
import rollcall.testing.products.SecureTestBase;
import rollcall.testing.programs.SecurePrograms;
import rollcall.testing.system.TestSystem;
import rollcall.testing.tn3270.Emulator;

/** Every way into a secure system, with every kind of user. */
class DoorsTest extends SecureTestBase {
    private enum Door {
        TN3270,
        LINE_TERMINAL,
        LINK_LIBRARY,
        ADATCP_WITH_PASSWORD,
        SUBMITTER,
        JOB_STATEMENT,
        UTILITY,
        UTILITY_WHILE_DOWN
    }

    private record Case(String name, String user, String password, String gets) {}

    private static final List<Case> CASES = List.of(
            new Case("no identity", "", "", "nothing"),
            new Case("a name alone", "UPDATER", "", "nothing"),
            new Case("wrong password", "UPDATER", "Sesame is shut", "nothing"),
            new Case("revoked user", "GONE", PASSWORD, "nothing"),
            new Case("no right", "NORIGHT", PASSWORD, "nothing"),
            new Case("read right", "READER", PASSWORD, "read"),
            new Case("update right", "UPDATER", PASSWORD, "update"));

    private Path client() throws IOException, InterruptedException {
        return Files.exists(shared.resolve("door"))
                ? shared.resolve("door")
                : Outside.cExecutable(Outside.SOURCES.resolve("door.c"), shared.resolve("door"));
    }

    private String through(Door door, Case who) throws Exception {
        List<Object> identity = as(who.user(), who.password());
        String step = "\n//GO EXEC PGM=TRY\n";
        return switch (door) {
            case TN3270 -> at3270(who.user(), who.password(), "", "*TRY");
            case LINE_TERMINAL -> call(identity, "", "run", root, "TRY").toString();
            case LINK_LIBRARY ->
                Outside.run(
                                Map.of(
                                        "ROLLCALL_SYSTEM",
                                        root,
                                        "ROLLCALL_USER",
                                        who.user(),
                                        "ROLLCALL_PASSWORD",
                                        who.password()),
                                client())
                        .out();
            case ADATCP_WITH_PASSWORD ->
                Outside.run(
                                Map.of("ROLLCALL_ADATCP", system.endpoint("adatcp.1")),
                                client(),
                                who.user(),
                                who.password())
                        .out();
            case SUBMITTER ->
                call(identity, "//J JOB" + step, "submit", root, "-").toString();
            case JOB_STATEMENT ->
                Cli.withInput(
                                "//J JOB"
                                        + (who.user().isEmpty()
                                                ? ""
                                                : " USER=%s,PASSWORD='%s'".formatted(who.user(), who.password()))
                                        + step,
                                "submit",
                                root,
                                "-")
                        .out();
            case UTILITY, UTILITY_WHILE_DOWN ->
                Stream.of(
                                call(identity, "", "unload", root, "--file", 1),
                                call(identity, "BA\n100\n", "load", root, "--file", 1, "--replace", "-"))
                        .map(result -> result.code() == 0
                                ? "0/0"
                                : result.err().matches("(?s).*RCL050[12].*") ? "200/0" : result.err())
                        .collect(joining(" ", "rsp ", ""));
        };
    }

    private String at3270(String user, String password, String next, String line) throws IOException {
        try (Emulator emulator = new Emulator()) {
            emulator.connect(system.endpoint("tn3270"));
            List<String> fields = List.of(user, password, next, next);
            for (int i = 0; i < fields.size(); i++) {
                emulator.act("MoveCursor1(" + List.of(12, 13, 15, 17).get(i) + ",42)");
                emulator.act("String(\"" + fields.get(i) + "\")");
            }
            assertThat(emulator.screen()).doesNotContain("Sesame");
            emulator.act("Enter()");
            if (emulator.screen().contains("READY")) {
                emulator.act("String(\"" + line + "\")");
                emulator.act("Enter()");
            }
            return emulator.screen();
        }
    }

    private static String gain(String output) {
        if (output.contains("rsp 0/0")) {
            return output.contains("rsp 0/0 0/0") ? "update" : output.contains("rsp 0/0 200/0") ? "read" : output;
        }
        return output.matches("(?s).*(rsp 200/[03] 200/[03]|RCL0501|User id ===>).*") ? "nothing" : output;
    }

    @ParameterizedTest
    @EnumSource
    void eachDoorGivesEachUserWhatIsTheirs(Door door) throws Exception {
        if (door != Door.UTILITY_WHILE_DOWN) {
            system.member("ADARUN", "ADARUN LOGGING=YES,LOGCB=YES,LOGRB=YES,LOGFB=YES")
                    .start();
        }
        for (Case who : CASES) {
            assertThat(gain(through(door, who))).as(who.name()).isEqualTo(who.gets());
        }
        if (door != Door.UTILITY_WHILE_DOWN) {
            assertThat(system.console())
                    .contains(
                            "SEFM001 0844080000000000 : UPDATER",
                            "SEFM001 08441C0000000000 : GONE",
                            "SEFM001 0804080000000000 : READER : " + FILE);
            system.command("P DAEMON");
            assertThat(through(door, CASES.get(6))).doesNotContain("rsp 0/0");
            system.command("S DAEMON");
            assertThat(gain(through(door, CASES.get(6)))).isEqualTo("update");
            system.space.requestEnd(false);
            system.space.returnCode().join();
        }
        assertNoFileHasThePassword();
    }

    private void assertNoFileHasThePassword() throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(path -> !path.startsWith(root.resolve("run")))
                    .toList()) {
                assertThat(Files.readString(file, ISO_8859_1)
                                .toUpperCase(Locale.ROOT)
                                .contains("SESAME"))
                        .as(file.toString())
                        .isFalse();
            }
        }
    }

    @Test
    void aMappedClientIsWhomTheAdministratorSays() throws Exception {
        system.start();
        Map<String, String> address = Map.of("ROLLCALL_ADATCP", system.endpoint("adatcp.1"), "ROLLCALL_USER", "node");
        assertThat(Outside.run(address, client()).out()).isEqualTo("rsp 200/3 200/3");
        for (Case who : CASES.subList(3, CASES.size())) {
            racf("RACMAP ID(%s) MAP USERDIDFILTER(NAME('node')) REGISTRY(NAME('127.0.0.1'))".formatted(who.user()));
            assertThat(gain(Outside.run(address, client()).out()))
                    .as(who.name())
                    .isEqualTo(who.gets());
        }
        assertThat(Outside.run(address, client(), "other", "").out()).isEqualTo("rsp 200/3 200/3");
    }

    @Test
    void aCertificateProvesTheUserThatItIsMappedTo(@TempDir Path other) throws Exception {
        Path certificate = shared.resolve("a.pem");
        Path key = shared.resolve("a.key");
        Outside.makeCertificate(certificate, key);
        system.member(
                        "ADARUN",
                        "ADARUN SSLCERTFILE='%s'\nADARUN SSLCAFILE='%1$s'\nADARUN SSLKEYFILE='%s'"
                                .formatted(certificate, key))
                .start();

        TestSystem branch = new TestSystem()
                .create(other)
                .member(
                        "SYSPARM",
                        "SERVER=(BANK,ADATCP,1,'adatcps://%s','%s','%2$s','%s')"
                                .formatted(system.endpoint("adatcp.1"), certificate, key));
        try {
            branch.start("REGION=256M");
            try (LinkRoutine link = branch.space.core().link("UPDATER", new BlockingHost())) {
                assertThat(SecurePrograms.attempt(link)).isEqualTo("rsp 200/3 200/3");
                for (Case who : CASES.subList(3, CASES.size())) {
                    racf("RACDCERT ID(%s) MAP SDNFILTER('CN=branch.O=Bank')".formatted(who.user()));
                    assertThat(gain(SecurePrograms.attempt(link)))
                            .as(who.name())
                            .isEqualTo(who.gets());
                }
            }
        } finally {
            branch.afterEach(null);
        }
    }

    @Test
    void anExpiredPasswordIsChangedAtTheLogon() throws Exception {
        system.start();
        racf("ALU (READER UPDATER) PASSWORD(SESAME1)");
        assertThat(at3270("READER", "SESAME1", "", "")).contains("has expired");
        assertThat(at3270("READER", "SESAME1", "SESAME2", "*TRY")).contains("rsp 0/0 200/0");

        Map<String, Object> variables = new HashMap<>(
                Map.of("ROLLCALL_SYSTEM", root, "ROLLCALL_USER", "UPDATER", "ROLLCALL_PASSWORD", "SESAME1"));
        assertThat(Outside.run(variables, client()).out()).isEqualTo("rsp 209/0 209/0");
        variables.put("ROLLCALL_NEW_PASSWORD", "SESAME3");
        assertThat(Outside.run(variables, client()).out()).isEqualTo("rsp 0/0 0/0");
        assertThat(Outside.run(variables, client()).out()).isEqualTo("rsp 200/0 200/0");
        assertThat(racf("LU UPDATER")).as("two calls are one failure").contains("FAILURES=1");
    }

    @Test
    void noPasswordReachesAJobLogOrADump() throws Exception {
        system.start();
        Cli job = call(List.of("--credentials", LoginFile.of(system.directory)), """
                //ADMIN   JOB
                //        SET PW=SESAME7
                //RACF    EXEC PGM=IKJEFT01
                //SYSTSPRT DD SYSOUT=*
                //SYSTSIN DD *,SYMBOLS=JCLONLY
                ADDUSER NEW PASSWORD(&PW) PHRASE('Sesame +
                    and Sesame')
                LISTUSER NEW
                //BAD     EXEC PGM=IKJEFT01
                //SYSTSIN DD *
                ALTUSER NEW PASSWORD SESAME8
                """, "submit", root, "-");
        assertThat(job.code()).isEqualTo(8);
        assertThat(job.out()).contains("USER=NEW", "line 11: ALTUSER");
        assertThat(call(as("UPDATER", PASSWORD), "ABEND\n", "run", root, "STAY").err())
                .contains("dump in spool/");
        at3270("SESAME9", "", "", "");
        assertNoFileHasThePassword();
    }

    @Test
    void aJobRunsAsAnotherUserOnlyForASurrogate() throws Exception {
        system.start();
        String job = "//J JOB USER=UPDATER\n//GO EXEC PGM=TRY\n";
        assertThat(call(as("READER", PASSWORD), job, "submit", root, "-").out())
                .contains("RCL0502 READER lacks READ access to UPDATER.SUBMIT", "JOB NOT RUN");
        racf("RDEF SURROGAT UPDATER.SUBMIT~PE UPDATER.SUBMIT CL(SURROGAT) ID(READER)");
        assertThat(call(as("READER", PASSWORD), job, "submit", root, "-").out()).contains("rsp 0/0 0/0");
        racf("RDEF SURROGAT (GONE.SUBMIT GHOST.SUBMIT) UACC(READ)");
        for (String user : List.of("GONE", "GHOST")) {
            assertThat(call(
                                    as("READER", PASSWORD),
                                    "//J JOB USER=" + user + "\n//GO EXEC PGM=IEFBR14\n",
                                    "submit",
                                    root,
                                    "-")
                            .out())
                    .contains("RCL0501", "JOB NOT RUN");
        }
    }

    @Test
    void mappingsAreListedByUserAndDeleted() {
        String claim = " USERDIDFILTER(NAME('node')) REGISTRY(NAME('127.0.0.1'))~";
        racf("RACMAP ID(READER) MAP" + claim + "RACDCERT ID(UPDATER) MAP SDNFILTER('CN=branch.O=Bank')");
        assertThat(racf("RACMAP ID(READER) LISTMAP~RACMAP ID(UPDATER) LISTMAP~RACDCERT LISTMAP"))
                .isEqualToIgnoringCase(
                        "USER=READER  FILTER=NODE@127.0.0.1\nNO MAPPING\nUSER=UPDATER  FILTER=CN=branch,O=Bank\n");
        assertThat(racf("RACMAP DELMAP" + claim + "RACMAP LISTMAP")).isEqualTo("NO MAPPING\n");
    }

    @ParameterizedTest
    @CsvSource({"ADARUN, RCL0111", "TN3270, RCL0311", "HTTP, RCL1102"})
    void aListenerKeepsToLoopbackWithoutTls(String member, String id) throws IOException {
        assertThat(system.member(member, member + " HOST=0.0.0.0").failToStart("SERVER=(HTTP,HTTP)"))
                .contains(id, "beyond loopback it needs TLS, or else INSECURE=YES");
    }

    @Override
    @BeforeEach
    public void secure() throws IOException {
        Files.writeString(root.resolve("parmlib/SYSPARM"), NewSystem.FOR_TERMINALS, StandardOpenOption.APPEND);
        super.secure();
    }

    @Test
    void theOwnersCommandsWarnThatTheyIgnoreAUserInTheEnvironment() {
        Cli listing = Cli.withEnvironment(Map.of("ROLLCALL_USER", "NORIGHT"), "LISTUSER READER", "racf", root, "-");
        assertThat(listing.out()).contains("READER");
        assertThat(listing.err()).contains("ROLLCALL_USER has no effect here");
    }

    @Test
    void theEnvironmentSaysWhoRunsAUtility() {
        Function<String, Cli> unload = user -> Cli.withEnvironment(
                Map.of("ROLLCALL_USER", user, "ROLLCALL_PASSWORD", PASSWORD), "", "unload", root, "--file", 1);
        assertThat(unload.apply("READER").code()).isZero();
        assertThat(unload.apply("NORIGHT").code()).isOne();
    }
}
