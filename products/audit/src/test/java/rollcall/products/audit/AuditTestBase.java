package rollcall.products.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.View;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.utility.FileChanges;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.products.auditlog.AuditEntry;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.testing.cli.Cli;
import rollcall.testing.system.SystemTestBase;

/** A system whose nucleus audits the payroll files of database 1420 for an Audit Server. */
abstract class AuditTestBase extends SystemTestBase {
    static final int DATABASE = 1420;
    static final Field.Single<String> ID = Field.text("AA", 8);
    static final Field.Single<String> TYPE = Field.text("AB", 1);
    static final Field.Single<String> SSN = Field.text("AC", 9);
    static final Field.Single<Long> PAY = Field.number("AP");
    static final String EVERYTHING = "GLOBAL;GSERVERID=1702;FILE;FLIST=100-300";
    static final String PAYROLL =
            "SERVER ID=1702;DESTINATION NAME=ALOG;SUBSCRIPTION NAME=PAYROLL,DESTINATIONS=ALOG;SFILE DBID=1420,FILE=(100,110,200,280)";

    private static final String LAYOUT = """
            1,AA,8,A,DE,UQ ; EMPLOYEE
            1,AB,1,A       ; PAYROLL-TYPE
            1,AC,9,A,DE    ; SOCIAL-SECURITY-NBR
            1,AF,8,U       ; DATE-OF-BIRTH
            1,AQ,5,A       ; ZIP-CODE
            1,AP,5,P       ; PAY
            1,AM,3,A,MU,NU ; SKILL
            S1=AC(1,3)
            """;

    private final List<LinkRoutine> links = new ArrayList<>();

    @BeforeEach
    void loadPayroll() throws IOException {
        try (UtilityPort port = UtilityPort.open(system.directory, DATABASE)) {
            for (int file : files()) {
                FileChanges.define(port, file, FdtParser.parse("AUDITID=PAY" + file + "\n" + LAYOUT));
            }
        }
        configure("", EVERYTHING, PAYROLL);
    }

    List<Integer> files() {
        return List.of(100);
    }

    @AfterEach
    void closeLinks() {
        links.forEach(LinkRoutine::close);
    }

    /** Semicolons divide the cards. */
    void configure(String adarun, String adaanp, String server) throws IOException {
        system.member("ADARUN", "ADARUN DBID=1420,PORT=0,AUDITING=YES," + adarun)
                .member("ADAANP", "ADAANP " + adaanp.replace(";", "\nADAANP "))
                .member("AUDIT", server.replace(';', '\n'))
                .member("SYSPARM", "REGION=256M\nWORKLOAD-MAXIMUM=50\nSERVER=(AUDIT,AUDIT)\nSERVER=(ADANUC,ADANUC)\n");
    }

    void end() throws Exception {
        closeLinks();
        system.space.requestEnd(false);
        assertThat(system.space.returnCode().get(60, TimeUnit.SECONDS)).isZero();
    }

    LinkRoutine link(String user) {
        links.add(system.space.core().link(user, new BlockingHost()));
        return links.get(links.size() - 1);
    }

    Database database(String user) {
        return new Database(link(user), DATABASE);
    }

    static View view(int file) {
        return View.of(file, ID, TYPE, SSN, PAY);
    }

    static long hire(Database database, int file, String id, String type) {
        return database.store(view(file)
                .newRow()
                .with(ID, id)
                .with(TYPE, type)
                .with(SSN, "123456789")
                .with(PAY, 100L));
    }

    static void raise(Database database, int file, long isn, long pay) {
        database.update(database.hold(View.of(file, PAY), isn).orElseThrow().with(PAY, pay));
    }

    void awaitDelivery() {
        eventually(() ->
                assertThat(system.command("F ADANUC,DAUDSTAT")).containsPattern("1702 +CONNECTED +[0-9]+ +[0-9]+ +0 "));
    }

    String search(Object... options) {
        Cli result = Cli.run(Stream.concat(Stream.of("audit", "search", root), Stream.of(options))
                .toArray());
        assertThat(result.code()).as(result.err()).isZero();
        return result.out();
    }

    /** Those that are commands. */
    List<AuditEntry> events(Object... options) throws IOException {
        List<AuditEntry> events = new ArrayList<>();
        for (String line : search(Stream.concat(Stream.of("--format", "json"), Stream.of(options))
                        .toArray())
                .lines()
                .toList()) {
            events.add(AuditEntry.parse(line.getBytes(UTF_8)));
        }
        return events.stream().filter(event -> event.file() != 0).toList();
    }
}
