package rollcall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import rollcall.api.AdabasBuffer;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.View;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.utility.FileChanges;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.access.Identity;
import rollcall.operator.channel.Connection;
import rollcall.operator.remote.RemoteConsole;
import rollcall.smarts.terminal.ScreenSize;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.setup.DaemonCards;
import rollcall.svc.setup.Parmlib;
import rollcall.testing.products.SecureTestBase;
import rollcall.testing.programs.SecurePrograms;
import rollcall.testing.web.Http;

/** Each route to the values of file 5, for each combination of the right to the route and the right to the file. */
class ValueRoutesTest extends SecureTestBase {
    private static final String SECRET = "ZEBRA42";
    private static final String JOBS = "/zosmf/restjobs/jobs";
    private static final String PLAN = """
  VAULT NAME=V
  PLAN NAME=P,VAULT=V
  ACTION NAME=KEEP
  SOURCE NAME=NAMES,DBID=1,FILE=5
  SYNTAX
  EXTRACT NAMES(*) { ARCHIVE COPY NAMES[*] SEARCH [NAMES.NM]; }
  END
  ACTION NAME=PASS
  SOURCE NAME=NAMES,DBID=1,FILE=5
  TARGET NAME=OPEN,DBID=1,FILE=7
  SYNTAX
  EXTRACT NAMES(*) { TRANSFER NAMES[*] TO OPEN; }
  END
  """;

    private interface Way {
        String take(String user) throws Exception;
    }
    /** Who learns something by a route. */
    private enum Needs {
        BOTH_RIGHTS,
        FILE_ALONE,
        NOBODY_LEARNS
    }
    /** @param sign what the answer has if it gives a value away, be it only by confirming a guess */
    private record Route(String name, Needs needs, String sign, Way way) {}

    private static Route route(String name, Way way) {
        return telling(name, SECRET, way);
    }

    private static Route telling(String name, String sign, Way way) {
        return new Route(name, Needs.BOTH_RIGHTS, sign, way);
    }

    private static Route never(String name, String sign, Way way) {
        return new Route(name, Needs.NOBODY_LEARNS, sign, way);
    }

    private Http http(String user) throws IOException {
        return Http.asOperator(system).as(user + ":" + PASSWORD);
    }

    private Way get(String path, String... headers) {
        return user -> http(user).get(path, headers).body();
    }

    private Way command(String text) {
        return user -> cli("", "cmd", root, text).take(user);
    }

    private Way cli(String input, Object... arguments) {
        return user -> call(as(user, PASSWORD), input, arguments).out();
    }

    private Way terminal(String line) {
        return user -> run(user, line);
    }

    private Way screen(String line) {
        return user -> {
            try (ScriptedTerminal terminal =
                    new ScriptedTerminal(system.space.core().terminals(), "", user, ScreenSize.STANDARD)) {
                return ask(terminal, line);
            }
        };
    }

    private Way logOf(String from) {
        return user -> http(user)
                .get("/api/log")
                .json()
                .path("entries")
                .valueStream()
                .map(Object::toString)
                .filter(entry -> entry.contains(from))
                .collect(Collectors.joining());
    }

