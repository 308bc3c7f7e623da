package rollcall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import rollcall.products.auditlog.AuditLog;
import rollcall.smarts.loader.ProgramJar;
import rollcall.testing.cli.Cli;
import rollcall.testing.products.SecureTestBase;
import rollcall.testing.programs.ReviewPrograms;

class ReportRightsTest extends SecureTestBase {
    @Test
    void onlyAnAuditorReadsTheAuditLog() throws Exception {
        AuditLog.open(system.directory.disk(), AuditLog.directoryOf(system.directory, "AUDIT"))
                .close();
        racf("PE ROLLCALL.AUDIT.* CL(FACILITY) ID(READER)");
        for (String command : List.of("search", "verify")) {
            assertThat(call(as("READER", PASSWORD), "", "audit", command, root).code())
                    .isZero();
            assertThat(call(as("UPDATER", PASSWORD), "", "audit", command, root).err())
                    .contains("ROLLCALL.AUDIT.AUDIT");
            assertThat(Cli.run("audit", command, root).code()).isOne();
        }
    }

    @Test
    void reviewAndTrimNeedRightsToTheServerAndToEachFile() throws Exception {
        ProgramJar.write(system.directory.loadlib().resolve("system.jar"), List.of(ReviewPrograms.class));
        Files.writeString(
                system.directory.parmlib().resolve("ADARUN"),
                "ADARUN REVIEW=LOCAL,LOGGING=YES,UEX4=TRMUEX4\n",
                StandardOpenOption.APPEND);
        racf("RDEF ADASEC REV*.**~PE REV*.** CL(ADASEC) ID(CLERKS)~PE (SYSREVDB TRIM) CL(SAGNTC) ID(READER)");
        system.start("SERVER=(REVIEW,REVIEW)");
        system.command("F REVIEW,ER,PAST,REPORT HISTORY=Y;DISPLAY SECUID");
        system.command("F REVIEW,ST,PAST");
        run("READER", "*TRY");
        system.command("F REVIEW,CL,PAST");
        assertThat(run("OPERATOR", "*SYSREVDB VH,PAST")).contains("READER");
        assertThat(run("READER", "*RV LIST")).startsWith("RVCALL99 Adabas error, resp = 200");
        assertThat(run("READER", "*SYSREVDB LS")).contains("MVS.MODIFY.REVIEW");
        assertThat(run("READER", "*TRIM HJOB")).contains("MVS.MODIFY.ADANUC");

        String cards = "REPORT\nDISPLAY CMD\nINCLUDE FILE=1";
        assertThat(call(as("READER", PASSWORD), cards, "review", root, "-").out())
                .contains("L1");
        assertThat(call(as("NORIGHT", PASSWORD), cards, "review", root, "-"))
                .returns("", Cli::out)
                .extracting(Cli::err)
                .asString()
                .contains(FILE);
        assertThat(call(as("READER", PASSWORD), cards, "trim", root, "-"))
                .returns("", Cli::out)
                .extracting(Cli::err)
                .asString()
                .contains("TRM00001");
    }
}
