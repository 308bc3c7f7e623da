package rollcall.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import rollcall.testing.cli.Cli;
import rollcall.testing.cli.RollcallProcess;

/** A value passes through every utility in a heap that it would not fit into. */
@Tag("slow")
class LargeObjectHeapTest {
    private static final int MEBIBYTES = Integer.getInteger("rollcall.lob", 32);
    private static final String HEAP = "-Xmx32m";

    @TempDir
    Path folder;

    private Path at(String name) {
        return folder.resolve(name);
    }

    private void run(int code, String command, Object... arguments) throws Exception {
        Process process = RollcallProcess.startWith(
                Map.of("JDK_JAVA_OPTIONS", HEAP + " -XX:+UseSerialGC"),
                Stream.concat(Stream.of(command, at("system")), Stream.of(arguments))
                        .toArray());
        try {
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.waitFor()).as(command + ": " + output).isEqualTo(code);
        } finally {
            process.destroyForcibly();
        }
    }

    /** Each step reads what the one before it has written, so the last file proves them all. */
    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void aLargeObjectIsNeverWholeInTheHeap() throws Exception {
        Path layout = Files.writeString(at("layout"), "1,KY,1,A\n1,LB,0,A,LB,NB");
        Path unique = Files.writeString(at("unique"), "1,KY,1,A,DE,UQ\n1,LB,0,A,LB,NB");
        try (Writer out = Files.newBufferedWriter(at("first.jsonl"))) {
            out.write("{\"ISN\":1,\"KY\":\"a\",\"LB\":\"\"}\n{\"ISN\":2,\"KY\":\"a\",\"LB\":\"");
            for (int part = 0; part < MEBIBYTES; part++) {
                out.write("%6d\\\"é".formatted(part) + "x".repeat((1 << 20) - 9));
            }
            out.write("\"}\n");
        }
        assertThat(Cli.run("init", at("system"), "--free-ports").code()).isZero();

        run(0, "load", "--file=1", "--layout", layout, at("first.jsonl"));
        run(0, "adauld", "FILE=1", "--out", at("unloaded"));
        run(0, "adacmp", "DECOMPRESS RECFM=U,UACODE=37", "--in", at("unloaded"), "--out", at("sequential"));
        run(
                0,
                "adacmp",
                "COMPRESS RECFM=U,UACODE=37",
                "--dd=DDFDT=" + layout,
                "--in",
                at("sequential"),
                "--out",
                at("compressed"));
        run(
                0,
                "adareorg",
                "KEY=KY",
                "ACCEPT LB EQ LB",
                "--in",
                at("compressed"),
                "--dd=DDADA02=" + Files.writeString(at("keys"), "KY\na\n"),
                "--dd=DDWAN02=" + layout,
                "--dd=DDWAN03=" + layout,
                "--out",
                at("reorganised"));
        run(0, "adalod", "LOAD FILE=4", "--in", at("reorganised"));
        run(0, "unload", "--file=4", "--out", at("all.csv"));
        run(4, "load", "--file=2", "--layout", unique, "--rejects", at("rejects.csv"), at("all.csv"));
        run(0, "load", "--file=3", "--layout", layout, "--keep-isns", at("rejects.csv"));
        run(0, "unload", "--file=3", "--out", at("last.jsonl"));

        long length = Files.size(at("first.jsonl")) - "{'ISN':1,'KY':'a','LB':''}\n".length();
        assertThat(Files.size(at("last.jsonl"))).isEqualTo(length);
        assertThat(checksumAtEnd(at("last.jsonl"), length)).isEqualTo(checksumAtEnd(at("first.jsonl"), length));
    }

    private static long checksumAtEnd(Path file, long length) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            in.skipNBytes(Files.size(file) - length);
            in.getChecksum().reset();
            in.transferTo(OutputStream.nullOutputStream());
            return in.getChecksum().getValue();
        }
    }
}
