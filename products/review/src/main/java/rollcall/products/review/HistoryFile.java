package rollcall.products.review;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import rollcall.api.Adabas;
import rollcall.api.AdabasException;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.Row;
import rollcall.api.View;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.utility.FileLoad;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.products.report.Summary;
import rollcall.storage.files.Encoder;
import rollcall.storage.files.FormatHeader;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.security.UtilityGuard;
import rollcall.svc.server.SystemDirectory;

/**
 * One server's history in an Adabas file, through direct calls. An occurrence is a head record and pieces of data, stored in one
 * transaction. One that is the sum of others lists them, and hides them from that ET on; so a compression that is cut short
 * neither loses nor doubles anything, and needs no lock.
 */
final class HistoryFile {
    static final FormatHeader HEADER = new FormatHeader("", 1);

    private static final int PIECE_BYTES = 1 << 20;
    private static final String LAYOUT = """
            1,HJ,8,A,DE,NU   ; RVU-JOB
            1,HI,32,A,DE     ; RVU-OCCURRENCE
            1,HN,4,F         ; RVU-PIECE
            1,HV,2,F         ; RVU-FORMAT
            1,HR,128,A,NU    ; RVU-REPORT
            1,HS,8,F         ; RVU-START
            1,HE,8,F         ; RVU-STOP
            1,HC,4,F         ; RVU-RECORDS
            1,HK,1,A         ; RVU-KIND
            1,HD,0,A,LB,NV,NB,NU ; RVU-DATA
            """;
    /** Only a head has it. */
    private static final Field.Single<String> JOB = Field.text("HJ", 8);

    private static final Field.Single<String> ID = Field.text("HI", 32);
    private static final Field.Single<Long> PIECE = Field.number("HN");
    private static final Field.Single<Long> FORMAT = Field.number("HV");
    private static final Field.Single<String> REPORT = Field.text("HR", 128);
    private static final Field.Single<Long> START = Field.number("HS");
    private static final Field.Single<Long> STOP = Field.number("HE");
    private static final Field.Single<Long> RECORDS = Field.number("HC");
    private static final Field.Single<String> KIND = Field.text("HK", 1);
    /** In a head, the ids of those that it hides and that are yet to be deleted. */
    private static final Field.Single<byte[]> DATA = Field.bytes("HD");

    /** @param svc 0 for any */
    record Address(int database, int file, int svc) {
        @Override
        public String toString() {
            return "database " + database + " file " + file;
        }
    }

    private final Address address;
    private final String job;
    private final Database database;
    private final View view;

    HistoryFile(Address address, String job, Adabas link) {
        this.address = address;
        this.job = job;
        database = new Database(link, address.database());
        view = View.of(address.file(), JOB, ID, PIECE, FORMAT, REPORT, START, STOP, RECORDS, KIND, DATA);
    }

    Address address() {
        return address;
    }

    /** @throws Refusal if it is a file of something else */
    boolean exists() {
        try {
            database.layout(address.file()).shortName("RVU-DATA");
            return true;
        } catch (IllegalArgumentException e) {
            throw new Refusal(address + " is no history file; HISTFNR names another");
        } catch (AdabasException e) {
            if (e.response() == ResponseCode.BAD_FILE.code()) {
                return false;
            }
            throw e;
        }
    }

    void create(SystemDirectory directory) throws IOException {
        try (UtilityPort port = UtilityPort.openExisting(directory, address.database(), UtilityGuard.NONE, any -> {});
                FileLoad load = FileLoad.begin(port, address.file(), FdtParser.parse(LAYOUT), false)) {
            load.finish();
        }
    }

    private List<Row> heads() {
        List<Row> heads = database.find(view, JOB.is(job)).toList();
        heads.forEach(head -> HEADER.require(head.get(FORMAT), address));
        return heads;
    }

    private static List<String> hiddenBy(Row head) {
        return new String(head.get(DATA), US_ASCII).lines().toList();
    }

    List<Occurrence> occurrences() {
        List<Row> heads = heads();
        Set<String> hidden =
                heads.stream().flatMap(head -> hiddenBy(head).stream()).collect(toSet());
        return heads.stream()
                .filter(head -> !hidden.contains(head.get(ID)))
                .map(head -> new Occurrence(
                        head.get(ID),
                        head.get(REPORT),
                        timeOf(head.get(START)),
                        timeOf(head.get(STOP)),
                        head.get(RECORDS).intValue(),
                        head.get(KIND).equals("C")))
                .toList();
    }

    private static Instant timeOf(long micros) {
        return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    }

    Summary read(Occurrence occurrence) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        database.find(view, ID.is(occurrence.id()))
                .filter(row -> row.get(PIECE) > 0)
                .sorted(Comparator.comparing(row -> row.get(PIECE)))
                .forEach(row -> all.writeBytes(row.get(DATA)));
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(all.toByteArray()))) {
            return Summary.read(ByteBuffer.wrap(in.readAllBytes()));
        } catch (IOException e) {
            throw new Refusal(
                    "occurrence " + occurrence.key() + " of " + occurrence.report() + " is damaged; PH purges it");
        }
    }

    /** As {@link #add} takes it, with a checksum. */
    static byte[] encode(Summary summary) throws IOException {
        Encoder body = new Encoder();
        summary.write(body);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(body.toBytes());
        }
        return packed.toByteArray();
    }

    /** Does nothing if it is there already. */
    void add(Occurrence occurrence, byte[] data, List<Occurrence> hidden) {
        if (database.count(view, ID.is(occurrence.id())) > 0) {
            return;
        }
        Row blank = view.newRow().with(ID, occurrence.id());
        long pieces = 0;
        for (int from = 0; from < data.length; from += PIECE_BYTES) {
            database.store(blank.with(PIECE, ++pieces)
                    .with(DATA, Arrays.copyOfRange(data, from, Math.min(data.length, from + PIECE_BYTES))));
        }
        database.store(blank.with(JOB, job)
                .with(FORMAT, (long) HEADER.version())
                .with(REPORT, occurrence.report())
                .with(START, Encoder.micros(occurrence.start()))
                .with(STOP, Encoder.micros(occurrence.stop()))
                .with(RECORDS, pieces + 1)
                .with(KIND, occurrence.compressed() ? "C" : "O")
                .with(
                        DATA,
                        hidden.stream()
                                .map(Occurrence::id)
                                .collect(joining("\n"))
                                .getBytes(US_ASCII)));
        database.commit();
    }

    /** Deletes what is hidden, with an ET after about so many records. */
    void tidy(int etFactor) {
        for (Row head : heads()) {
            List<String> hidden = hiddenBy(head);
            int open = 0;
            for (String id : hidden) {
                open += deleteRecords(id);
                if (open >= etFactor) {
                    database.commit();
                    open = 0;
                }
            }
            if (!hidden.isEmpty()) {
                database.update(head.with(DATA, new byte[0]));
                database.commit();
            }
        }
    }

    /** For one that hides nothing. */
    void delete(Occurrence occurrence) {
        deleteRecords(occurrence.id());
        database.commit();
    }

    private int deleteRecords(String id) {
        List<Row> rows =
                database.find(View.of(address.file(), PIECE), ID.is(id)).toList();
        rows.forEach(database::delete);
        return rows.size();
    }
}
