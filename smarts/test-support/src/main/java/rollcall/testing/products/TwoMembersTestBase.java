package rollcall.testing.products;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import rollcall.api.Database;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.server.SystemDirectory;
import rollcall.testing.system.TestSystem;

/** Two members of a sysplex in this JVM. */
public abstract class TwoMembersTestBase extends SysplexTestBase {
    @RegisterExtension
    public final TestSystem east = new TestSystem();

    @RegisterExtension
    public final TestSystem west = new TestSystem();

    private final List<LinkRoutine> links = new CopyOnWriteArrayList<>();

    @BeforeEach
    public void create() throws IOException {
        createSysplex(2);
        east.directory = new SystemDirectory(root(1));
        west.directory = new SystemDirectory(root(2));
    }

    @AfterEach
    public void closeLinks() {
        links.forEach(LinkRoutine::close);
    }

    public void start() throws IOException {
        east.start();
        west.start();
        awaitId(1, "2=ADANUC");
    }

    public void awaitId(int member, String id) {
        TestSystem.eventually(() -> assertThat(cmd(member, "D XCF")).contains(id));
    }

    public LinkRoutine link(TestSystem system, String user) {
        LinkRoutine link = system.space.core().link(user, new BlockingHost());
        links.add(link);
        return link;
    }

    public static void set(Database database, long isn, long balance) {
        database.update(database.hold(ACCOUNT, isn).orElseThrow().with(BALANCE, balance));
    }
}
