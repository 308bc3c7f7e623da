package rollcall.smarts.tn3270;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import rollcall.api.Reply;
import rollcall.api.Screen;

class ProtocolTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String ENHANCED =
            "fffb28" + "fffa280207" + HEX.formatHex("IBM-3278-3".getBytes(US_ASCII)) + "fff0" + "fffa280307fff0";

    private static final class Peer implements Telnet.Terminal {
        final ByteArrayOutputStream sent = new ByteArrayOutputStream();
        final List<String> events = new ArrayList<>();
        final Telnet telnet = new Telnet(sent::writeBytes, this);
        final TelnetDecoder decoder = new TelnetDecoder(telnet);

        Peer receive(byte[] bytes) throws ProtocolException {
            for (byte next : bytes) {
                decoder.accept(next & 0xFF);
            }
            return this;
        }

        @Override
        public void ready(TerminalType type) {
            events.add(type.size().rows() + " rows");
        }

        @Override
        public void record(byte[] bytes) {
            events.add(HEX.formatHex(bytes));
        }

        @Override
        public void attention() {
            events.add("attention");
        }
    }

    @Property(seed = "1", tries = 200)
    void anyRecordSurvivesTheLine(@ForAll byte[] record) throws ProtocolException {
        Peer peer = new Peer().receive(HEX.parseHex(ENHANCED));
        peer.sent.reset();
        peer.telnet.send(record);
        assertThat(peer.receive(peer.sent.toByteArray()).events).containsExactly("32 rows", HEX.formatHex(record));
    }

    @Property(seed = "2", tries = 200)
    void plainNegotiationEndsWhateverTheOrderOfTheAnswers(@ForAll Random random) throws ProtocolException {
        List<String> answers = new ArrayList<>(List.of(
                "fffc28",
                "fffb18",
                "fffb19",
                "fffd19",
                "fffb00",
                "fffd00",
                "fffd01",
                "fff1",
                "fffa1800" + HEX.formatHex("ibm-3279-5-e".getBytes(US_ASCII)) + "fff0"));
        Collections.shuffle(answers, random);
        Peer peer = new Peer().receive(HEX.parseHex(String.join("", answers)));
        assertThat(peer.events).containsExactly("27 rows");
        assertThat(HEX.formatHex(peer.sent.toByteArray()))
                .containsOnlyOnce("fffd19")
                .containsOnlyOnce("fffb00")
                .contains("fffc01");
    }

    @Property(seed = "3", tries = 500)
    void noiseIsRefusedOrIgnoredAndNeverAnsweredAtLength(@ForAll Random random) {
        List<String> pieces = List.of(
                "ff", "fffa", "fff0", "ffef", "fffb", "fffc", "fffd", "28", "18", "00", "02", "03", "07", "fff4",
                ENHANCED);
        byte[] noise = HEX.parseHex(
                random.ints(40, 0, pieces.size()).mapToObj(pieces::get).collect(joining()));
        Peer peer = new Peer();
        try {
            peer.receive(noise);
        } catch (ProtocolException e) {
            assertThat(e).hasMessageContaining("no 3270");
        }
        assertThat(peer.events.stream().filter(event -> event.endsWith("rows"))).hasSizeLessThan(2);
        assertThat(peer.sent.size()).isLessThan(3 * noise.length + 100);
    }

    @Test
    void anEndlessRecordIsRefused() {
        assertThatThrownBy(() -> new Peer().receive(new byte[TelnetDecoder.MAX_RECORD_BYTES + 1]))
                .hasMessageContaining("more than");
    }

    @Property(seed = "4", tries = 500)
    void whateverATerminalSendsFitsTheScreen(@ForAll @Size(max = 30) byte[] tail, @ForAll boolean inField) {
        Screen screen = new Screen().text(1, 2, "Name").input("name", 2, 2, 4, "");
        byte[] record = HEX.parseHex("7d" + (inField ? "4040" + "11c1d1" : "") + HEX.formatHex(tail));
        Inbound.Keyed keyed = Inbound.read(record, screen, CodePage.STANDARD).orElseThrow();
        Reply reply = screen.reply(keyed.key(), keyed.changed(), keyed.cursor());
        assertThat(reply.field("name")).matches("\\P{Cc}{0,4}");
        assertThat(reply.cursorRow()).isBetween(1, 24);
        assertThat(Inbound.codePageOf(HEX.parseHex("88000a8185" + HEX.formatHex(tail)))
                        .orElse(CodePage.STANDARD)
                        .encode(' '))
                .isEqualTo((byte) 0x40);
    }

    @Property(seed = "5", tries = 200)
    void noTextBecomesAnOrder(@ForAll String text) {
        byte[] bytes = DataStream.write(new Screen().text(2, 2, text), true, true, CodePage.STANDARD);
        byte[] plain =
                DataStream.write(new Screen().text(2, 2, "x".repeat(text.length())), true, true, CodePage.STANDARD);
        assertThat(IntStream.range(0, bytes.length).filter(i -> (bytes[i] & 0xFF) < 0x40 && bytes[i] != plain[i]))
                .isEmpty();
    }
}
