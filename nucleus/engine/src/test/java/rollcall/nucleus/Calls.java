package rollcall.nucleus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;

/** Direct calls whose results are text that a test can compare. */
final class Calls {
    private Calls() {}

    static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    static AdabasBuffer value(String text) {
        return AdabasBuffer.value(bytes(text));
    }

    static AdabasBuffer record(String text) {
        return AdabasBuffer.record(bytes(text));
    }

    static String outcome(ControlBlock block) {
        return "rsp " + block.response() + "/" + block.subcode();
    }

    static String call(Adabas user, ControlBlock block, AdabasBuffer... buffers) {
        user.call(block, buffers);
        return outcome(block);
    }

    /** What was received, with underscores for blanks and unprintable bytes in hex. */
    static String shown(AdabasBuffer buffer) {
        return IntStream.range(0, buffer.received())
                .map(i -> buffer.data().get(i) & 0xFF)
                .mapToObj(b -> b >= ' ' && b < 127 ? Character.toString(b) : "<%02X>".formatted(b))
                .collect(joining())
                .replace(' ', '_');
    }

    static AdabasBuffer[] with(AdabasBuffer[] others, AdabasBuffer... first) {
        return Stream.concat(Stream.of(first), Stream.of(others)).toArray(AdabasBuffer[]::new);
    }

    /** The record buffer, or the response code. */
    static String read(Adabas user, ControlBlock block, String format, AdabasBuffer... others) {
        AdabasBuffer record = AdabasBuffer.record(60);
        return user.call(block, with(others, AdabasBuffer.format(format), record)) == 0
                ? shown(record)
                : outcome(block);
    }

    /** The record buffers of a sequence up to response 3, with a blank between them. */
    static String readAll(Adabas user, ControlBlock block, String format, AdabasBuffer... others) {
        return Stream.generate(() -> read(user, block, format, others))
                .limit(20)
                .takeWhile(record -> !record.equals("rsp 3/0"))
                .collect(joining(" "));
    }

    static String write(Adabas user, ControlBlock block, String format, String record) {
        return call(user, block, AdabasBuffer.format(format), record(record));
    }

    /** Changes record 1. */
    static String update(Adabas user, String format, String record) {
        return write(user, TestNucleus.block("A1").isn(1).option(1, 'H'), format, record);
    }

    static List<Long> numbers(AdabasBuffer buffer) {
        return IntStream.range(0, buffer.received() / 4)
                .mapToObj(i -> Integer.toUnsignedLong(buffer.data().getInt(4 * i)))
                .toList();
    }

    /** The ISN buffer, which has room for so many, or the response code. */
    static String isns(Adabas user, ControlBlock block, int room, AdabasBuffer... others) {
        AdabasBuffer isns = AdabasBuffer.isns(room);
        return user.call(block, with(others, isns)) == 0 ? numbers(isns).toString() : outcome(block);
    }

    static String find(Adabas user, ControlBlock block, String search, String values) {
        return isns(user, block, 20, AdabasBuffer.search(search), value(values));
    }

    /** The record buffer, then length:response:ISN:quantity of each element. */
    static String batch(
            Adabas user, ControlBlock block, String format, int recordBytes, int elements, AdabasBuffer... others) {
        AdabasBuffer record = AdabasBuffer.record(recordBytes);
        AdabasBuffer table = AdabasBuffer.multifetch(elements);
        if (user.call(block, with(others, AdabasBuffer.format(format), record, table)) != 0) {
            return outcome(block);
        }
        List<Long> numbers = numbers(table);
        assertThat(numbers).hasSize(1 + 4 * numbers.get(0).intValue());
        return shown(record)
                + IntStream.range(0, numbers.size() / 4)
                        .mapToObj(i -> numbers.subList(1 + 4 * i, 5 + 4 * i).stream()
                                .map(Object::toString)
                                .collect(joining(":", " ", "")))
                        .collect(joining());
    }
}
