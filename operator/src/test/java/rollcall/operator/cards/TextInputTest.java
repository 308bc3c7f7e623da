package rollcall.operator.cards;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextInputTest {
    private static String read(byte[] bytes, Optional<Charset> declared) throws IOException {
        StringWriter text = new StringWriter();
        try (TextInput input = new TextInput(new ByteArrayInputStream(bytes), "data.csv", declared)) {
            input.transferTo(text);
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void aByteOrderMarkPicksTheEncodingAndDisappears(String encoding) throws IOException {
        String text = "Müller,😀\n".repeat(20_000);
        assertThat(read(("\uFEFF" + text).getBytes(encoding), Optional.empty())).isEqualTo(text);
    }

    @Test
    void aLegacyCodePageIsNeverGuessed() throws IOException {
        byte[] bytes = "AA\r\nok\r\nMüller\r\n".getBytes(ISO_8859_1);
        assertThatThrownBy(() -> read(bytes, Optional.empty()))
                .hasMessageContainingAll("data.csv line 3", "X'FC'", "--encoding");
        assertThat(read(bytes, Optional.of(ISO_8859_1))).contains("Müller");
    }

    @Test
    void ebcdicAsksForItsCodePage() {
        assertThatThrownBy(() -> read("AA,AB\n1,SMITH\n".getBytes("IBM037"), Optional.empty()))
                .hasMessageContaining("EBCDIC");
    }
}
