package rollcall.testing.products;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.utility.FileChanges;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.svc.setup.DaemonCards;
import rollcall.svc.setup.Parmlib;
import rollcall.testing.cli.Cli;
import rollcall.testing.system.SystemTestBase;

/** A system with Data Archiving and a second database. Orders are file 10 of database 1, and their items file 11. */
public abstract class ArchivingTestBase extends SystemTestBase {
    public static final String FILES =
            "SOURCE NAME=ORDERS,DBID=1,FILE=10\nSOURCE NAME=ITEMS,DBID=1,FILE=11\nTARGET NAME=OLD,DBID=2,FILE=20\n";
    public static final String ORDERS =
            "1,NR,6,U,DE,UQ ; NUMBER\n1,CI,10,A,DE,NU ; CITY\n1,AM,4,P ; AMOUNT\n1,TG,3,A,MU,NU\n1,PG,PE\n2,PA,2,F,NU\n1,NO,0,A,LB,NU";
    public static final String MOVE = """
    EXTRACT ORDERS(*) {
      ARCHIVE MOVE ORDERS[*] SEARCH [ORDERS.CITY];
      TRANSFER ORDERS[NUMBER, AMOUNT] TO OLD;
      EXTRACT ITEMS(ITEMS.NR == ORDERS.NUMBER) { ARCHIVE MOVE ITEMS[*]; }
    }""";

    @BeforeEach
    public void addArchiving() throws IOException {
        DaemonCards.add(system.directory, "PRODUCT=ADR\n");
        UtilityPort.open(system.directory, 2).close();
        system.member("SECOND", "ADARUN DBID=2,ADATCP=NO");
        Parmlib.append(system.directory, "SYSPARM", "SERVER=(NUC2,ADANUC,SECOND)\n");
    }

    public void defineFile(int database, int file, String layout) throws IOException {
        try (UtilityPort port = UtilityPort.open(system.directory, database)) {
            FileChanges.define(port, file, FdtParser.parse(layout));
        }
    }

    /** Each has two items. */
    public void loadOrders(int count) throws IOException {
        load(
                1,
                10,
                ORDERS,
                IntStream.rangeClosed(1, count)
                        .mapToObj(number ->
                                "{\"NR\":%d,\"CI\":\"%s\",\"AM\":%d,\"TG\":[\"A\",\"B%d\"],\"PG\":[{\"PA\":-1},{\"PA\":2}],\"NO\":\"%s\"}"
                                        .formatted(
                                                number,
                                                List.of("DERBY", "PARIS", "").get(number % 3),
                                                number * 10,
                                                number % 10,
                                                "n".repeat(number == 2 ? 70_000 : number % 7))));
        load(
                1,
                11,
                "1,NR,6,U,DE\n1,PO,1,U",
                IntStream.range(0, 2 * count)
                        .mapToObj(item -> "{\"NR\":%d,\"PO\":%d}".formatted(1 + item / 2, item % 2)));
    }

    public void load(int database, int file, String layout, Stream<String> rows) throws IOException {
        Cli result = Cli.run(
                "load",
                root,
                "--db",
                database,
                "--file",
                file,
                "--layout",
                Files.writeString(root.resolve("layout.fdt"), layout),
                Files.write(root.resolve("rows.jsonl"), rows.toList()));
        assertThat(result.code()).as(result.err()).isZero();
    }

    public List<String> rows(int database, int file) {
        return Cli.run("unload", root, "--db", database, "--file", file)
                .out()
                .lines()
                .toList();
    }

    public String adr(String command) {
        return Cli.run("cmd", root, "F DAEMON,ADR " + command).out().replaceAll("(?m)^RCL1001 ", "");
    }

    /** Defines the action P/A. */
    public String define(String settings, String script) throws IOException {
        system.member(
                "PLANS",
                "VAULT NAME=V,RESETTABLE=YES\nPLAN NAME=P,VAULT=V\nACTION NAME=A" + settings + "\n" + FILES
                        + (script.isEmpty() ? "" : "SYNTAX\n" + script + "\nEND\n"));
        return adr("DEFINE,PLANS");
    }

    /** Enters a RUN or RECALL, and returns the line of its activity when that has ended. */
    public String complete(String command) {
        String answer = adr(command);
        assertThat(answer).contains("RCL1003", "is pending");
        return awaitEnd(answer.replaceAll("(?s).*Activity ([0-9]+).*", "$1"));
    }

    public String awaitEnd(Object number) {
        Supplier<String> line = () -> adr("ACTIVITIES,COMPLETED")
                .lines()
                .map(text -> text.strip().replaceAll(" +", " "))
                .filter(text -> text.startsWith(number + " "))
                .collect(joining());
        eventually(() -> assertThat(line.get()).isNotEmpty());
        return line.get().replaceFirst(".*(COMPLETED|FAILED|CANCELLED) \\S+ \\S+", "$1");
    }
}
