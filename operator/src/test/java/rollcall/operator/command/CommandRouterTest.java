package rollcall.operator.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.operator.console.JobLog;
import rollcall.operator.console.Syslog;
import rollcall.operator.console.SystemConsole;
import rollcall.operator.message.Message;
import rollcall.operator.message.Notice;

class CommandRouterTest {
    private static final Message ECHO = new Message("TST0001", "$1", "", "");

    @TempDir
    Path spool;

    private Syslog syslog;
    private CommandRouter router;
    private EchoJob daemon;

    @BeforeEach
    void open() throws IOException {
        syslog = new Syslog(spool.resolve("SYSLOG"), "SYSA");
        SystemConsole console =
                new SystemConsole(Clock.fixed(Instant.parse("2026-02-03T04:05:06.78Z"), ZoneOffset.ofHours(2)), syslog);
        router = new CommandRouter(console);
        daemon = new EchoJob(console.openJob("DAEMON"));
        router.register(daemon);
    }

    @AfterEach
    void close() throws IOException {
        syslog.close();
    }

    private List<String> issue(String command) throws InterruptedException {
        List<String> lines = new ArrayList<>();
        router.issue("CONSOLE", command).collect(Duration.ofSeconds(10), lines::add);
        return lines;
    }

    @ParameterizedTest
    @ValueSource(strings = {"F DAEMON,CAS DXCF", "modify daemon,cas dxcf", "F DAEMON,'CAS DXCF'", "F X.DAEMON,CA DXCF"})
    void textAfterABlankReachesTheJob(String command) throws Exception {
        assertThat(issue(command)).containsExactly("TST0001 CAS got DXCF");
    }

    @Test
    void aVerbNeedsAUniquePrefixAndAGraveOneAllOfItsLetters() throws Exception {
        assertThat(issue("F DAEMON,C")).containsExactly("TST0001 unknown C", "        it could be CAS or COUNT");
        assertThat(issue("F DAEMON,EO")).contains("        EOJ must be spelled out");
        assertThat(issue("F DAEMON,COUNT,1")).contains("TST0001 bad 1", "        COUNT takes no operand");
        assertThat(issue("F DAEMON,HELP")).anyMatch(line -> line.matches("RCL0001 CAS text +Echo"));
    }

    @Test
    void refusalsHaveTheirSystemMessages() throws Exception {
        assertThat(issue("XYZZY")).containsExactly("IEE305I XYZZY    COMMAND INVALID");
        assertThat(issue("F NOBODY,X")).containsExactly("IEE341I NOBODY   NOT ACTIVE");
        assertThat(issue("R 7,Y")).containsExactly("IEE704I REPLY 07 NOT OUTSTANDING");
        assertThat(issue("F DAEMON," + "X".repeat(200))).contains("        a command has at most 126 characters");
        assertThat(router.issue("CONSOLE", "P NOBODY").isRejected()).isTrue();
    }

    @Test
    void aPromptIsListedUntilItIsAnswered() throws Exception {
        List<String> replies = new ArrayList<>();
        daemon.log().wtor("TST0002 Go on?", replies::add);
        daemon.log().wtor("TST0002 Really?", replies::add);
        assertThat(issue("D R,L"))
                .startsWith("IEE112I 06.05.06 PENDING REQUESTS 001")
                .anyMatch(line -> line.endsWith("*01 TST0002 Go on?"));
        assertThat(issue("r 1,'Yes please'")).containsExactly("IEE600I REPLY TO 01 IS;Yes please");
        issue("02,no");
        assertThat(replies).containsExactly("Yes please", "NO");
        assertThat(issue("D R,L")).contains("NO MESSAGES OUTSTANDING");
    }

