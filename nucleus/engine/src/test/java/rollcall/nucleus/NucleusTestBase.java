package rollcall.nucleus;

import static rollcall.nucleus.Calls.call;
import static rollcall.nucleus.Calls.record;
import static rollcall.nucleus.TestNucleus.block;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import rollcall.api.Adabas;
import rollcall.svc.router.LinkRoutine;

/** Ends the nucleus that a test has started. */
abstract class NucleusTestBase {
    @TempDir
    Path root;

    TestNucleus nucleus;
    LinkRoutine ann;
    LinkRoutine bob;

    void start(String adarun) throws IOException {
        start(new TestNucleus(root, adarun, TestNucleus.PEOPLE));
    }

    void start(TestNucleus created) {
        nucleus = created.start();
        ann = nucleus.user("ANN");
        bob = nucleus.user("BOB");
    }

    static String open(Adabas user, String etId, String items) {
        return call(user, block("OP").additions1(etId), record(items));
    }

    @AfterEach
    void stop() {
        if (nucleus != null) {
            nucleus.close();
        }
    }
}
