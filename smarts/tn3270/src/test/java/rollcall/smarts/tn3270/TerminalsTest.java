package rollcall.smarts.tn3270;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.smarts.loader.ProgramJar;
import rollcall.smarts.setup.NewSystem;
import rollcall.svc.setup.Parmlib;
import rollcall.testing.programs.ScreenPrograms;
import rollcall.testing.system.TestSystem;
import rollcall.testing.tn3270.Emulator;
import rollcall.testing.tn3270.TerminalTestBase;

/** 3270 terminals, worked with s3270. */
class TerminalsTest extends TerminalTestBase {

    @BeforeEach
    void createSystem() throws IOException {
        system.create(root).member("DESKS", "TIBTAB COUNT=3\nTIB NAME=BOSS,CONTROL=YES");
        Parmlib.append(system.directory, "SYSPARM", NewSystem.FOR_TERMINALS + "THREAD-GROUP=(DEFAULT,(SMALL,64,8))\n");
        ProgramJar.write(system.directory.loadlib().resolve("screens.jar"), List.of(ScreenPrograms.class));
    }

    @ParameterizedTest
    @CsvSource({"'',3279-2-E,cp037,21", "N:,3279-3-E,cp500,29", "'',3278-4-E,cp1047,40", "N:S:,3278-5,cp037,24"})
    void eachModelAndCodePagePagesAndShowsAForm(String prefix, String model, String codePage, int page)
            throws Exception {
        system.start();
        Emulator terminal = loggedOn(prefix, "-model", model, "-codepage", codePage);
        assertThat(terminal.enter("*lines " + (page + 2)))
                .contains("line " + page + ".", "MORE...")
                .doesNotContain("line " + (page + 1));
        assertThat(terminal.press("Enter()"))
                .contains("line " + (page + 2) + ".", "READY")
                .doesNotContain("line 1.");

        assertThat(terminal.enter("*FORM")).contains("before the form", "MORE...");
        assertThat(terminal.press("Enter()"))
                .startsWith("[é|!^]..? ")
                .endsWith("corner ")
                .contains(" ?uro ");
        terminal.type("[ä!]");
        assertThat(terminal.screen()).doesNotContain("ä");
        assertThat(terminal.press("PF(24)")).contains("PF24 true 5be4215d 3,9");
    }

    @Test
    void theCodePageCanBeFixed() throws Exception {
        system.member("TN3270", "tn3270 codepage=500,colour=yes").start();
        assertThat(system.console()).contains("RCL0310", "COLOUR is unknown");
        Emulator terminal = loggedOn("N:S:", "-codepage", "cp500");
        terminal.enter("*FORM");
        assertThat(terminal.press("Enter()")).startsWith("[é|!^]");
        assertThat(terminal.act("ReadBuffer(Ascii)"))
                .as("no extended attributes")
                .doesNotContain("42=f2");
    }

    @ParameterizedTest
    @CsvSource({"''", "N:"})
    void aProgramIsCancelledWhileItRunsPagesOrWaits(String prefix) throws Exception {
        system.start();
        Emulator terminal = loggedOn(prefix, "-clear", "aidWait");
        terminal.type("*SLOW");
        terminal.act("Enter()");
        TestSystem.eventually(() -> assertThat(terminal.screen()).contains("so far", "RUNNING"));
        assertThat(terminal.press("Attn()")).contains("ABS0002", "READY");

        assertThat(terminal.enter("*LINES 1000000")).contains("MORE...");
        assertThat(terminal.press("PF(3)")).contains("ABS0002", "READY");
        terminal.enter("*LINES 100");
        assertThat(terminal.press("PF(3)")).contains("READY").doesNotContain("line");
        terminal.enter("*UCTRL");
        assertThat(terminal.enter("*cancel")).contains("ABS0002", "READY");

        terminal.enter("*UCTRL");
        system.modify("CANCEL,USERID=USER1");
        TestSystem.eventually(() -> assertThat(terminal.screen()).contains("ABS0003", "READY"));
        terminal.enter("*LINES 1000");
        system.modify("LOGOFF,USERID=USER1");
        TestSystem.eventually(() -> assertThat(terminal.screen()).contains("User id", "RCL0305"));
    }

