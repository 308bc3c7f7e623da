package rollcall.products.auditlog;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One line of the audit log. What does not apply, or was not collected, is 0 or empty.
 *
 * @param number counts from 1 without a gap
 * @param time as ISO 8601, in UTC
 * @param type that of a command, or of one of the marks
 * @param client who and where, by the names of the report fields
 * @param request the control block and buffers, by the same; for a mark, what it says
 * @param keys this and the images go by labels such as {@code AS(1) SALARY}
 * @param after what a read has found, too
 */
public record AuditEntry(
        long number,
        String time,
        String type,
        String subscription,
        int database,
        int file,
        String auditName,
        long isn,
        long transaction,
        Map<String, String> client,
        Map<String, String> request,
        Map<String, String> keys,
        Map<String, String> before,
        Map<String, String> after) {
    public static final String USER = "TPUSERID";
    public static final String JOB = "CQJOB";
    public static final String TEXT = "TEXT";

    private static final ObjectMapper JSON = new ObjectMapper();

    /** The entries that are no commands. */
    public enum Mark {
        /** Only in the log for ADARPE. */
        COMMIT,
        BACKOUT,
        /** Events are missing. */
        GAP,
        /** The server has started, or what it logs has changed. */
        CONTROL
    }

    public static AuditEntry mark(Mark mark, Instant time, int database, long transaction, String text) {
        return mark(mark, time, database, 0, transaction, text);
    }

    /** A backout of only the changes in one file. */
    public static AuditEntry backout(Instant time, int database, int file, long transaction) {
        return mark(Mark.BACKOUT, time, database, file, transaction, "");
    }

    private static AuditEntry mark(Mark mark, Instant time, int database, int file, long transaction, String text) {
        return new AuditEntry(
                0,
                time.toString(),
                mark.name(),
                "",
                database,
                file,
                "",
                0,
                transaction,
                Map.of(),
                text.isEmpty() ? Map.of() : Map.of(TEXT, text),
                Map.of(),
                Map.of(),
                Map.of());
    }

    /** Whether this is the backout of that change's transaction, or of its part in that file. */
    public boolean takesBack(AuditEntry change) {
        return is(Mark.BACKOUT)
                && database == change.database
                && transaction == change.transaction
                && (file == 0 || file == change.file);
    }

    AuditEntry numbered(long given) {
        return new AuditEntry(
                given,
                time,
                type,
                subscription,
                database,
                file,
                auditName,
                isn,
                transaction,
                client,
                request,
                keys,
                before,
                after);
    }

    /** What remains for a reader who lacks the right to the file. */
    AuditEntry withoutValues() {
        return new AuditEntry(
                number,
                time,
                type,
                subscription,
                database,
                file,
                auditName,
                isn,
                transaction,
                client,
                Map.of(TEXT, "the values are left out, since you may not read this file"),
                Map.of(),
                Map.of(),
                Map.of());
    }

    public Instant instant() {
        return Instant.parse(time);
    }

    public String user() {
        return client.getOrDefault(USER, "");
    }

    public boolean is(Mark mark) {
        return type.equals(mark.name());
    }

    public boolean changes() {
        return type.equals("INSERT") || type.equals("UPDATE") || type.equals("DELETE");
    }

    /** The keys of this entry, with the values that an update has taken from them. */
    Stream<Map.Entry<String, String>> keyValues() {
        return Stream.concat(
                        keys.entrySet().stream(),
                        before.entrySet().stream().filter(old -> keys.containsKey(old.getKey())))
                .distinct();
    }

    /** The labels of the values in which its images differ. */
    public List<String> differences() {
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .filter(label -> !Objects.equals(before.get(label), after.get(label)))
                .toList();
    }

    /** This entry as one JSON object, on one line. */
    public byte[] toJson() {
        ByteArrayOutputStream out = new ByteArrayOutputStream(512);
        try (JsonGenerator json = JSON.createGenerator(out)) {
            json.writeStartObject();
            json.writeNumberField("number", number);
            writeMembers(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private void writeMembers(JsonGenerator json) throws IOException {
        json.writeStringField("time", time);
        json.writeStringField("type", type);
        for (Map.Entry<String, ?> member : List.of(
                Map.entry("subscription", subscription),
                Map.entry("database", database),
                Map.entry("file", file),
                Map.entry("auditName", auditName),
                Map.entry("isn", isn),
                Map.entry("transaction", transaction),
                Map.entry("client", client),
                Map.entry("request", request),
                Map.entry("keys", keys),
                Map.entry("before", before),
                Map.entry("after", after))) {
            Object value = member.getValue();
            if (value instanceof Map<?, ?> map && !map.isEmpty()) {
                json.writeObjectFieldStart(member.getKey());
                for (Map.Entry<?, ?> inner : map.entrySet()) {
                    json.writeStringField(
                            inner.getKey().toString(), inner.getValue().toString());
                }
                json.writeEndObject();
            } else if (value instanceof Number count && count.longValue() != 0) {
                json.writeNumberField(member.getKey(), count.longValue());
            } else if (value instanceof String text && !text.isEmpty()) {
                json.writeStringField(member.getKey(), text);
            }
        }
    }

    /** Members that it does not know, such as the hash, are passed over. */
    public static AuditEntry parse(byte[] line) throws IOException {
        JsonNode node = JSON.readTree(line);
        try {
            Instant.parse(node.path("time").asText());
        } catch (DateTimeException e) {
            throw new IOException("it is no entry", e);
        }
        return new AuditEntry(
                node.path("number").asLong(),
                node.path("time").asText(),
                node.path("type").asText(),
                node.path("subscription").asText(),
                node.path("database").asInt(),
                node.path("file").asInt(),
                node.path("auditName").asText(),
                node.path("isn").asLong(),
                node.path("transaction").asLong(),
                mapOf(node, "client"),
                mapOf(node, "request"),
                mapOf(node, "keys"),
                mapOf(node, "before"),
                mapOf(node, "after"));
    }

    private static Map<String, String> mapOf(JsonNode node, String name) {
        Map<String, String> map = new LinkedHashMap<>();
        node.path(name)
                .properties()
                .forEach(member -> map.put(member.getKey(), member.getValue().asText()));
        return map;
    }
}
