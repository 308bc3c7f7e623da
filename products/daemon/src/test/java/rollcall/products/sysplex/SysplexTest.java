package rollcall.products.sysplex;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.api.Database;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.testing.cli.Cli;
import rollcall.testing.products.TwoMembersTestBase;
import rollcall.testing.system.TestSystem;

class SysplexTest extends TwoMembersTestBase {

    @Test
    void membersShareTheirIdsAndTheirConsoles() throws Exception {
        add(1, "DDCARD", "NXC=1");
        start();
        assertThat(cmd(2, "D XCF"))
                .containsPattern("IXC334I.*\n.*\n.*PLEX1 +SYS2 .*THIS SYSTEM +2=ADANUC\n.*SYS1 .*ACTIVE +1=ADANUC");
        assertThat(east.console()).contains("RCL0611 Member SYS2 has joined sysplex PLEX1");
        assertThat(cmd(1, "RO SYS2,F ADANUC,DPARM"))
                .containsSubsequence("IEE421I", "SYS2     RESPONSES", "DBID         2")
                .doesNotContain("SYS1 ");
        assertThat(cmd(1, "RO *ALL,D T")).containsSubsequence("SYS1 ", "IEE136I", "SYS2 ", "IEE136I");
        assertThat(cmd(1, "RO SYS9,D T")).contains("RCL0613", "no member SYS9");
        assertThat(Cli.run("cmd", root(1), "RO SYS2,F NOBODY,X").code()).isEqualTo(4);

        Database far = new Database(link(east, "ANN"), 2);
        Database near = new Database(link(west, "BOB"), 2);
        set(far, 1, 7);
        assertThat(responseOf(() -> near.holdNoWait(ACCOUNT, 1))).isEqualTo(145);
        Database waiter = new Database(link(east, "CAROL"), 2);
        CompletableFuture<Long> waited = CompletableFuture.supplyAsync(
                () -> waiter.hold(ACCOUNT, 1).orElseThrow().get(BALANCE));
        TestSystem.eventually(() -> assertThat(cmd(2, "F ADANUC,DCQ")).contains("L4"));
        far.commit();
        assertThat(waited.get(30, TimeUnit.SECONDS)).isEqualTo(7);

        cmd(1, "F DAEMON,CAS DXCF RESET");
        byte[] large = new byte[200_000];
        Arrays.fill(large, (byte) 'x');

        assertThat(link(east, "DAVE")
                        .call(
                                new ControlBlock().command("N1").database(2).file(1),
                                AdabasBuffer.format("LB,200000,A."),
                                AdabasBuffer.record(large)))
                .isZero();
        assertThat(counters(1))
                .containsAllEntriesOf(Map.of("Msg-out", 1L, "Msg-rsp", 1L, "Msg-segs", 4L, "Cq-Num", 1L));

        List<Database> crowd = IntStream.range(0, 8)
                .mapToObj(user -> new Database(link(west, "U" + user), 1))
                .toList();
        TestSystem.eventually(() -> {
            CompletableFuture.allOf(crowd.stream()
                            .map(user -> CompletableFuture.runAsync(
                                    () -> assertThat(user.read(ACCOUNT, 1)).isPresent(),
                                    work -> new Thread(work).start()))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
            assertThat(counters(1).get("Cq-Full")).isPositive();
        });
        assertThat(cmd(1, "F DAEMON,CAS DXCF")).contains("CAS021I", "CAS022I", "Cq-Hwm: 1 ");
    }

    @Test
    @Tag("slow")
    void anActiveIdIsNotStartedASecondTime() throws Exception {
        UtilityPort.open(west.directory, 1).close();
        west.member("AGAIN", "ADARUN DBID=1,ADATCP=NO");
        add(2, "SYSPARM", "SERVER=(NUC2,ADANUC,AGAIN)");
        east.start();
        west.open().initialize(List.of());
        assertThat(west.console()).containsPattern("1 is .*SYS1\\.ADANUC");
    }

    @Test
    @Tag("slow")
    void whenTheDaemonEndsTransactionsAreBackedOutAndItRejoins() throws Exception {
        start();
        Database far = new Database(link(east, "ANN"), 2);
        Database waiter = new Database(link(east, "BOB"), 2);
        set(far, 1, 7);
        CompletableFuture<Integer> waited =
                CompletableFuture.supplyAsync(() -> responseOf(() -> waiter.hold(ACCOUNT, 1)));
        TestSystem.eventually(() -> assertThat(cmd(2, "F ADANUC,DCQ")).contains("L4"));
        assertThat(cmd(2, "F DAEMON,DPARM")).contains("CORD04I MEMBER=SYS2");
        assertThat(cmd(2, "F DAEMON,SHUTDOWN"))
                .contains("RCL0602", "leaves 1 other(s)", "RCL0603 Jobs are still active: ADANUC");
        assertThat(waited.get(30, TimeUnit.SECONDS)).isEqualTo(149);
        assertThat(responseOf(() -> waiter.read(ACCOUNT, 1))).isEqualTo(148);
        assertThat(new Database(link(west, "CAROL"), 2)
                        .hold(ACCOUNT, 1)
                        .orElseThrow()
                        .get(BALANCE))
                .isEqualTo(OPENING);

        cmd(2, "S DAEMON");
        awaitId(1, "2=ADANUC");
        assertThat(responseOf(far::commit)).isEqualTo(9);
        assertThat(far.read(ACCOUNT, 1).orElseThrow().get(BALANCE)).isEqualTo(OPENING);
    }

    @Test
    @Tag("slow")
    void membersThatWereApartKeepTheirOwnDatabase() throws Exception {
        UtilityPort.open(west.directory, 1).close();
        west.member("AGAIN", "ADARUN DBID=1,ADATCP=NO");
        west.start("SERVER=(NUC2,ADANUC,AGAIN)");
        cmd(2, "P DAEMON");
        east.start();
        cmd(2, "S DAEMON");
        east.awaitConsole("RCL0612 Id 1 is active in SYS1 and SYS2");
        assertThat(responseOf(() -> new Database(link(west, "ANN"), 1).read(ACCOUNT, 1)))
                .isEqualTo(17);
        cmd(2, "P NUC2");
        TestSystem.eventually(() -> assertThat(responseOf(() -> new Database(link(west, "ANN"), 1).read(ACCOUNT, 1)))
                .isZero());
    }

    @Test
    @Tag("slow")
    void aSystemWithAnotherKeyStaysOutside() throws Exception {
        Files.write(root(2).resolve(SysplexKey.FILE), SysplexKey.generate());
        east.start();
        west.start();
        west.awaitConsole("RCL0614");
        assertThat(cmd(1, "D XCF")).doesNotContain("SYS2");
        assertThat(responseOf(() -> new Database(link(west, "ANN"), 1).read(ACCOUNT, 1)))
                .isEqualTo(148);
    }

    @Test
    void joiningSystemsSaysWhatIsInTheWay() {
        Stream.of(8, 9).forEach(member -> Cli.run("init", root(member), "--free-ports"));
        assertThat(Cli.run("sysplex", root(8)))
                .returns(2, Cli::code)
                .matches(result -> result.err().contains("Give 2 to 32"));
        assertThat(Cli.run("sysplex", root(8), root(8).resolve(".")).err()).contains("it is named twice");
        assertThat(Cli.run("sysplex", root(8), root(9)).err()).contains("both have database 001");
        assertThat(Cli.run("sysplex", root(8), root(9)).err()).contains("To join it anew");
    }

    @Test
    @Tag("slow")
    void oneCommandEndsEveryMember() throws Exception {
        start();
        Cli result = Cli.run("cmd", root(1), "RO *ALL,F SMARTS,EOJ");
        assertThat(result.out()).containsSubsequence("SYS1 ", "OPC0031", "SYS2 ", "Member SYS2 has left");
        assertThat(result.code()).isZero();
        assertThat(west.space.returnCode().get()).isZero();
        assertThat(east.space.returnCode().get()).isZero();
    }

    @Test
    void aMemberTakesTls13Alone() throws Exception {
        east.start();
        int port = Integer.parseInt(cmd(1, "D XCF").replaceFirst("(?s).*127\\.0\\.0\\.1:([0-9]+).*", "$1"));
        SSLContext keys = SysplexKey.contextOf(root(1).resolve(SysplexKey.FILE), () -> {});
        for (String version : List.of("TLSv1.2", "TLSv1.3")) {
            try (SSLSocket socket =
                    (SSLSocket) keys.getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), port)) {
                socket.setEnabledProtocols(new String[] {version});
                assertThat(socket.getSession().getProtocol()).isEqualTo(version.equals("TLSv1.3") ? version : "NONE");
            }
        }
    }
}
