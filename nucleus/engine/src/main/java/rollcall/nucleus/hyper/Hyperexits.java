package rollcall.nucleus.hyper;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.Derivation;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FdtSource;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.HyperValue;
import rollcall.nucleus.record.Numbers;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.message.Causes;
import rollcall.svc.link.NativeFunction;
import rollcall.svc.router.ResponseCode;

/**
 * Calls the exits that give hyperdescriptors their values: for exit 1, the C function {@code hex01} of {@code loadlib/libhex01.so}.
 * {@code rollcall.h} has its parameters. For one thread.
 */
public final class Hyperexits {
    private static final int MAX_VALUES = 1000;
    private static final int MAX_PARENT_VALUES = 0xFFFF;
    private static final int HEADER_BYTES = 16;
    private static final int VALUE_COUNT = 12;
    private static final int ENTRY_BYTES = 260;
    private static final int VALUE = 6;

    private final Path loadlib;
    private final Map<Integer, NativeFunction> loaded = new HashMap<>();
    private ByteBuffer memory = ByteBuffer.allocate(0);

    public Hyperexits(Path loadlib) {
        this.loadlib = loadlib;
    }

    /** The layout with each hyperdescriptor built whose exit is there, and a warning of the others. */
    public Fdt buildIn(Fdt fdt, Consumer<String> warnings) {
        FdtSource source = new FdtSource(fdt);
        boolean changed = false;
        for (FieldDefinition special : fdt.specials()) {
            if (special.isDerivedAs(Derivation.Kind.HYPER)
                    && !special.derivation().isBuilt()) {
                try {
                    exitOf(special);
                    source.build(special);
                    changed = true;
                } catch (IOException e) {
                    warnings.accept("hyperdescriptor " + special.name() + ": " + Causes.of(e) + "; "
                            + FdtParser.notBuilt(special));
                }
            }
        }
        return changed ? source.parse(warning -> {}) : fdt;
    }

    /** @throws IOException saying which of a layout's exits is missing */
    public void require(Fdt fdt) throws IOException {
        for (FieldDefinition hyperdescriptor : fdt.hyperdescriptors()) {
            exitOf(hyperdescriptor);
        }
    }

    private NativeFunction exitOf(FieldDefinition hyperdescriptor) throws IOException {
        int number = hyperdescriptor.derivation().exit();
        NativeFunction exit = loaded.get(number);
        if (exit == null) {
            String name = "hex%02d".formatted(number);
            exit = NativeFunction.find(loadlib, name, name);
            loaded.put(number, exit);
        }
        return exit;
    }

    /** Gives a record the values of its hyperdescriptors. Response 79 if an exit is missing, and 86 if it refuses or gives a wrong value. */
    public void fill(int file, FileRecord record) {
        for (FieldDefinition hyperdescriptor : record.fdt().hyperdescriptors()) {
            record.normalize();
            try {
                record.hyperValues(hyperdescriptor, call(exitOf(hyperdescriptor), file, hyperdescriptor, record));
            } catch (IOException e) {
                throw new ResponseException(ResponseCode.NO_HYPEREXIT, 0, hyperdescriptor.name());
            }
        }
    }

    private record Parent(FieldDefinition field, HyperValue value) {}