    @Test
    void uctrlShowsAnybodyTheSystemButTakesCommandsOnlyFromAControlTerminal() throws Exception {
        system.start("TIBTAB=DESKS");
        Emulator clerk = loggedOn("", "-model", "3279-2");
        assertThat(clerk.enter(";STATS")).contains("not a control terminal");
        assertThat(clerk.enter("*UCTRL")).contains("Control facility", "Buffer pools");
        assertThat(clerk.enter("tl")).contains("SMALL", "UCTRL");
        assertThat(clerk.enter("US")).contains("USER1");
        assertThat(clerk.enter("FB")).contains("Lines 1-19 of");
        assertThat(clerk.press("PF(8)")).doesNotContain("Lines 1-");
        assertThat(clerk.enter("P ADANUC")).contains("not a control terminal");

        Emulator boss = loggedOn("BOSS@");
        assertThat(boss.enter(";SERV")).contains("ADANUC", "ACTIVE");
        boss.enter("*UCTRL");
        assertThat(boss.enter("F ADANUC,DNU")).contains("ADAN09");
        assertThat(boss.enter("LOGOFF,USERID=USER1")).contains("OPC0099");
        TestSystem.eventually(() -> assertThat(clerk.screen()).contains("RCL0305"));
        assertThat(boss.press("PF(3)")).contains("Control facility");
        assertThat(boss.press("PF(3)")).contains("READY");
    }

    @Test
    void onALineTerminalUctrlPrintsAndAScreenAbends() throws Exception {
        system.start();
        for (String code : List.of("PG", "PL", "TG", "TL", "RA", "FB", "US", "UA", "RP", "SO", "AI")) {
            assertThat(system.run("*UCTRL " + code)).contains("\n").doesNotContain("ABS", "RCL");
        }
        assertThat(system.run("*FORM")).contains("ABS0010", "needs a 3270 terminal");
    }

    @Test
    void aLogonIsRefusedWithItsReason() throws Exception {
        system.start();
        Emulator first = loggedOn("");
        Emulator second = connected("");
        assertThat(second.enter("a-b")).contains("RCL0304", "letters and digits");
        assertThat(second.enter("user1")).contains("USER1 is logged on");
        assertThat(first.enter("*LOGOFF")).contains("User id", "at the user's request");
        system.modify("DISALLOW,LOGON");
        assertThat(second.enter("user1")).contains("logon is disallowed");
        system.modify("ALLOW,LOGON");
        assertThat(second.enter("user1")).contains("READY");

        system.command("P TN3270");
        assertThat(system.modify("DISPLAY")).doesNotContain("USER1");
        system.command("S TN3270");
        assertThat(connected("").enter("user1")).contains("READY");
    }

    private Socket socket() throws IOException {
        return new Socket(
                InetAddress.getLoopbackAddress(),
                Integer.parseInt(system.endpoint("tn3270").replaceFirst(".*:", "")));
    }

    @Test
    void whatIsNo3270CostsOnlyItsOwnConnection() throws Exception {
        system.member("TN3270", "TN3270 TCPTIMEOUT=1,CONNECTIONS=2").start();
        try (Socket telnet = socket()) {
            telnet.getOutputStream().write(HexFormat.of().parseHex("FFFC28FFFC18"));
            telnet.getInputStream().readAllBytes();
        }
        try (Socket silent = socket();
                Socket another = socket();
                Socket surplus = socket()) {
            for (Socket socket : List.of(surplus, silent, another)) {
                socket.getInputStream().readAllBytes();
            }
        }
        assertThat(system.console()).contains("RCL0312", "no 3270", "CONNECTIONS=2", "TCPTIMEOUT=1");
        assertThat(system.command("F TN3270,WHAT")).contains("RCL0314");
    }

    @Test
    void aWrongCardOrATakenPortIsNamed() throws Exception {
        assertThat(system.member("TN3270", "\nTN3270 CODEPAGE=850").failToStart())
                .contains("parmlib/TN3270 line 2", "EBCDIC");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(system.member("TN3270", "TN3270 PORT=" + taken.getLocalPort())
                            .failToStart())
                    .contains("RCL0311");
        }
    }
}
