package rollcall.operator.cards;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextInputTest {
    private static String read(byte[] bytes, Optional<Charset> declared) throws IOException {
        StringWriter text = new StringWriter();
        try (TextInput input = new TextInput(new ByteArrayInputStream(bytes), "data.csv", declared, warning -> {})) {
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
    void westernTextIsTakenWithAWarningAndOtherCodePagesMustBeNamed() throws IOException {
        List<String> warnings = new ArrayList<>();
        StringWriter text = new StringWriter();
        new TextInput(
                        new ByteArrayInputStream("AA\r\nok\r\nMüller\r\n".getBytes(ISO_8859_1)),
                        "data.csv",
                        Optional.empty(),
                        warnings::add)
                .transferTo(text);
        assertThat(text.toString()).contains("Müller");
        assertThat(warnings).singleElement().asString().contains("data.csv", "windows-1252");

        byte[] russian = "AA\r\nok\r\nИванов\r\n".getBytes("windows-1251");
        assertThatThrownBy(() -> read(russian, Optional.empty()))
                .hasMessageContainingAll("data.csv line 3", "X'C8'", "--encoding");
        assertThat(read(russian, Optional.of(Charset.forName("windows-1251")))).contains("Иванов");
    }

    @Test
    void ebcdicAsksForItsCodePage() {
        assertThatThrownBy(() -> read("AA,AB\n1,SMITH\n".getBytes("IBM037"), Optional.empty()))
                .hasMessageContaining("EBCDIC");
    }
}
