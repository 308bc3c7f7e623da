package rollcall.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import rollcall.testing.cli.Cli;
import rollcall.testing.outside.Outside;
import rollcall.testing.system.TestSystem;
import rollcall.testing.web.Http;

/** What a new user runs first: the quick start, the demo and the soak. */
class ShowcaseIT extends LauncherTestBase {
    /** From the archive, in a path with a blank, and with no Maven to fall back on. */
    @Test
    @Tag("slow")
    void theQuickStartRunsFromTheUnpackedArchive() throws Exception {
        Outside.require("bash");
        Path home = Files.createDirectory(folder.resolve("my tools"));
        try (Stream<Path> built = Files.list(CHECKOUT.resolve("smarts/target"))) {
            Path archive = built.filter(file -> file.toString().endsWith(".tar.gz"))
                    .findFirst()
                    .orElseThrow();
            assertThat(Outside.run(Map.of(), "tar", "-xzf", archive, "-C", home, "--strip-components=1")
                            .code())
                    .isZero();
        }
        assertThat(Stream.of("completion.bash", "link/include/ADACB.cpy", "examples/cobol/WHOIS.cob", "peers/h2.jar")
                        .map(home::resolve))
                .allMatch(Files::exists);
        String commands = Stream.of(
                        Files.readString(CHECKOUT.resolve("README.md")).split("```(sh)?\n", -1))
                .filter(block -> block.contains("init mysystem"))
                .findFirst()
                .orElseThrow();
        // In the place of a second window, a user who types, and ports that may be taken.
        String script = commands.replace("--demo", "--demo --free-ports")
                .replaceFirst(
                        "(bin/rollcall start mysystem).*",
                        "$1 >console & until grep -qs OPC0000 console; do kill -0 \\$!; sleep 0.1; done")
                .replace("bin/rollcall run", "echo END | bin/rollcall run")
                .replaceFirst("c3270.*", "");
        Outside.Result result = Outside.run(
                Map.of("JAVA_HOME", System.getProperty("java.home"), "ROLLCALL_OPTS", "-XX:TieredStopAtLevel=1"),
                "bash",
                "-ec",
                "cd \"$0\"; trap 'kill $! 2>/dev/null || true' EXIT\nsource completion.bash\nbin/rollcall --version\n"
                        + script + "wait $!",
                home);
        assertThat(result.code()).as(result.out()).isZero();
        assertThat(result.out())
                .containsSubsequence("rollcall 0.", "SMITH", "ROLLOUTS", "Unloaded 1100", "RC=0000", "OPC0031");
    }

    @Test
    void theDemoPassesItsOwnChecksOnTwoScreens() throws Exception {
        Cli demo = rollcall("", "demo");
        assertThat(demo).isEqualTo(new Cli(0, demo.out(), ""));
        assertThat(demo.out()).contains("ok      7,000 of 7,000");
        assertThat(demo.out().lines()).hasSizeLessThanOrEqualTo(70);
    }

    @Test
    @Tag("slow")
    void aShortRealSoakPasses() throws Exception {
        Cli soak = rollcall("", "soak", "--seconds", "8", "--sessions", "200", "--seed", "1", "--products");
        assertThat(soak.code()).as(soak.out() + soak.err()).isZero();
        // The last fault of the second round is due just as the time is up.
        assertThat(soak.out())
                .contains("TMR0001", "ok      the audit log leads to every balance")
                .containsPattern("nucleus restart [12]");
    }

    @Test
    @Tag("slow")
    void aHundredThousandIdleUsersFitTheHeap() throws Exception {
        assertThat(rollcall("", "soak", "--idle", "--sessions", "100000", "--seconds", "0.1")
                        .out())
                .contains("100,000 then carried on");
    }

    @Test
    @Tag("slow")
    void theDemoStaysUpUnderALightLoadAtTheAddressesThatItPrints() throws Exception {
        Process demo = launch("stay", "demo", "--stay");
        await().atMost(Duration.ofMinutes(2))
                .untilAsserted(
                        () -> assertThat(folder.resolve("stay")).content().contains("bin/rollcall console"));
        Matcher printed = Pattern.compile(
                        "Zowe +(\\S+)/\n +Login +(\\S+) (\\S+)\n +3270 +\\S+:(\\d+)\n +ADATCP, database 1 +\\S+:(\\d+)\n(?s:.*)console (.+)")
                .matcher(Files.readString(folder.resolve("stay")));
        assertThat(printed.find()).isTrue();
        Http http = new Http(printed.group(1), printed.group(2) + ":" + printed.group(3));

        assertThat(Path.of(printed.group(6), "run/endpoints.properties"))
                .content()
                .containsPattern("tn3270=.*:" + printed.group(4))
                .containsPattern("adatcp.1=.*:" + printed.group(5));
        for (int port : List.of(4, 5)) {
            new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(printed.group(port))).close();
        }
        for (int step = 0; step < 8; step++) {
            double before = rollouts(http);
            TestSystem.eventually(() -> assertThat(rollouts(http)).isGreaterThan(before));
        }

        demo.destroy();
        assertThat(demo.waitFor()).as(Files.readString(folder.resolve("stay"))).isZero();
        assertThat(Path.of(printed.group(6))).doesNotExist();
    }

    private static double rollouts(Http http) throws IOException, InterruptedException {
        return Double.parseDouble(
                http.get("/metrics").body().replaceAll("(?s).*\nrollcall_rollouts_total (\\S+).*", "$1"));
    }
}
