package rollcall.products.saf;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.testing.products.SecureTestBase;
import rollcall.testing.programs.SecurePrograms;

/** What the security server counts, traces and caches. */
class SafTraceTest extends SecureTestBase {
    private String read(String user) {
        try (LinkRoutine link = system.space.core().link(user, new BlockingHost())) {
            return SecurePrograms.attempt(link, SecurePrograms.block("L1"));
        }
    }

    @Test
    void anIdThatDoesNotExistGetsNothing() throws Exception {
        racf("RALT ADASEC " + FILE + " UACC(READ) WARNING~RDEF SAGNTC TEST UACC(READ)");
        system.member("SAFCFG", "DBUNI=Y").start();
        assertThat(List.of(read("NORIGHT"), read("GHOST"))).containsExactly("0/0", "200/0");
        assertThat(run("GHOST", "*DO WHO")).contains("ZLA0002");
        racf("RDEL ADASEC " + FILE);
        assertThat(List.of(read("NORIGHT"), read("GHOST"))).containsExactly("0/0", "200/0");
        assertThat(system.console()).contains("SEFM001 0804000000000005 : GHOST", "there is no such user");
    }

    @Test
    void theChecksOfAUtilityAreTracedAndCountedOnce() throws Exception {
        system.member("SAFCFG", "SAFPRINT=Y").start();
        call(as("NORIGHT", PASSWORD), "", "unload", root, "--file", 1);
        call(as("NORIGHT", PASSWORD), "", "adarep", root);
        call(as("NORIGHT", "a wrong guess"), "", "adarep", root);
        assertThat(system.command("F DAEMON,SAF STRACE"))
                .containsPattern("NORIGHT +LOGON +COMMAND\n.*NORIGHT +READ +REP00001.SVC249\n.*NORIGHT +READ +" + FILE);
        assertThat(system.command("F DAEMON,SAF SUSTAT NORIGHT"))
                .containsPattern("FILE +0 +1 ")
                .containsPattern("ADABAS +1 +1 ")
                .containsPattern("LOGON +2 +1 ");
        assertThat(Files.readAllLines(root.resolve("spool/SAFPRINT"))).hasSize(3);
    }

    @Test
    void aDatabasesOwnMemberSetsItsTraceAndItsCache() throws Exception {
        racf("RALT ADASEC " + FILE + " UACC(READ)");
        system.member("SAFCFG", "GWMSGL=1,SAFPRINT=N")
                .member("A00001", "GWMSGL=2,SAFPRINT=Y,GWSIZE=1")
                .start();
        List.of("READER", "READER", "UPDATER", "NORIGHT", "READER", "GONE").forEach(this::read);
        run("READER", "*SYSAAF");
        call(as("UPDATER", PASSWORD), "", "unload", root, "--file", 1);
        assertThat(system.command("F DAEMON,SAF STRACE"))
                .containsPattern("NORIGHT +READ +" + FILE)
                .contains("ULD00001", "SYSAAF")
                .doesNotContain("GONE");
        assertThat(root.resolve("spool/SAFPRINT"))
                .content()
                .contains("NORIGHT READ " + FILE, "ULD00001")
                .doesNotContain("GONE", "SYSAAF");
        assertThat(system.command("F DAEMON,SAF SUSTAT READER"))
                .as("two others have pushed the user out")
                .containsPattern("FILE +2 +0 +1 ");
        assertThat(system.command("F DAEMON,SAF SSTAT"))
                .containsPattern("SERVER +[0-9]+ +[0-9]+ +512 +0")
                .containsPattern("DB 1 +2 +2 +2 +[1-9]");
        system.command("F DAEMON,SAF STRACE 1");
        read("GONE");
        assertThat(system.command("F DAEMON,SAF STRACE")).contains("GONE");
    }
}
