package rollcall.products.adarpe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_126;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_127;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.display.Table;
import rollcall.operator.message.Causes;
import rollcall.operator.message.NoticeException;
import rollcall.products.auditlog.AuditEntry;
import rollcall.products.auditlog.ChangeRecord;
import rollcall.storage.files.Encoder;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.Step;
import rollcall.svc.link.NativeFunction;

/** Writes the records of one EXTRACT. A failure is a {@link NoticeException}. */
final class ExtractOutput {
    private static final int RDW_BYTES = 4;
    private static final int MAX_RECORD_BYTES = 32_760;
    private static final int PREFIX_BYTES = 72;
    private static final int PAYLOAD_PREFIX_BYTES = 8;
    private static final int REJECT = 4;
    private static final List<String> EXIT_CALLS = List.of("", "Initialize", "Processing", "Terminate");

    final Extract extract;

    private final OutputStream out;
    private final DataSet.Records records;
    private final Optional<NativeFunction> exit;
    private long written;
    private long rejected;

    ExtractOutput(Extract extract, Step step) {
        this.extract = extract;
        try {
            DataSet output = step.dd(extract.output()).orElseThrow(() -> new IOException("there is no such DD"));
            records = output.records();
            if (!records.format().matches("|[FV]B?") || (records.format().startsWith("F") && records.length() == 0)) {
                throw new IOException("it needs RECFM=VB, or FB with an LRECL");
            }
            out = output.write();
        } catch (IOException e) {
            throw failure("Open", e);
        }
        try {
            exit = extract.exit().isEmpty()
                    ? Optional.empty()
                    : Optional.of(NativeFunction.find(step.system().loadlib(), extract.exit(), "rpe_exit"));
        } catch (IOException e) {
            throw new NoticeException(ERROR_126
                    .with("Load", "outputexit", extract.exit(), extract.name())
                    .detail(Causes.of(e)));
        }
        callExit(1, new byte[0]);
    }

    private NoticeException failure(String action, IOException cause) {
        return new NoticeException(ERROR_126
                .with(action, "outputfile", extract.output(), extract.name())
                .detail(Causes.of(cause)));
    }

    /** Returns whether the record, which the exit may have changed, is to be written. */
    private boolean callExit(int function, byte[] record) {
        byte[] error = intOf(0);
        int code = exit.map(entry -> entry.call(intOf(function), record, intOf(record.length), error))
                .orElse(0);
        if (code != 0 && !(code == REJECT && function == 2)) {
            throw new NoticeException(ERROR_127.with(
                    EXIT_CALLS.get(function),
                    extract.exit(),
                    extract.name(),
                    code,
                    ByteBuffer.wrap(error).order(ByteOrder.nativeOrder()).getInt()));
        }
        return code == 0;
    }

    private static byte[] intOf(int value) {
        return ByteBuffer.allocate(Integer.BYTES)
                .order(ByteOrder.nativeOrder())
                .putInt(value)
                .array();
    }

    /** A record for each image that is wanted, or one if the change has none at all. Returns whether any was written. */
    boolean add(ChangeRecord change) {
        long before = written;
        if (change.before().isPresent() && extract.image() != Extract.Image.AI) {
            write(change, 'B', change.before().get(), change.entry().before());
        }
        if (change.after().isPresent() && extract.image() != Extract.Image.BI) {
            write(change, 'A', change.after().get(), change.entry().after());
        }
        if (change.before().isEmpty() && change.after().isEmpty()) {
            write(change, ' ', new byte[0], Map.of());
        }
        return written > before;
    }

    private void write(ChangeRecord change, char image, byte[] payload, Map<String, String> values) {
        try {
            byte[] record = extract.shape().json() ? json(change, image, values) : binary(change, image, payload);
            if (!callExit(2, record)) {
                rejected++;
                return;
            }
            out.write(
                    extract.shape().json()
                            ? ByteBuffer.allocate(record.length + 1)
                                    .put(record)
                                    .put((byte) '\n')
                                    .array()
                            : framed(record));
            written++;
        } catch (IOException e) {
            throw failure("Write", e);
        }
    }

    private byte[] framed(byte[] record) throws IOException {
        boolean fixed = records.format().startsWith("F");
        int length = record.length + (fixed ? 0 : RDW_BYTES);
        int most = records.length() > 0 ? records.length() : MAX_RECORD_BYTES;
        if (length > most) {
            throw new IOException("a record has " + length + " bytes, and LRECL is " + most);
        }
        return fixed
                ? StoredValues.padded(record, most)
                : ByteBuffer.allocate(length)
                        .putShort((short) length)
                        .putShort((short) 0)
                        .put(record)
                        .array();
    }

    private byte[] binary(ChangeRecord change, char image, byte[] payload) {
        AuditEntry entry = change.entry();
        ByteBuffer record = ByteBuffer.allocate(PREFIX_BYTES + PAYLOAD_PREFIX_BYTES + payload.length);
        if (extract.shape().recordPrefix()) {
            Stream.of(
                            entry.type(),
                            entry.subscription(),
                            change.destination(),
                            entry.user(),
                            entry.client().getOrDefault(AuditEntry.JOB, ""))
                    .forEach(text -> record.put("%-8.8s".formatted(text).getBytes(ISO_8859_1)));
            record.putInt(entry.database())
                    .putInt(entry.file())
                    .putLong(entry.isn())
                    .putLong(entry.transaction())
                    .putLong(Encoder.micros(entry.instant()));
        }
        if (extract.shape().payloadPrefix()) {
            record.put((image + "   ").getBytes(ISO_8859_1)).putInt(payload.length);
        }
        if (extract.shape().payloadData()) {
            record.put(payload);
        }
        return Arrays.copyOf(record.array(), record.position());
    }

    private byte[] json(ChangeRecord change, char image, Map<String, String> values) {
        AuditEntry entry = change.entry();
        ObjectNode record = JsonNodeFactory.instance.objectNode();
        if (extract.shape().recordPrefix()) {
            record.put("type", entry.type())
                    .put("subscription", entry.subscription())
                    .put("destination", change.destination())
                    .put("user", entry.user())
                    .put("job", entry.client().getOrDefault(AuditEntry.JOB, ""))
                    .put("database", entry.database())
                    .put("file", entry.file())
                    .put("isn", entry.isn())
                    .put("transaction", entry.transaction())
                    .put("time", entry.time());
        }
        if (extract.shape().payloadPrefix() && image != ' ') {
            record.put("image", image + "I");
        }
        if (extract.shape().payloadData() && image != ' ') {
            ObjectNode data = record.putObject("data");
            values.forEach(data::put);
        }
        return record.toString().getBytes(UTF_8);
    }

    void finish(Table statistics) {
        callExit(3, new byte[0]);
        try {
            out.flush();
        } catch (IOException e) {
            throw failure("Close", e);
        }
        statistics.add(extract.name(), extract.output(), written, rejected);
    }
}
