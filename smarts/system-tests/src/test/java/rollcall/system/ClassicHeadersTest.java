package rollcall.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.testing.system.TestSystem.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.testing.cli.Cli;
import rollcall.testing.outside.Outside;
import rollcall.testing.system.SystemTestBase;

/** C code that is written for the original's headers, and a hyperexit. */
class ClassicHeadersTest extends SystemTestBase {
    private static final String EXIT = """
#include <rollcall.h>

/* Each word of the parents is a value. A record with an exclamation mark is refused. */
rollcall_hyperexit hex07;
int hex07(struct rollcall_hyper_call *call, const struct rollcall_hyper_value *parents, struct rollcall_hyper_value *values) {
    for (uint32_t p = 0; p < call->parent_count; p++) {
        for (int i = 0, begins = 1; i < parents[p].length; begins = parents[p].bytes[i++] == ' ') {
            if (parents[p].bytes[i] == '!') return 1;
            if (begins) values[call->value_count++].length = 0;
            struct rollcall_hyper_value *word = &values[call->value_count - 1];
            word->bytes[word->length++] = parents[p].bytes[i];
        }
    }
    return 0;
}
""";

    private static final String READER = """
#include <adabas.h>
#include <stdio.h>

int main(void) {
    static const unsigned char L1[] = {0xD3, 0xF1};
    unsigned char format[] = {0xC1, 0xC1, 0x4B}, record[2];
    CB_PAR block;
    ISN isn = 1;
    memset(&block, 0, sizeof block);
    memcpy(block.cb_cmd_code, L1, 2);
    block.cb_db_id = 1;
    block.cb_file_nr = 30;
    block.cb_isn = isn;
    block.cb_fmt_buf_lng = sizeof format;
    block.cb_rec_buf_lng = sizeof record;
    adabas(&block, format, record);
    printf("%d %02X%02X", block.cb_return_code == ADA_NORMAL && !CB_PHYS_FILE_NR(&block), record[0], record[1]);
    return 0;
}
""";

    private Cli load(String layout, String data) throws IOException {
        return Cli.run(
                "load",
                root,
                "--file",
                30,
                "--replace",
                "--layout",
                Files.writeString(root.resolve("fdt"), layout),
                Files.writeString(root.resolve("csv"), data));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ROLLCALL_SYSTEM", "ROLLCALL_ADATCP"})
    void anAnsiProgramCallsInEbcdic(String way) throws Exception {
        load("FACODE=273\n1,AA,2,A", "AA\n\u00dc1");
        system.start();
        Path source = Files.writeString(root.resolve("reader.c"), READER);
        Outside.c(source, root.resolve("reader.o"), "-c", "-ansi", "-pedantic", "-Wall", "-Wextra", "-Werror");
        Path program = Outside.cExecutable(source, root.resolve("reader"));
        assertThat(Outside.run(Map.of(way, way.equals("ROLLCALL_SYSTEM") ? root : system.endpoint("adatcp.1")), program)
                        .out())
                .isEqualTo("1 5AF1");
    }

    @Test
    void theHeadersAreCppToo() throws Exception {
        Outside.require("c++");
        Path source = Files.writeString(root.resolve("reader.cpp"), READER);
        assertThat(Outside.c(source, root.resolve("reader.o"), "-c", "-std=c++98", "-pedantic", "-Wall", "-Werror"))
                .exists();
    }

    @Test
    void anExitBuildsAHyperdescriptor() throws Exception {
        String layout = "1,AA,20,A\nHY,8,A,MU=HYPER(7,AA)";
        assertThat(load(layout, "AA\nred fox").err()).contains("has no libhex07.so", "not built");
        Path library =
                Outside.cModule(Files.writeString(root.resolve("hex07.c"), EXIT), root.resolve("loadlib/libhex07.so"));
        assertThat(load(layout, "AA\nno!").err()).contains("line 2", "exit of hyperdescriptor HY");
        assertThat(load(layout, "AA\nred fox\nold red hen").code()).isZero();
        assertThat(Cli.run("adadbs", root, "NEWFIELD", "FILE=30", "FNDEF=01,AB,1,A,NU")
                        .code())
                .isZero();
        system.start();
        try (LinkRoutine link = system.space.core().link("ANN", new BlockingHost())) {
            assertThat(List.of(store(link, "red owl"), store(link, "no!"))).containsExactly(0, 86);
            ControlBlock find = new ControlBlock().command("S1").file(30);
            link.call(find, AdabasBuffer.search("HY,3."), AdabasBuffer.value("red".getBytes(UTF_8)));
            assertThat(find.isnQuantity()).isEqualTo(3);
            link.call(new ControlBlock().command("ET"));
            Files.delete(library);
            system.command("F ADANUC,CANCEL");
            system.awaitConsole("ADAM99");
            eventually(() -> {
                system.command("S ADANUC");
                assertThat(store(link, "cat")).isEqualTo(79);
            });
        }
        assertThat(Cli.run("adaval", root).code()).isZero();
    }

    private static int store(Adabas link, String text) {
        return link.call(
                new ControlBlock().command("N1").file(30),
                AdabasBuffer.format("AA," + text.length() + "."),
                AdabasBuffer.record(text.getBytes(UTF_8)));
    }
}
