package rollcall.products.racf;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/** What users, groups and profiles have in common: a name, fields of text under their RACF names, and attributes. */
public abstract sealed class Entry permits User, Group, Profile {
    static final String OWNER = "OWNER";
    static final String DATA = "INSTDATA";

    final Map<String, String> fields = new TreeMap<>();
    final Set<String> attributes = new TreeSet<>();
    private final String name;

    Entry(String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    /** Empty if it has none. */
    public String field(String field) {
        return fields.getOrDefault(field, "");
    }

    public boolean has(String attribute) {
        return attributes.contains(attribute);
    }

    /** As others may see it: without a file password. */
    public String shown(String field) {
        return field(field).replaceAll("(?i)\\b(PW|C)=[^\\s,]+", "$1=********");
    }

    void write(Encoder body) {
        body.putText(name)
                .putAll(
                        fields.entrySet(),
                        (out, field) -> out.putText(field.getKey()).putText(field.getValue()))
                .putAll(attributes, Encoder::putText);
    }

    /** Behind the name. */
    void read(ByteBuffer in) {
        Decoder.all(in, field -> Map.entry(Decoder.text(field), Decoder.text(field)))
                .forEach(field -> fields.put(field.getKey(), field.getValue()));
        attributes.addAll(Decoder.all(in, Decoder::text));
    }
}