    @Test
    void displaysHaveTheLayoutOfZos() throws Exception {
        router.countTerminalsWith(() -> new CommandRouter.Terminals(3, 50));
        assertThat(issue("D T"))
                .containsExactly("IEE136I LOCAL: TIME=06.05.06 DATE=2026.034  UTC: TIME=04.05.06 DATE=2026.034");
        assertThat(issue("D A,L"))
                .containsExactly(
                        "CNZ4105I 06.05.06 DISPLAY ACTIVITY 001",
                        " JOBS     M/S    TS USERS    SYSAS    INITS   ACTIVE/MAX VTAM     OAS",
                        "00000    00001    00003      00000    00000    00003/00050       00000",
                        " DAEMON   DAEMON   IEFPROC  NSW  S");
        assertThat(issue("D A,OTHER"))
                .startsWith("CNZ4106I 06.05.06 DISPLAY ACTIVITY 002")
                .endsWith("OTHER NOT FOUND");
    }

    @Test
    void theHardcopyLogKeepsItsColumns() throws Exception {
        issue("F DAEMON,CAS X");
        daemon.log().wto(ECHO.with("first").details(List.of("second", "third")));
        assertThat(Files.readAllLines(spool.resolve("SYSLOG")))
                .containsExactly(
                        "NC0000000 SYSA     26034 06:05:06.78 CONSOLE  00000000  F DAEMON,CAS X",
                        "NR0000000 SYSA     26034 06:05:06.78 STC00001 00000000  TST0001 CAS got X",
                        "M 4000000 SYSA     26034 06:05:06.78 STC00001 00000000  TST0001 first",
                        "D                                         001           second",
                        "E                                         001           third");
    }

    @Test
    void neitherForgedLinesNorTheVerifyStringReachTheLog() throws Exception {
        daemon.log().wto(ECHO.with("a\nOPC0031 $1 \u001b[2J"));
        issue("F DAEMON,EOJ,VER=SESAME");
        issue("F DAEMON,EOJ SESAME");
        assertThat(Files.readString(spool.resolve("SYSLOG")))
                .contains("a.OPC0031 $1 .[2J", "VER=********")
                .doesNotContain("SESAME");
    }

    @Test
    void aJobsLifeIsLoggedAsJesLogsIt() throws IOException {
        daemon.log().started();
        daemon.log().ended(4);
        router.issue("CONSOLE", "C DAEMON");
        assertThat(Files.readString(spool.resolve("SYSLOG")))
                .containsSubsequence(
                        "$HASP100 DAEMON   ON STCINRDR",
                        "$HASP373 DAEMON   STARTED",
                        "IEF403I DAEMON - STARTED - TIME=06.05.06",
                        "IEF404I DAEMON - ENDED - TIME=06.05.06",
                        "$HASP395 DAEMON   ENDED - RC=0004",
                        "IEE301I DAEMON            CANCEL COMMAND ACCEPTED",
                        "IEF450I DAEMON DAEMON - ABEND=S222",
                        "$HASP395 DAEMON   ENDED - ABEND=S222");
    }

    @Test
    void aResponseThatNeverCompletesSaysSo() throws Exception {
        List<String> lines = new ArrayList<>();
        router.issue("CONSOLE", "P DAEMON").collect(Duration.ZERO, lines::add);
        assertThat(lines).singleElement().asString().startsWith("RCL0004");
    }

    private static final class EchoJob implements Job, Verbs.Refusals {
        private final JobLog log;
        private final Verbs verbs = new Verbs(this);

        EchoJob(JobLog log) {
            this.log = log;
            verbs.add(
                    "CAS text",
                    "Echo",
                    (command, response) -> response.wto(ECHO.with(command.verb() + " got " + command.rest())));
            verbs.add("COUNT", "Nothing", (command, response) -> {});
            verbs.addSpelledOut("EOJ[,VER=x]", "Nothing", (command, response) -> {});
        }

        @Override
        public JobLog log() {
            return log;
        }

        @Override
        public List<String> verbs() {
            return verbs.names();
        }

        @Override
        public void modify(String text, Response response) {
            verbs.run(text, response);
        }

        @Override
        public void stop(Response response) {
            response.defer();
        }

        @Override
        public void cancel(Response response) {
            log.abended("222");
        }

        @Override
        public Notice unknownVerb(String verb) {
            return ECHO.with("unknown " + verb);
        }

        @Override
        public Notice badOperand(CommandText command) {
            return ECHO.with("bad " + command.rest());
        }
    }
}
