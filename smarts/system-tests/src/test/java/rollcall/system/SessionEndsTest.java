package rollcall.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.access.Identity;
import rollcall.operator.channel.Connection;
import rollcall.operator.remote.RemoteConsole;
import rollcall.smarts.setup.NewSystem;
import rollcall.smarts.terminal.LineTerminalService;
import rollcall.smarts.terminal.ScreenSize;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.smarts.terminal.TerminalSession;
import rollcall.svc.command.UserOption;
import rollcall.svc.link.LinkService;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.security.Credentials;
import rollcall.svc.security.Security;
import rollcall.svc.setup.Parmlib;
import rollcall.testing.products.SecureTestBase;
import rollcall.testing.programs.SecurePrograms;
import rollcall.testing.tn3270.Emulator;
import rollcall.testing.web.Http;
import rollcall.testing.wire.WireClient;

/** A session at each door, under each change of its user. */
class SessionEndsTest extends SecureTestBase {
    private static final String JOBS = "/zosmf/restjobs/jobs";
    private static final String USER = "UPDATER";
    private static final String RIGHTS =
            "~PE " + FILE + " CL(ADASEC) ID(UPDATER) AC(UPDATE)~PE MVS.** CL(OPERCMDS) ID(UPDATER) AC(UPDATE)";
    private static final String SAME_USER = "AU UPDATER DFLTGRP(CLERKS) PHRASE('" + PASSWORD + "') NOEXPIRED" + RIGHTS;
    private final List<AutoCloseable> opened = new ArrayList<>();
    /** By door, whether its session is still alive. */
    private final Map<String, Callable<Boolean>> sessions = new LinkedHashMap<>();

    private Http user;

    @BeforeEach
    void start() throws IOException {
        racf("LU UPDATER" + RIGHTS);
        Parmlib.append(system.directory, "SYSPARM", NewSystem.FOR_TERMINALS);
        system.start("SERVER=(HTTP,HTTP)");
        user = Http.asOperator(system).as(USER + ":" + PASSWORD);
    }