    private List<Route> routes() {
        String buffers = "REPORT\nDISPLAY RBSEG01\nINCLUDE FILE=5";
        String tell = JOBS + "/TELL/JOB00001/files/";
        return List.of(
                new Route("direct calls", Needs.FILE_ALONE, SECRET, get("/api/records?file=5")),
                new Route("unload", Needs.FILE_ALONE, SECRET, cli("", "unload", root, "--file", 5)),
                route("Review's VW", command("F REVIEW,VW,RB")),
                route("Review's VW of the value buffer", command("F REVIEW,VW,VB,FORMAT=CSV")),
                route("Review's VW of a user field", command("F REVIEW,VW,OWN")),
                telling("Review's rule on a value", "L1", command("F REVIEW,VW,GUESS")),
                telling("Review's rule that no value meets", "RCL0702", command("F REVIEW,VW,MISS")),
                never("Review's count for such a rule", "GUESS +ALL +ACTIVE +S +[0-9]", command("F REVIEW,LS")),
                route("Review's history", command("F REVIEW,VH,PAST")),
                route(
                        "Review by z/OSMF",
                        user -> http(user).command("F REVIEW,VW,RB").body()),
                route("Review by RO", command("RO *ALL,F REVIEW,VW,RB")),
                route("Review's page", get("/api/review/report?id=1&name=RB")),
                route("Review's CSV", get("/api/review/csv?id=1&name=RB")),
                route("Review at a line terminal", terminal("*SYSREVDB VW,RB")),
                route("Review's screen", screen("*SYSREVDB VW,RB")),
                route("Review's batch", cli(buffers, "review", root, "-")),
                telling(
                        "Review's batch with a wrong guess",
                        "^0$",
                        user -> ""
                                + call(
                                                as(user, PASSWORD),
                                                "REPORT\nDISPLAY CMD\nINCLUDE FILE=5,RBSEG01=HORSE",
                                                "review",
                                                root,
                                                "-")
                                        .code()),
                never(
                        "the buffer of a later call on another file",
                        SECRET,
                        cli(
                                "REPORT\nDISPLAY RBSEG01,VBSEG01\nEXCLUDE FILE=5\nINCLUDE CMD=(RC,L1),FILE<5",
                                "review",
                                root,
                                "-")),
                route("TRIM's batch", cli(buffers, "trim", root, "-")),
                route(
                        "TRIM's totals",
                        cli("INPUT LOGTYPE=PRESUM\nREPORT\nDISPLAY SPE\nINCLUDE FILE=5", "trim", root, "-")),
                telling("TRIM's trace", "L1", command("F ADANUC,TRIM TRACE")),
                telling("TRIM's screen", "L1", terminal("*TRIM TRACE")),
                route("AUDITRE", cli("REPORT\nAUDIT NM,FNR=5", "auditre", root, "-")),
                route("audit search", cli("", "audit", "search", root, "--format", "jsonl")),
                telling("audit search by a key", "FILE 5", cli("", "audit", "search", root, "--key", SECRET)),
                route("the audit page", get("/api/audit/events?server=AUDIT")),
                route("ADR SEARCH", command("F DAEMON,ADR SEARCH,V,Z*")),
                telling("ADR RECALL to another file", "RCL1003", command("F DAEMON,ADR RECALL,V,1,NAMES=(1,6)")),
                telling("ADR RUN with a transfer", "RCL1003", command("F DAEMON,ADR RUN,P/PASS")),
                telling("ADRAPI's recall by a tag", "^(0000|0008 activity)", terminal("*ADR RECALL V,1,TAG=Z*")),
                never("the archive page", SECRET, get("/api/archive")),
                route("a program's WTO in the log", logOf("\"+")),
                route("a program's exception in the log", logOf("ABS0006")),
                route(
                        "a program's prompt",
                        user -> String.valueOf(http(user).get("/api/log").json().get("prompts"))),
                never("a prompt in D R,L", SECRET, command("D R,L")),
                never(
                        "commands and their answers in the log",
                        SECRET,
                        user -> logOf("COMMAND").take(user) + logOf("RESPONSE").take(user)),
                route("a dump", get("/api/dumps/DUMP-000001-TELL.txt")),
                route("another's job output", get(tell + "102/records")),
                route("another's job log", get(tell + "2/records")),
                route("a search in another's job output", get(tell + "102/records?search=Z")),
                route("the output of another's utility", get(JOBS + "/ULD/JOB00002/files/102/records")),
                route("the output of a job that is running", get(JOBS + "/ASK/JOB00003/files/102/records")),
                never("metrics", SECRET, get("/metrics")),
                never("the address space", SECRET, get("/api/space")));
    }

