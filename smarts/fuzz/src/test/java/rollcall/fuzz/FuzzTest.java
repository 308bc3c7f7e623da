package rollcall.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Runs Jazzer, in a JVM of its own. Without {@code rollcall.fuzz}, the run is short and seeded. With it, each target has that many
 * seconds, and goes on from the inputs that earlier runs have left in {@code target/fuzz}.
 */
@Tag("slow")
class FuzzTest {
    private static final Path RESULTS = Path.of("target/fuzz").toAbsolutePath();
    private static final String SANITIZERS = "com.code_intelligence.jazzer.sanitizers.";
    private static final Pattern KEYWORD = Pattern.compile("\\b[A-Z][A-Z0-9-]{1,20}\\b");
    private static final List<String> EDGES = List.of(
            "0",
            "-1",
            "191",
            "192",
            "253",
            "254",
            "255",
            "999",
            "16381",
            "32767",
            "65535",
            "65536",
            "999999999",
            "2147483647",
            "2147483648",
            "4294967295",
            "999999999999999999",
            "99999999999999999999",
            "{{300:A}}",
            "{{3000:(}}",
            "{{3000:A,}}");

    @TempDir
    Path scratch;

    @Test
    @DisabledIfSystemProperty(named = "rollcall.fuzz", matches = ".+")
    void aShortRunFindsNothing() throws Exception {
        fuzz(
                "short",
                List.of(Target.values()),
                Files.createDirectory(scratch.resolve("corpus")),
                "-seed=1",
                "-runs=2000");
    }

    @ParameterizedTest
    @EnumSource
    @Timeout(value = 7, unit = TimeUnit.DAYS)
    @EnabledIfSystemProperty(named = "rollcall.fuzz", matches = ".+")
    void aLongRunFindsNothing(Target target) throws Exception {
        assumeTrue(target.folder().matches(System.getProperty("rollcall.targets", ".*")));
        fuzz(
                target.folder(),
                List.of(target),
                Files.createDirectories(RESULTS.resolve(target.folder()).resolve("corpus")),
                "-max_total_time=" + Integer.getInteger("rollcall.fuzz"),
                "-entropic_scale_per_exec_time=1",
                "--keep_going=20");
    }

    private void fuzz(String name, List<Target> targets, Path corpus, String... options) throws Exception {
        Path results = Files.createDirectories(RESULTS.resolve(name));
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("--"))
                .forEach(command::add);
        command.addAll(List.of(
                "-ea",
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:-OmitStackTraceInFastThrow",
                "-XX:+EnableDynamicAgentLoading",
                "-Djava.io.tmpdir=" + scratch,
                // A host name in a card is looked up in this empty file, and never on the network.
                "-Djdk.net.hosts.file=/dev/null",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + JazzerEntry.class.getName(),
                "--target_args=" + targets.stream().map(Target::folder).collect(Collectors.joining(" ")),
                "--instrumentation_includes=rollcall.**",
                "--custom_hook_includes=rollcall.**",
                "--instrumentation_excludes=rollcall.fuzz.**:rollcall.nucleus.fixture.**:rollcall.operator.cards.Encoding",
                "--disabled_hooks=" + SANITIZERS + "RegexRoadblocks:" + SANITIZERS + "UnsafeSanitizer",
                "--reproducer_path=" + scratch,
                "-artifact_prefix=" + results + "/",
                "-dict=" + dictionaryOf(targets),
                "-max_len=1500",
                "-timeout=120",
                "-rss_limit_mb=0",
                "-print_final_stats=1"));
        command.addAll(List.of(options));
        command.add(corpus.toString());
        targets.forEach(
                target -> command.add(Target.INPUTS.resolve(target.folder()).toString()));
        Path log = results.resolve("log");
        Process jazzer = new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            int code = jazzer.waitFor();
            List<String> lines = Files.readAllLines(log, ISO_8859_1);
            assertThat(lines)
                    .as("the findings in %s", log)
                    .filteredOn(line -> line.matches("== Java Exception.*|.*ERROR: libFuzzer.*"))
                    .isEmpty();
            assertThat(code).as("the exit code; see %s", log).isZero();
            System.out.println(name + ": "
                    + lines.stream()
                            .filter(line -> line.matches("#[0-9]+\\sDONE .*"))
                            .findFirst()
                            .orElseThrow());
        } finally {
            jazzer.destroyForcibly();
        }
    }

    /** The words in capitals that the targets' source has, alone and as parameters; parts of format buffers; and numbers at which limits lie. */
    private Path dictionaryOf(List<Target> targets) throws IOException {
        Set<String> words = new TreeSet<>(EDGES);
        words.addAll(List.of("C", "L", "S", "N", "1-N", "(1)", "(N)", "(*,0)", "(1,1)", "(9999999,1)", "1-191", ",*"));
        for (String length : List.of("0", "1", "4", "8", "253")) {
            "AWBFGPU".chars().forEach(format -> words.add(",%s,%c".formatted(length, format)));
        }
        for (Target target : targets) {
            for (String source : target.sources) {
                try (Stream<Path> files = Files.walk(Path.of("../..", source))) {
                    for (Path file : files.filter(
                                    found -> found.toString().matches(".*/src/main/.*(?<!Messages)\\.java"))
                            .toList()) {
                        KEYWORD.matcher(Files.readString(file))
                                .results()
                                .forEach(word -> words.addAll(List.of(word.group(), "," + word.group() + "=1")));
                    }
                }
            }
        }
        return Files.write(
                scratch.resolve("dictionary"),
                words.stream().map(word -> '"' + word + '"').toList());
    }
}
