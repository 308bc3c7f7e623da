package rollcall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.api.Database;
import rollcall.operator.access.Identity;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.server.SecurityProduct;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.LoginFile;
import rollcall.testing.cli.Cli;
import rollcall.testing.products.TwoMembersTestBase;
import rollcall.testing.system.TestSystem;

/** Products that work across the members of a sysplex. */
@Tag("slow")
class SysplexProductsTest extends TwoMembersTestBase {

    @Test
    void aHubAndAnAuditServerServeAnotherMember() throws Exception {
        add(1, "SYSPARM", "SERVER=(REVIEW,REVIEW,HUB=90)\nSERVER=(AUDIT,AUDIT)");
        add(
                1,
                "AUDIT",
                "SERVER ID=91\nDESTINATION NAME=LOG\nSUBSCRIPTION NAME=ALL,DESTINATIONS=LOG\nSFILE DBID=2,FILE=1");
        add(2, "ADARUN", "ADARUN REVIEW=90,AUDITING=YES");
        add(2, "ADAANP", "ADAANP GSERVERID=91\nADAANP FILE,FLIST=1");
        start();
        cmd(1, "F REVIEW,ER,FAR,DISPLAY DBID,CMD;SUM COMMANDS");
        cmd(1, "F REVIEW,ST,FAR");
        Database database = new Database(link(west, "ANN"), 2);
        set(database, 3, 4711);
        database.commit();
        TestSystem.eventually(() -> assertThat(cmd(1, "F REVIEW,VW,FAR")).containsPattern("2 +A1 +1"));
        TestSystem.eventually(() -> assertThat(
                        Cli.run("audit", "search", root(1), "--type", "update").out())
                .contains("ANN", "4711"));
    }

    @Test
    void callsAndCommandsHaveTheRightsOfTheirUserThere() throws Exception {
        for (int member : List.of(1, 2)) {
            assertThat(Cli.withInput("SETR PASSWORD(ITERATIONS(1000))", "racf", root(member), "-")
                            .code())
                    .isZero();
            SecurityProduct.installed().secure(new SystemDirectory(root(member)));
        }
        Cli.withInput(
                "AU ANN PHRASE('Sesame opens 4711') NOEXPIRED\nRDEF OPERCMDS (MVS.ROUTE.CMD.SYS2 MVS.MODIFY.DAEMON) UACC(UPDATE)",
                "racf",
                root(1),
                "-");
        Cli.withInput(
                "AU (ANN BOB)\nRDEF OPERCMDS MVS.DISPLAY UACC(READ)\nRDEF ADASEC CMD00002.FIL00001\nPE CMD00002.FIL00001 CL(ADASEC) ID(ANN)",
                "racf",
                root(2),
                "-");
        start();
        Path login = Files.writeString(folder.resolve("login"), "ANN:Sesame opens 4711");
        Function<String, Cli> asAnn = command -> Cli.run("cmd", root(1), command, "--credentials", login);
        assertThat(asAnn.apply("RO SYS2,D T").out()).contains("IEE136I");
        assertThat(asAnn.apply("RO SYS2,F DAEMON,STOP").out()).contains("MVS.MODIFY.DAEMON");
        assertThat(asAnn.apply("RO *ALL,D T").out()).contains("MVS.ROUTE.CMD.ALLSYSTEMS");

        LinkRoutine ann = link(east, "ANN");
        LinkRoutine bob = link(east, "BOB");
        ann.caller().identify(Optional.of(Identity.named("ANN")));
        bob.caller().identify(Optional.of(Identity.named("BOB")));
        assertThat(responseOf(() -> new Database(ann, 2).read(ACCOUNT, 1))).isZero();
        assertThat(responseOf(() -> set(new Database(ann, 2), 1, 0))).isEqualTo(200);
        assertThat(responseOf(() -> new Database(bob, 2).read(ACCOUNT, 1))).isEqualTo(200);
    }

    @Test
    @Tag("slow")
    void valuesFromAnotherMemberReachNeitherLog() throws Exception {
        for (int member : List.of(1, 2)) {
            Cli.withInput("SETR PASSWORD(ITERATIONS(1000))", "racf", root(member), "-");
            SecurityProduct.installed().secure(new SystemDirectory(root(member)));
        }
        Cli.withInput(
                "AU ANN\nRDEF ADASEC CMD00002.FIL00001\nPE CMD00002.FIL00001 CL(ADASEC) ID(ANN)", "racf", root(2), "-");
        add(2, "SYSPARM", "SERVER=(REVIEW,REVIEW,DBID=2)");
        add(2, "ADARUN", "ADARUN REVIEW=LOCAL");
        start();
        cmd(2, "F REVIEW,ER,RB,DISPLAY RBSEG01");
        cmd(2, "F REVIEW,ST,RB");
        link(west, "ANN")
                .call(
                        new ControlBlock().command("L1").database(2).file(1).isn(1),
                        AdabasBuffer.format("BA,12,U."),
                        AdabasBuffer.record(12));
        assertThat(cmd(1, "RO SYS2,F REVIEW,VW,RB")).contains("000000001000");
        assertThat(Cli.run("cmd", root(1), "RO SYS2,F REVIEW,VW,RB", "--credentials", LoginFile.of(east.directory))
                        .out())
                .contains("OPERATOR lacks READ access to CMD00002.FIL00001");
        assertThat(List.of(east.console(), west.console()))
                .allSatisfy(log -> assertThat(log).contains("RCL0007").doesNotContain("000000001000"));
    }
}