    /** ROUTES has the right to each route, FILE that to the file, and BOTH both. */
    @BeforeEach
    void start() throws Exception {
        racf("""
  AG WAYS
  AU (ROUTES BOTH) DFLTGRP(WAYS) PHRASE('%s') NOEXPIRED
  AU FILE DFLTGRP(CLERKS) PHRASE('%<s') NOEXPIRED
  RDEF ADASEC (CMD00001.FIL00005 REV*.** TRM*.** AUD*.**)
  RDEF ADASEC (CMD00001.FIL00006 CMD00001.FIL00007) UACC(UPDATE)
  PE CMD00001.FIL00005 CL(ADASEC) ID(FILE BOTH DAEMON) AC(UPDATE)
  PE (CMD00001.FIL00001 OPR*.** REV*.** TRM*.** AUD*.** ULD*.**) CL(ADASEC) ID(WAYS)
  PE (ROLLCALL.SYSLOG ROLLCALL.SPOOL ROLLCALL.DUMPS ROLLCALL.AUDIT.*) CL(FACILITY) ID(WAYS)
  PE MVS.** CL(OPERCMDS) ID(WAYS) AC(UPDATE)
  PE (SYSREVDB TRIM BANK) CL(SAGNTC) ID(WAYS UPDATER) AC(CONTROL)
  PE CMD00001.FIL00005 CL(ADASEC) ID(UPDATER) AC(UPDATE)
  """.formatted(PASSWORD));
        try (UtilityPort port = UtilityPort.open(system.directory, 1)) {
            FileChanges.define(port, 5, FdtParser.parse("AUDITID=NAMES\n1,NM,8,A,DE,UQ"));
        }
        DaemonCards.add(system.directory, "PRODUCT=ADR\n");
        Parmlib.append(
                system.directory,
                "ADARUN",
                "ADARUN REVIEW=LOCAL,LOGGING=YES,LOGRB=YES,LOGVB=YES,UEX4=TRMUEX4,AUDITING=YES\n");
        Parmlib.addBeforeNucleus(system.directory, "SERVER=(AUDIT,AUDIT)\n");
        system.member("ADAANP", "ADAANP GSERVERID=91\nADAANP FILE,FLIST=5")
                .member(
                        "AUDIT",
                        "SERVER ID=91\nDESTINATION NAME=LOG\nSUBSCRIPTION NAME=ALL,DESTINATIONS=LOG\nSFILE DBID=1,FILE=5")
                .member("RVUFLD", "NAME=USERFLD1,FIELD=RB+0,LEN=8")
                .member("PLANS", PLAN)
                .start("SERVER=(HTTP,HTTP)", "SERVER=(REVIEW,REVIEW)");
    }

    private void startReport(String name, String cards) throws InterruptedException {
        system.command("F REVIEW,ER," + name + "," + cards);
        assertThat(system.command("F REVIEW,ST," + name)).contains("RCL0705");
    }

    private void storeAndFind() {
        try (LinkRoutine link = system.space.core().link("UPDATER", new BlockingHost())) {
            Database database = new Database(link, 1);
            Field.Single<String> name = Field.text("NM", 8);
            View view = View.of(5, name);
            database.store(view.newRow().with(name, SECRET));
            database.commit();
            assertThat(database.count(view, name.is(SECRET))).isOne();
            for (String code : List.of("RC", "L1")) {
                link.call(
                        SecurePrograms.block(code).isn(99),
                        AdabasBuffer.format("BA."),
                        AdabasBuffer.record(SECRET.getBytes(StandardCharsets.UTF_8)),
                        AdabasBuffer.value(SECRET.getBytes(StandardCharsets.UTF_8)));
            }
        }
    }

    private void leaveTraces() throws Exception {
        startReport("RB", "DISPLAY RBSEG01;INCLUDE FILE=5");
        startReport("VB", "DISPLAY VBSEG01;INCLUDE FILE=5");
        startReport("OWN", "DISPLAY USERFLD1;INCLUDE FILE=5");
        startReport("GUESS", "DISPLAY CMD;INCLUDE FILE=5,RBSEG01=*ZEBRA*");
        startReport("MISS", "DISPLAY CMD;INCLUDE FILE=5,RBSEG01=H*");
        startReport("PAST", "REPORT HISTORY=Y;DISPLAY RBSEG01;INCLUDE FILE=5");
        system.command("F ADANUC,TRIM TRACE,FILE=5,RBSEG01=*ZEBRA*");
        system.command("F ADANUC,TRIM PRESUM,INTERVAL=60,SPE=(RBSEG01)");
        storeAndFind();
        List<Object> owner = as("UPDATER", PASSWORD);
        call(owner, "//TELL JOB\n//GO EXEC PGM=TELL,PARM=FAIL", "submit", root, "-");
        assertThat(call(
                                owner,
                                "//ULD JOB\n//GO EXEC PGM=ADAULD\n//DDOUT1 DD SYSOUT=*\n//DDDRUCK DD DUMMY\n//DDKARTE DD *\nADAULD FILE=5",
                                "submit",
                                root,
                                "-")
                        .code())
                .isZero();
        http("UPDATER").put(JOBS, "//ASK JOB\n//GO EXEC PGM=TELL,PARM=ASK");
        eventually(() -> assertThat(system.space.console().openPrompts()).hasSize(1));
        system.command("F REVIEW,CL,PAST");
        system.command("F ADANUC,TRIM PRESUM");
        system.command("F DAEMON,ADR DEFINE,PLANS");
        system.command("F DAEMON,ADR RUN,P/KEEP");
        system.awaitConsole("P/KEEP is completed");
        assertThat(system.command("F DAEMON,ADR SEARCH,V," + SECRET)).contains("1 record(s) found");
        eventually(() ->
                assertThat(system.command("F ADANUC,DAUDSTAT")).containsPattern("91 +CONNECTED +[0-9]+ +[0-9]+ +0 "));
    }

