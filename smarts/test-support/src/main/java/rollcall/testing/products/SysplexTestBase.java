package rollcall.testing.products;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import rollcall.api.AdabasException;
import rollcall.api.Field;
import rollcall.api.View;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.utility.FileChanges;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.smarts.setup.NewSystem;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.Parmlib;
import rollcall.testing.cli.Cli;

/** Systems SYS1, SYS2 and so on, with databases 1, 2 and so on. Each has accounts in file 1 and a journal in file 2. */
public abstract class SysplexTestBase {
    public static final Field.Single<Long> BALANCE = Field.number("BA");
    public static final View ACCOUNT = View.of(1, BALANCE);
    public static final int ACCOUNTS = 10;
    public static final long OPENING = 1000;

    @TempDir
    public Path folder;

    public Path root(int member) {
        return folder.resolve("sys" + member);
    }

    public void createSysplex(int members) throws IOException {
        Path accounts = Files.writeString(folder.resolve("accounts.fdt"), "AUDITID=ACCOUNTS\n1,BA,8,P\n1,LB,0,A,LB,NU");
        for (int member = 1; member <= members; member++) {
            SystemDirectory directory = new SystemDirectory(root(member));
            NewSystem.create(directory, member, "", true);
            assertThat(Cli.withInput(
                                    "BA\n" + (OPENING + "\n").repeat(ACCOUNTS),
                                    "load",
                                    root(member),
                                    "--db",
                                    member,
                                    "--file",
                                    1,
                                    "--layout",
                                    accounts,
                                    "-")
                            .code())
                    .isZero();
            try (UtilityPort port = UtilityPort.open(directory, member)) {
                FileChanges.define(port, 2, FdtParser.parse("1,KY,40,A,DE,UQ\n1,AM,4,P"));
            }
            add(member, "SYSPARM", "WORKLOAD-MAXIMUM=50\nREGION=256M");
        }
        Cli joined = Cli.run(Stream.concat(
                        Stream.of("sysplex"), IntStream.rangeClosed(1, members).mapToObj(this::root))
                .toArray());
        assertThat(joined.out()).as(joined.err()).contains("is SYS2 of PLEX1");
    }

    public void add(int member, String name, String cards) throws IOException {
        Parmlib.append(new SystemDirectory(root(member)), name, cards + "\n");
    }

    public String cmd(int member, String command) {
        return Cli.run("cmd", root(member), command).out();
    }

    /** By their names, such as Msg-out. */
    public Map<String, Long> counters(int member) {
        return Pattern.compile("([A-Za-z-]+): ([0-9]+)")
                .matcher(cmd(member, "F DAEMON,CAS DXCF"))
                .results()
                .collect(toMap(found -> found.group(1), found -> Long.valueOf(found.group(2))));
    }

    public static int responseOf(Runnable calls) {
        try {
            calls.run();
            return 0;
        } catch (AdabasException e) {
            return e.response();
        }
    }
}
