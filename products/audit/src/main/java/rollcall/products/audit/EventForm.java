package rollcall.products.audit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static rollcall.products.audit.AuditMessages.RCL0915;

import java.nio.ByteOrder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.buffer.Dialect;
import rollcall.nucleus.buffer.FormatBuffer;
import rollcall.nucleus.buffer.SearchBuffer;
import rollcall.nucleus.exchange.FieldValues;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.InputException;
import rollcall.operator.message.MessageSink;
import rollcall.products.auditlog.AuditEntry;
import rollcall.products.auditlog.ChangeRecord;
import rollcall.products.report.FieldCatalog;

/** What a subscription file means under one layout: which events pass, and what they show. */
final class EventForm {
    private static final String MASKED = "****";
    private static final List<String> OF_CLIENT =
            List.of(AuditEntry.USER, AuditEntry.JOB, "JOBID", "TERMINAL", "SECUID", "ETID", "NATLIB", "NATPROG");
    private static final List<String> OF_REQUEST = List.of("CID", "COP1", "COP2", "ADDIT1", "ISNLL", "ISNQ");
    private static final Pattern UP_TO_PERIOD = Pattern.compile("(?s)^((?:[^.']++|'[^']*+')*+\\.).*");
    private static final Pattern ZEROS = Pattern.compile("0*");
    private static final int MAX_PAYLOAD = 8 << 20;

    private final String subscription;
    private final AuditDefinitions.SubscriptionFile file;
    private final Fdt fdt;
    private final FieldCatalog<LoggedCommand> commands;
    private final MessageSink console;
    private final List<Conditions> filters = new ArrayList<>();
    private final Optional<FormatBuffer> buffer;
    private final List<FieldDefinition> shown;
    private final List<FieldDefinition> masked;
    private final List<FieldDefinition> keys;
    private boolean hasToldOfPayload;

    /** What does not fit the layout is reported, and taken so that no event is lost and no secret shown. */
    EventForm(
            String subscription,
            AuditDefinitions.SubscriptionFile file,
            Fdt fdt,
            FieldCatalog<LoggedCommand> commands,
            MessageSink console) {
        this.subscription = subscription;
        this.file = file;
        this.fdt = fdt;
        this.commands = commands;
        this.console = console;
        for (AuditDefinitions.RecordFilter filter : file.filters()) {
            try {
                filters.add(new Conditions(filter, fdt, commands));
            } catch (InputException e) {
                console.wto(RCL0915.with(
                        String.valueOf(e.getMessage()), "filter " + filter.name() + " lets every event pass"));
            }
        }
        List<FieldDefinition> all = FieldValues.fieldsOf(fdt);
        buffer = parseBuffer();
        shown = all.stream()
                .filter(field -> buffer.map(format -> format.uses(field)).orElse(true))
                .toList();
        masked = fields(file.format().masked(), "every value is masked").orElse(all);
        keys = fields(file.format().keys(), "the unique descriptors are the keys")
                .filter(named -> !named.isEmpty())
                .orElseGet(() ->
                        all.stream().filter(field -> field.has(FieldOption.UQ)).toList())
                .stream()
                .filter(field -> !masked.contains(field))
                .toList();
    }

    private Optional<FormatBuffer> parseBuffer() {
        try {
            return Optional.of(file.format().buffer())
                    .filter(text -> !text.isEmpty())
                    .map(text -> FormatBuffer.parse(fdt, text));
        } catch (ResponseException e) {
            console.wto(RCL0915.with(
                    file.format().where() + ": FB gets response " + e.response().code() + " " + e.field(),
                    "every field is shown, and ADARPE gets no payload"));
            return Optional.empty();
        }
    }

    private Optional<List<FieldDefinition>> fields(List<String> names, String otherwise) {
        Optional<String> unknown =
                names.stream().filter(name -> fdt.labelled(name).isEmpty()).findFirst();
        unknown.ifPresent(name ->
                console.wto(RCL0915.with(file.format().where() + ": the file has no field " + name, otherwise)));
        return unknown.isPresent()
                ? Optional.empty()
                : Optional.of(names.stream()
                        .flatMap(name ->
                                FieldValues.fieldsOf(fdt, fdt.labelled(name).orElseThrow()).stream())
                        .toList());
    }

    boolean passes(Touched touched) {
        return filters.stream().allMatch(filter -> filter.test(touched));
    }

    private Optional<FileRecord> before(Touched touched) {
        AuditRecord.Type type = touched.source().type();
        return touched.before()
                .filter(any -> file.sends(
                        AuditDefinitions.Part.DATA,
                        type == AuditRecord.Type.UPDATE
                                ? AuditDefinitions.Letter.BI
                                : AuditDefinitions.Letter.of(type)));
    }

    private Optional<FileRecord> after(Touched touched) {
        return touched.after()
                .filter(any -> file.sends(
                        AuditDefinitions.Part.DATA,
                        AuditDefinitions.Letter.of(touched.source().type())));
    }

