package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import net.jqwik.api.constraints.UniqueElements;
import rollcall.nucleus.record.ResponseException;

class CoupledBufferTest {
    @Property(tries = 300, seed = "1")
    void eachPartGoesToItsFile(
            @ForAll @Size(min = 1, max = 8) @UniqueElements List<@IntRange(min = 2, max = 5000) Integer> files,
            @ForAll boolean blanks) {
        String pairs = files.stream().map("1,AA,%d,BB"::formatted).collect(Collectors.joining(";", "(", ")"));
        String parts = files.stream().map("/%d/CC,D,DD"::formatted).collect(Collectors.joining(",D,"));
        CoupledBuffer buffer = CoupledBuffer.parse(
                        (pairs + parts + "./9/junk")
                                .replace(",D,/", blanks ? " , D , /" : ",D,/")
                                .getBytes(ISO_8859_1),
                        1)
                .orElseThrow();

        assertThat(buffer.sections()).map(CoupledBuffer.Section::file).isEqualTo(files);
        assertThat(buffer.sections())
                .allMatch(section -> section.search().replace(" ", "").equals("CC,D,DD."));
        assertThat(buffer.couplings().keySet()).hasSameElementsAs(files);
    }

    @Property(tries = 2000, seed = "2")
    void anyTextIsReadOrGetsAResponse(
            @ForAll @Chars({'(', ')', '/', ',', ';', '.', ' ', 'D', 'A', '1', '2'}) @StringLength(max = 24)
                    String text) {
        assertThat(catchThrowable(() -> CoupledBuffer.parse(text.getBytes(ISO_8859_1), 1)))
                .matches(thrown -> thrown == null || thrown instanceof ResponseException);
    }
}