    @AfterEach
    void closeSessions() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
    }

    private <T extends AutoCloseable> T kept(T resource) {
        opened.add(0, resource);
        return resource;
    }

    private static Credentials credentials() {
        return new Credentials(USER, PASSWORD, "");
    }

    private Identity logOn(Security security) {
        return security.logOn(credentials(), "COMMAND").require();
    }

    private Callable<Boolean> browser(Http login, String... headers) throws Exception {
        String cookie = login.send(
                        "POST",
                        "/api/session",
                        "",
                        Stream.concat(Stream.of(Http.CSRF, "true"), Stream.of(headers))
                                .toArray(String[]::new))
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow()
                .split(";", 2)[0];
        return () -> login.as("").get("/api/records?file=1", "Cookie", cookie).status() != 401;
    }

    private Callable<Boolean> job(String jcl) throws Exception {
        String id = user.put(JOBS, jcl).json().path("jobid").asText();
        return () ->
                !Files.readString(root.resolve("spool/" + id + "/JESMSGLG")).matches("(?s).*RCL0507.*HASP395.*");
    }

    private Callable<Boolean> listed(String command, String text) {
        eventually(() -> assertThat(system.command(command)).contains(text));
        return () -> system.command(command).contains(text);
    }

    private Callable<Boolean> onTib(Predicate<TerminalSession> which) {
        Callable<Boolean> present =
                () -> system.space.core().terminals().sessions().stream().anyMatch(which);
        eventually(() -> assertThat(present.call()).isTrue());
        return present;
    }

    private Connection channel(String service) throws IOException {
        return kept(Connection.open(system.directory.run(), service).orElseThrow());
    }

    private WireClient wire(String name) throws IOException {
        WireClient client = kept(
                WireClient.to(URI.create("//" + system.endpoint("adatcp.1")).getPort(), ByteOrder.nativeOrder()));
        client.connect("%-8s%<-8s".formatted(name));
        return client;
    }

    private static ControlBlock hold(int isn) {
        return SecurePrograms.block("HI").isn(isn);
    }

    private static AdabasBuffer password() {
        return AdabasBuffer.record(credentials().encode());
    }

    private void openTerminals() throws Exception {
        Connection line = channel(LineTerminalService.NAME);
        line.send('O', ByteBuffer.wrap(credentials().encode()));
        line.send('O', "LINE");
        sessions.put("line terminal", onTib(session -> session.tib().name().equals("LINE")));
        Emulator emulator = kept(new Emulator());
        emulator.connect(system.endpoint("tn3270"));
        emulator.type(USER);
        emulator.act("MoveCursor1(13,42)");
        assertThat(emulator.enter(PASSWORD)).contains("READY");
        sessions.put("3270", () -> !emulator.screen().contains("RCL0507"));
    }

    /** Each holds a record, or is in the user queue, and then says nothing more. */
    private void openDirectCalls() throws Exception {
        WireClient client = wire("WIRE");
        assertThat(client.call(new ControlBlock().command("$L"), password())).isZero();
        assertThat(client.call(hold(1))).isZero();
        sessions.put("ADATCP with a password", listed("F ADANUC,DHQ", "WIRE"));
        racf("RACMAP ID(UPDATER) MAP USERDIDFILTER(NAME('MAPPED')) REGISTRY(NAME('127.0.0.1'))");
        assertThat(wire("MAPPED").call(SecurePrograms.block("OP"))).isZero();
        sessions.put("ADATCP with a mapping", listed("F ADANUC,DUQ", "MAPPED"));
        Connection link = channel(LinkService.NAME);
        link.send('N', "LINKED  LINKED  ");
        for (ByteBuffer frame :
                List.of(client.request(new ControlBlock().command("$L"), password()), client.request(hold(2)))) {
            link.send('C', frame.clear());
            link.receive();
        }
        sessions.put("link library", listed("F ADANUC,DHQ", "LINKED"));
    }

    private void openWork() throws Exception {
        sessions.put("running job", job("//SAME JOB\n//GO EXEC PGM=LINGER"));
        sessions.put("queued job", job("//SAME JOB\n//GO EXEC PGM=IEFBR14"));
        system.awaitConsole("lingering");
        user.command("F SMARTS,USER,DO NAP 300000");
        sessions.put(
                "attached program",
                onTib(session -> session.isAttached() && session.step().isEmpty()));
        Security security = kept(UserOption.securityOf(system.directory));
        RemoteConsole console =
                kept(RemoteConsole.connect(system.directory.run()).orElseThrow());
        console.actAs(logOn(security));
        sessions.put("remote console", () -> console.issue("D T", any -> {}));
        UtilityPort port =
                kept(UtilityPort.open(system.directory, 1, security.guardUtility(logOn(security), 1, 249), any -> {}));
        sessions.put(
                "utility", () -> !String.valueOf(catchThrowable(port::files)).contains("RCL0507"));
    }

    private List<String> alive() throws Exception {
        List<String> doors = new ArrayList<>();
        for (Map.Entry<String, Callable<Boolean>> session : sessions.entrySet()) {
            if (session.getValue().call()) {
                doors.add(session.getKey());
            }
        }
        return doors;
    }

    private void endsAtEveryDoor(String change) throws Exception {
        racf("RDEF SAGNTC TEST UACC(READ)");
        sessions.put("browser", browser(user));
        openTerminals();
        openDirectCalls();
        openWork();
        racf("ALU UPDATER NAME('Renamed') RESUME~ALU READER REVOKE~CO UPDATER GROUP(SYS1) REVOKE");
        assertThat(alive()).hasSize(11);
        racf(change);
        eventually(() -> assertThat(alive()).isEmpty());
        assertThat(system.console())
                .contains("SEFM001 0844000000000006 : UPDATER : LINK")
                .doesNotContain("SAME GO - STEP WAS EXECUTED");
    }

    @Test
    void aNewUserOfTheSameIdTakesOverNoSession() throws Exception {
        endsAtEveryDoor("DU UPDATER~" + SAME_USER);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "DU UPDATER",
                "ALU UPDATER PHRASE('another long secret') NOEXPIRED",
                "ALU UPDATER PHRASE('" + PASSWORD + "') NOEXPIRED",
                "ALU UPDATER NOPHRASE",
                "ALU UPDATER EXPIRED",
                "ALU UPDATER REVOKE~ALU UPDATER RESUME",
                "CO UPDATER GROUP(CLERKS) REVOKE~CO UPDATER GROUP(CLERKS) RESUME"
            })
    void eachChangeOfTheUserEndsEverySession(String change) throws Exception {
        endsAtEveryDoor(change);
    }

    @Test
    void aPasswordThatWasProvedCountsNoLongerThanItLasts() throws Exception {
        assertThat(user.get(JOBS).status()).isEqualTo(200);
        racf("ALU UPDATER PHRASE('another long secret') NOEXPIRED");
        assertThat(user.get(JOBS).status()).isEqualTo(401);
    }

    @Test
    void aRevocationByGuessesEndsTheSessionForGood() throws Exception {
        Callable<Boolean> browser = browser(user);
        for (int i = 0; i < 5; i++) {
            user.as(USER + ":a wrong guess").get(JOBS);
        }
        racf("ALU UPDATER RESUME");
        assertThat(browser.call()).isFalse();
    }

    @Test
    void anEndedSessionCommitsNothing() throws Exception {
        try (LinkRoutine link = system.space.core().link(USER, new BlockingHost())) {
            link.caller().identify(Optional.of(logOn(kept(UserOption.securityOf(system.directory)))));
            assertThat(SecurePrograms.attempt(link, SecurePrograms.block("A1"))).isEqualTo("0/0");
            racf("ALU UPDATER REVOKE~ALU UPDATER RESUME");
            assertThat(Stream.of("A1", "ET", "CL", "BT")
                            .map(code -> SecurePrograms.attempt(link, SecurePrograms.block(code))))
                    .containsExactly("200/0", "200/0", "200/0", "0/0");
        }
    }

    @Test
    void onlyTheSessionThatChangesItsOwnPasswordGoesOn() throws Exception {
        Callable<Boolean> older = browser(user);
        Callable<Boolean> changer = browser(
                user, "X-New-Password", Base64.getEncoder().encodeToString("FIRST".getBytes(StandardCharsets.UTF_8)));
        assertThat(List.of(older.call(), changer.call())).containsExactly(false, true);

        Identity identity = kept(UserOption.securityOf(system.directory))
                .logOn(new Credentials(USER, "FIRST", ""), "TERMINAL")
                .require();
        ScriptedTerminal terminal =
                kept(new ScriptedTerminal(system.space.core().terminals(), "", identity, ScreenSize.NONE));
        String area = HexFormat.of()
                .formatHex("\5\0\0FIRST   SECOND%30s".formatted("").getBytes(StandardCharsets.UTF_8));
        assertThat(ask(terminal, "*NSF NSFNPAS " + area)).startsWith("050000");
        ask(terminal, "*CANCEL");
        assertThat(ask(terminal, "*TRY")).isEqualTo("rsp 0/0 0/0");
        assertThat(changer.call()).isFalse();

        racf("ALU UPDATER SPECIAL");
        assertThat(call(as(USER, "SECOND"), """
   //OWN JOB USER=UPDATER,PASSWORD=(SECOND,THIRD)
   //SET EXEC PGM=IKJEFT01
   //SYSTSIN DD *
   ALU UPDATER PASSWORD(FOURTH) NOEXPIRED
   //GO EXEC PGM=TRY
   """, "submit", root, "-").out()).contains("rsp 0/0 0/0");
        assertThat(terminal.answer().text()).contains("RCL0507");
    }

    @Test
    void aJobEndsWithItsSurrogateAndWithItsUser() throws Exception {
        racf("RDEF SURROGAT READER.SUBMIT UACC(READ)");
        for (String id : List.of("READER", USER)) {
            Callable<Boolean> job = job("//FOR JOB USER=READER\n//GO EXEC PGM=LINGER");
            listed("D R,L", "lingering");
            racf("ALU %s REVOKE~ALU %<s RESUME".formatted(id));
            eventually(() -> assertThat(job.call()).isFalse());
        }
    }

    @Test
    @Tag("slow")
    void aTimedRequestHasTheRightsOfItsUserAndGoesWithThem() throws Exception {
        racf("RDEF OPERCMDS MVS.DISPLAY");
        user.command("F SMARTS,TIMER,EVERY=1,'D T'");
        system.awaitConsole("UPDATER lacks READ access to MVS.DISPLAY");
        racf("DU UPDATER~" + SAME_USER);
        system.awaitConsole("RCL0507", "timed request 1 is deleted");
    }

    @Test
    void aNewUserOfTheSameIdInheritsNoJobAndNoResponse() throws Exception {
        user.put(JOBS, "//OLD JOB\n//GO EXEC PGM=TRY");
        String output = JOBS + "/OLD/JOB00001/files/2/records";
        eventually(() -> assertThat(user.get(output).body()).contains("$HASP395"));
        String response = user.command("D T").json().path("cmd-response-uri").asText();
        racf("ALU UPDATER REVOKE~ALU UPDATER RESUME");
        assertThat(user.get(output).status()).isEqualTo(200);
        racf("DU UPDATER~" + SAME_USER);
        assertThat(user.get(JOBS).json()).isEmpty();
        assertThat(List.of(user.get(output).status(), user.get(response).status()))
                .containsExactly(403, 404);
    }
}
