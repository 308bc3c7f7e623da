package rollcall.products.racf;

import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;
import rollcall.svc.security.Level;

/** Protects one resource, or by a generic name many. */
public final class Profile extends Entry {
    static final String EVERYBODY = "*";
    static final String UNIVERSAL = "UACC";
    static final String WARNING = "WARNING";
    static final String AUDIT = "AUDIT";
    static final String APPLICATION_DATA = "APPLDATA";
    static final String STARTED_USER = "STUSER";

    /** By user, group or {@link #EVERYBODY}. */
    final Map<String, Level> access = new TreeMap<>();

    Profile(String name) {
        super(name);
    }

    Level universal() {
        return Level.valueOf(fields.getOrDefault(UNIVERSAL, "NONE"));
    }

    /** What its installation data has behind {@code PW=}. */
    public Optional<String> filePassword() {
        return Pattern.compile("(?i)\\bPW=([^\\s,]{1,8})")
                .matcher(field(DATA))
                .results()
                .findFirst()
                .map(found -> found.group(1).toUpperCase(Locale.ROOT));
    }

    @Override
    void write(Encoder body) {
        super.write(body);
        body.putAll(
                access.entrySet(),
                (out, entry) ->
                        out.putText(entry.getKey()).putText(entry.getValue().name()));
    }

    @Override
    void read(ByteBuffer in) {
        super.read(in);
        for (int left = in.getInt(); left > 0; left--) {
            access.put(Decoder.text(in), Level.valueOf(Decoder.text(in)));
        }
    }
}