    private List<HyperValue> call(NativeFunction exit, int file, FieldDefinition hyperdescriptor, FileRecord record) {
        List<Parent> parents = hyperdescriptor.derivation().parts().stream()
                .map(Derivation.Part::parent)
                .flatMap(field -> IntStream.range(0, record.occurrences(field))
                        .boxed()
                        .flatMap(occurrence -> record.searchable(field, occurrence).stream()
                                .map(value -> new Parent(field, new HyperValue(occurrence, forExit(field, value))))))
                .toList();
        check(
                parents.size() <= MAX_PARENT_VALUES
                        && parents.stream().allMatch(parent -> parent.value().value().length <= ENTRY_BYTES - VALUE),
                hyperdescriptor);
        int values = HEADER_BYTES + parents.size() * ENTRY_BYTES;
        if (memory.capacity() < values + MAX_VALUES * ENTRY_BYTES) {
            memory = ByteBuffer.allocateDirect(2 * values + MAX_VALUES * ENTRY_BYTES)
                    .order(ByteOrder.nativeOrder());
        }
        memory.clear()
                .put(hyperdescriptor.name().getBytes(US_ASCII))
                .putShort((short) file)
                .putInt(parents.size())
                .putInt(MAX_VALUES)
                .putInt(0);
        for (Parent parent : parents) {
            int start = memory.position();
            memory.put(parent.field().name().getBytes(US_ASCII))
                    .putShort((short)
                            (parent.field().isPeriodic() ? parent.value().occurrence() + 1 : 0))
                    .putShort((short) parent.value().value().length)
                    .put(parent.value().value())
                    .position(start + ENTRY_BYTES);
        }
        check(exit.call(from(0), from(HEADER_BYTES), from(values)) == 0, hyperdescriptor);
        int count = memory.getInt(VALUE_COUNT);
        check(count >= 0 && count <= MAX_VALUES, hyperdescriptor);
        List<HyperValue> given = IntStream.range(0, count)
                .mapToObj(index -> valueAt(values + index * ENTRY_BYTES, hyperdescriptor, record))
                .filter(value -> value.value().length > 0 || !hyperdescriptor.has(FieldOption.NU))
                .toList();
        check(
                hyperdescriptor.has(FieldOption.MU)
                        || given.stream().map(HyperValue::occurrence).distinct().count() == given.size(),
                hyperdescriptor);
        return given;
    }

    private ByteBuffer from(int offset) {
        return memory.slice(offset, memory.capacity() - offset);
    }

    private HyperValue valueAt(int at, FieldDefinition hyperdescriptor, FileRecord record) {
        int occurrence = hyperdescriptor.isPeriodic() ? memory.getChar(at + Short.BYTES) - 1 : 0;
        int length = memory.getChar(at + 2 * Short.BYTES);
        check(
                occurrence >= 0
                        && occurrence < record.occurrences(hyperdescriptor)
                        && length <= hyperdescriptor.maxLength(),
                hyperdescriptor);
        byte[] bytes = new byte[length];
        memory.get(at + VALUE, bytes);
        try {
            byte[] value = fromExit(hyperdescriptor, bytes);
            check(StoredValues.fits(hyperdescriptor, value), hyperdescriptor);
            return new HyperValue(occurrence, value);
        } catch (NumberFormatException e) {
            throw new ResponseException(ResponseCode.BAD_HYPERVALUE, 0, hyperdescriptor.name());
        }
    }

    /** Text is in the file's code page, and a number in its field's format and length, with the high byte first. */
    private static byte[] forExit(FieldDefinition field, byte[] stored) {
        if (field.format().isText() || field.format() == Format.G) {
            return field.format().isText() ? StoredValues.ownBytes(field, stored) : Arrays.copyOf(stored, Double.BYTES);
        }
        byte[] bytes = Numbers.encode(StoredValues.number(stored), field.format(), field.capacity());
        return isZoned(field) ? Numbers.toZoned(bytes) : bytes;
    }

    private static byte[] fromExit(FieldDefinition field, byte[] bytes) {
        CodePage page = field.codePage();
        if (field.format().isText()) {
            return StoredValues.ofText(page == null ? bytes : page.toStored().map(bytes));
        }
        return bytes.length == 0
                ? bytes
                : StoredValues.ofNumber(
                        Numbers.decode(isZoned(field) ? Numbers.fromZoned(bytes) : bytes, field.format()));
    }

    private static boolean isZoned(FieldDefinition field) {
        CodePage page = field.traits().filePage();
        return field.format() == Format.U && page != null && page.isEbcdic();
    }

    private static void check(boolean right, FieldDefinition hyperdescriptor) {
        if (!right) {
            throw new ResponseException(ResponseCode.BAD_HYPERVALUE, 0, hyperdescriptor.name());
        }
    }
}
