package rollcall.nucleus.record;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.Derivation;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;

/** Computes the values of sub-, super-, phonetic and collation descriptors. */
public final class DerivedValues {
    /** The Soundex class of each letter; 0 for those that only separate others. */
    private static final String SOUND_CLASSES = "01230120022455012623010202";

    private static final int PHONETIC_LETTERS = 6;

    private DerivedValues() {}

    /** One value, or one for each value of an MU parent; none if a parent is suppressed. */
    static List<byte[]> of(FieldDefinition descriptor, FileRecord record, int occurrence) {
        return of(descriptor, record, occurrence, List.of());
    }

    /** What a format buffer reads. A suppressed parent keeps the value out of the index, but here counts as null. */
    public static List<byte[]> readable(FieldDefinition descriptor, FileRecord record, int occurrence) {
        return of(descriptor, record, occurrence, List.of(StoredValues.NULL));
    }

    private static List<byte[]> of(
            FieldDefinition descriptor, FileRecord record, int occurrence, List<byte[]> forSuppressed) {
        List<List<byte[]>> parents = descriptor.derivation().parts().stream()
                .map(Derivation.Part::parent)
                .map(parent -> {
                    List<byte[]> values = record.searchable(parent, parent.isPeriodic() ? occurrence : 0);
                    return values.isEmpty() && !parent.has(FieldOption.MU) ? forSuppressed : values;
                })
                .toList();
        int count = parents.stream().anyMatch(List::isEmpty)
                ? 0
                : parents.stream().mapToInt(List::size).max().orElse(0);
        List<byte[]> values = new ArrayList<>(count);
        for (int index = 0; index < count; index++) {
            int chosen = index;
            values.add(derive(
                    descriptor,
                    parents.stream()
                            .map(list -> list.get(Math.min(chosen, list.size() - 1)))
                            .toList()));
        }
        return values;
    }

    private static byte[] derive(FieldDefinition descriptor, List<byte[]> parents) {
        List<Derivation.Part> parts = descriptor.derivation().parts();
        if (descriptor.isDerivedAs(Derivation.Kind.PHON)) {
            return phonetic(parts.get(0).parent(), parents.get(0));
        }
        if (descriptor.isDerivedAs(Derivation.Kind.COLLATING)) {
            return StoredValues.inUtf8(parts.get(0).parent(), parents.get(0));
        }
        CodePage page = descriptor.traits().filePage();
        if (page != null
                && descriptor.derivation().kind() == Derivation.Kind.SUPER
                && (descriptor.format() == Format.A || descriptor.format() == Format.B)) {
            return inCodePage(descriptor, parents, page);
        }
        ByteArrayOutputStream joined = new ByteArrayOutputStream(descriptor.length());
        for (int i = 0; i < parts.size(); i++) {
            joined.writeBytes(bytesOf(parts.get(i), parents.get(i)));
        }
        byte[] bytes = joined.toByteArray();
        if (descriptor.format().isText()) {
            return StoredValues.ofText(bytes);
        }
        if (descriptor.format() == Format.P && parts.get(0).from() > 1) {
            BigInteger digits = new BigInteger(HexFormat.of().formatHex(bytes));
            return StoredValues.ofNumber(StoredValues.number(parents.get(0)).signum() < 0 ? digits.negate() : digits);
        }
        for (int i = 0; descriptor.format() == Format.U && i < bytes.length - 1; i++) {
            bytes[i] = (byte) ('0' | (bytes[i] & 0x0F));
        }
        return StoredValues.ofNumber(Numbers.decode(bytes, descriptor.format()));
    }

    /** A superdescriptor is made of the bytes that its parents have in the file's code page, and sorts by those. */
    private static byte[] inCodePage(FieldDefinition descriptor, List<byte[]> parents, CodePage page) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream(descriptor.length());
        for (int i = 0; i < parents.size(); i++) {
            Derivation.Part part = descriptor.derivation().parts().get(i);
            Format format = part.parent().format();
            byte[] bytes = bytesOf(part, parents.get(i));
            joined.writeBytes(
                    format.isText()
                            ? page.toStored().inverse().map(bytes)
                            : format == Format.U && page.isEbcdic()
                                    ? Numbers.toZoned(bytes)
                                    : format == Format.P && part.from() == 1 && page.isEbcdic()
                                            ? Numbers.withSignF(bytes)
                                            : bytes);
        }
        return descriptor.format() == Format.A
                ? StoredValues.ofText(page.toStored().map(joined.toByteArray()))
                : StoredValues.ofNumber(new BigInteger(1, joined.toByteArray()));
    }

    private static byte[] bytesOf(Derivation.Part part, byte[] value) {
        FieldDefinition parent = part.parent();
        if (parent.format().isText()) {
            return Arrays.copyOfRange(StoredValues.padded(value, part.to()), part.from() - 1, part.to());
        }
        int size = Math.max(parent.capacity(), part.to());
        return Arrays.copyOfRange(
                Numbers.encode(StoredValues.number(value), parent.format(), size),
                size - part.to(),
                size - part.from() + 1);
    }

    /** A Soundex code, with the first letter coded like the rest: MEIER, MEYER and MAIER get the same, as do KARL and CARL. */
    public static byte[] phonetic(FieldDefinition parent, byte[] stored) {
        String letters = Normalizer.normalize(StoredValues.text(parent, stored), Normalizer.Form.NFD)
                .toUpperCase(Locale.ROOT)
                .replaceAll("[^A-Z]", "");
        StringBuilder code = new StringBuilder();
        char previous = ' ';
        for (int i = 0; i < letters.length() && code.length() < PHONETIC_LETTERS; i++) {
            char sound = SOUND_CLASSES.charAt(letters.charAt(i) - 'A');
            if (i == 0 || (sound != '0' && sound != previous)) {
                code.append(sound);
            }
            previous = letters.charAt(i) == 'H' || letters.charAt(i) == 'W' ? previous : sound;
        }
        return code.toString().getBytes(US_ASCII);
    }
}