    AuditEntry entryOf(Touched touched) {
        AuditRecord.Command source = touched.source();
        LoggedCommand command = source.command();
        AuditDefinitions.Letter letter = AuditDefinitions.Letter.of(source.type());
        Map<String, String> request = new LinkedHashMap<>(commandFields(command, List.of("CMD")));
        if (source.hasRequest() && file.sends(AuditDefinitions.Part.REQUEST, letter)) {
            request.putAll(commandFields(command, OF_REQUEST));
        }
        for (AuditDefinitions.Part part :
                List.of(AuditDefinitions.Part.FB, AuditDefinitions.Part.SB, AuditDefinitions.Part.VB)) {
            if (file.sends(part, letter)) {
                command.part(part.name().charAt(0))
                        .filter(content -> content.length > 0)
                        .ifPresent(content -> request.put(part.name(), bufferText(part, content, command)));
            }
        }
        return new AuditEntry(
                0,
                Instant.EPOCH.plus(command.number(Slot.TIME), ChronoUnit.MICROS).toString(),
                source.type().name(),
                subscription,
                (int) command.number(Slot.DBID),
                (int) command.number(Slot.FILE),
                fdt.auditName(),
                touched.isn(),
                source.transaction(),
                source.hasClient() && file.sends(AuditDefinitions.Part.CLIENT, letter)
                        ? commandFields(command, OF_CLIENT)
                        : Map.of(),
                request,
                textsOf(
                        after(touched).or(() -> before(touched)).map(record -> FieldValues.of(record, keys)),
                        Optional.empty()),
                textsOf(before(touched).map(this::shownOf), Optional.empty()),
                textsOf(after(touched).map(this::shownOf), before(touched)));
    }

    /** Those that are not blank or zero. */
    private Map<String, String> commandFields(LoggedCommand command, List<String> names) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String name : names) {
            String value = commands.find(name).orElseThrow().shown(command);
            if (!ZEROS.matcher(value).matches() && !(name.equals("CID") && value.equals("20202020"))) {
                values.put(name, value);
            }
        }
        return values;
    }

    /** A value that is searched for is as secret as one that is stored, and so may be one that a format buffer selects by. */
    private String bufferText(AuditDefinitions.Part part, byte[] content, LoggedCommand command) {
        String text = LoggedCommand.textOf(content, 0, content.length);
        Predicate<String> namesSecret =
                names -> masked.stream().anyMatch(field -> SearchBuffer.names(names, fdt, field));
        if (part != AuditDefinitions.Part.VB) {
            String cut = UP_TO_PERIOD.matcher(text).replaceFirst("$1");
            return part == AuditDefinitions.Part.FB && cut.startsWith("(") && namesSecret.test(cut) ? MASKED : cut;
        }
        Optional<String> search =
                command.part('S').map(bytes -> new String(bytes, ISO_8859_1)).filter(names -> !names.isBlank());
        if (!masked.isEmpty() && search.map(namesSecret::test).orElse(true)) {
            return MASKED;
        }
        return text.chars().allMatch(c -> c >= ' ' && c < 127)
                ? text
                : "X'" + HexFormat.of().withUpperCase().formatHex(content, 0, text.length()) + "'";
    }

    private Map<FieldValues.Place, byte[]> shownOf(FileRecord image) {
        Map<FieldValues.Place, byte[]> values = FieldValues.of(image, shown);
        buffer.ifPresent(format -> values.keySet()
                .removeIf(place ->
                        !place.indexes().isEmpty() && !format.uses(place.field(), place.occurrence(), place.index())));
        return values;
    }

    /** @param earlier a masked value that differs from the one in this image says so */
    private Map<String, String> textsOf(Optional<Map<FieldValues.Place, byte[]>> image, Optional<FileRecord> earlier) {
        Map<String, String> values = new LinkedHashMap<>();
        image.ifPresent(found -> found.forEach((place, value) -> {
            FieldDefinition field = place.field();
            String indexes = place.indexes();
            String label = field.name()
                    + (indexes.isEmpty() ? "" : "(" + indexes + ")")
                    + (field.longName().isEmpty() ? "" : " " + field.longName());
            boolean changed = earlier.isPresent()
                    && !Arrays.equals(
                            value,
                            earlier.get()
                                    .get(field, Math.max(0, place.occurrence() - 1), Math.max(0, place.index() - 1)));
            values.put(
                    label,
                    masked.contains(field) ? MASKED + (changed ? " (changed)" : "") : FieldValues.textOf(field, value));
        }));
        return values;
    }

    ChangeRecord changeOf(String destination, AuditEntry entry, Touched touched) {
        return new ChangeRecord(
                destination,
                entry,
                before(touched).map(this::payloadOf),
                after(touched).map(this::payloadOf));
    }

    /** High byte first. Masked fields, and large objects that lie outside the record, are empty. */
    private byte[] payloadOf(FileRecord image) {
        FileRecord copy = RecordCodec.expand(fdt, RecordCodec.compress(image));
        FieldValues.of(image, FieldValues.fieldsOf(fdt)).forEach((place, value) -> {
            if (masked.contains(place.field())
                    || (place.field().has(FieldOption.LB) && LargeValues.isReference(value))) {
                copy.set(
                        place.field(),
                        Math.max(0, place.occurrence() - 1),
                        Math.max(0, place.index() - 1),
                        StoredValues.NULL);
            }
        });
        try {
            Dialect dialect = Dialect.of(ByteOrder.BIG_ENDIAN, LargeValues.readOnly(any -> StoredValues.NULL));
            return buffer.map(format -> format.read(copy, MAX_PAYLOAD, dialect)).orElse(StoredValues.NULL);
        } catch (ResponseException e) {
            if (!hasToldOfPayload) {
                console.wto(RCL0915.with(
                        file.format().where() + ": FB gets response "
                                + e.response().code() + " " + e.field(),
                        "ADARPE gets no payload for such a record"));
            }
            hasToldOfPayload = true;
            return StoredValues.NULL;
        }
    }
}