    @Test
    @Tag("slow")
    void aValueNeedsTheRightToItsFileByEveryRoute() throws Exception {
        leaveTraces();
        SoftAssertions softly = new SoftAssertions();
        for (Route route : routes()) {
            for (String user : List.of("NORIGHT", "ROUTES", "FILE", "BOTH")) {
                String answer = route.way().take(user);
                boolean may = switch (route.needs()) {
                    case BOTH_RIGHTS -> user.equals("BOTH");
                    case FILE_ALONE -> user.matches("FILE|BOTH");
                    case NOBODY_LEARNS -> false;
                };
                softly.assertThat(Pattern.compile(route.sign()).matcher(answer).find())
                        .as("%s, for %s: %.300s", route.name(), user, answer)
                        .isEqualTo(may);
                if (route.needs() == Needs.NOBODY_LEARNS && user.equals("BOTH")) {
                    softly.assertThat(answer).as(route.name()).isNotBlank().doesNotContain("BOTH lacks");
                }
            }
        }
        softly.assertAll();
        assertThat(get("/api/log").take("ROUTES")).contains("RCL0006", "RCL0007");
        assertThat(cli("", "audit", "search", root).take("ROUTES")).contains("INSERT", "the values are left out");
    }

    @Test
    void aReportOnOtherFilesNeedsNoRightToThisOne() throws Exception {
        startReport("ONE", "DISPLAY RBSEG01;INCLUDE FILE=1,RBSEG01=1*");
        startReport("PLAIN", "DISPLAY FILE,FBSEG01");
        storeAndFind();
        run("UPDATER", "*TRY");
        assertThat(command("F REVIEW,VW,ONE").take("ROUTES")).containsPattern("RCL0702 100");
        assertThat(command("F REVIEW,VW,PLAIN").take("ROUTES")).contains("NM");
        system.command("F REVIEW,ER,AWAY,REPORT HISTORY=Y,HISTFNR=6;DISPLAY RBSEG01");
        assertThat(command("F REVIEW,ST,AWAY").take("ROUTES")).contains("only to the server's own file");
    }

    @Test
    void whatWasStoredWithoutItsListOfFilesIsForItsOwnerAlone() throws Exception {
        Files.writeString(
                root.resolve("spool/DUMP-000001-OLD.txt"), "Dump of OLD\nStarted as OLD, level 1, thread 1\n\nSTACK\n");
        call(as("UPDATER", PASSWORD), "//OLD JOB\n//GO EXEC PGM=IEFBR14", "submit", root, "-");
        Way log = get(JOBS + "/OLD/JOB00001/files/2/records");
        assertThat(log.take("BOTH")).contains("$HASP395");
        Files.delete(root.resolve("spool/JOB00001/.files"));
        assertThat(List.of(
                        log.take("BOTH"), get("/api/dumps/DUMP-000001-OLD.txt").take("BOTH")))
                .allMatch(answer -> answer.contains("RCL0508"));
        assertThat(log.take("UPDATER")).contains("$HASP395");
    }

    @Test
    void aRemoteConsoleShowsItsUserNoValuesOfOthers() throws Exception {
        storeAndFind();
        try (RemoteConsole console =
                RemoteConsole.connect(system.directory.run()).orElseThrow()) {
            console.actAs(Identity.named("ROUTES"));
            try (Connection log = console.openLog().orElseThrow()) {
                CompletableFuture<String> first = CompletableFuture.supplyAsync(
                        () -> {
                            try {
                                return log.receive().text();
                            } catch (IOException e) {
                                throw new UncheckedIOException(e);
                            }
                        },
                        work -> new Thread(work).start());
                eventually(() -> {
                    run("UPDATER", "*TELL");
                    assertThat(first).isDone();
                });
                assertThat(first.join()).contains("RCL0006").doesNotContain(SECRET);
            }
        }
    }
}
