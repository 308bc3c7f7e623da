package rollcall.smarts.web;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.exchange.FieldValues;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.record.FileNumbers;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.WholeRecords;
import rollcall.nucleus.utility.FileSummary;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.display.Table;
import rollcall.smarts.message.Explanations;
import rollcall.smarts.program.AdabasAccess;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.Call;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.Caller;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.router.Router;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.web.HttpRefusal;
import rollcall.svc.web.Request;
import rollcall.svc.web.Routes;

/** The browser of files. It reads by direct calls under the user's identity, so security and auditing see each record. */
record FileRoutes(SystemDirectory directory, Router router, AdabasAccess adabas) {
    private static final int PAGE = 25;
    private static final int MOST_CHARS = 2000;
    private static final int MOST_VALUES = 1000;

    void addTo(Routes routes) {
        routes.get("/api/files", this::listFiles);
        routes.get("/api/records", this::listRecords);
    }

    private void listFiles(Request request) throws IOException {
        request.requireDisplay();
        Table table = new Table("DBID", "FILE", "NAME", "RECORDS", "TOP-ISN", "FIELDS");
        for (int id : router.ownTargets().keySet()) {
            if (Files.isDirectory(directory.database(id))) {
                try (UtilityPort port = UtilityPort.open(directory, id)) {
                    port.files().stream()
                            .filter(FileSummary::isUsers)
                            .forEach(file -> table.add(
                                    id,
                                    file.number(),
                                    file.fdt().name(),
                                    file.records(),
                                    file.topIsn(),
                                    FieldValues.fieldsOf(file.fdt()).size()));
                }
            }
        }
        request.answer(Request.of(table));
    }

    private void listRecords(Request request) {
        // Only a server is given whole records, which adds no right.
        Caller caller = new Caller("HTTP", request.user())
                .identify(Optional.of(request.identity()))
                .asServer();
        try (LinkRoutine link = adabas.link(caller, new BlockingHost())) {
            Fdt fdt = FdtParser.parse(
                    new String(resultOf(call(request, link, "LF", WholeRecords.SOURCE_OPTION, 0, "")), UTF_8));
            WholeRecords layout = new WholeRecords(fdt);
            List<Map<String, Object>> records = new ArrayList<>();
            long next = isnFrom(request, link, Math.max(1, request.number("from", 1)));
            for (; next != 0 && records.size() < PAGE; next = isnFrom(request, link, next + 1)) {
                Call read = call(request, link, "L1", ' ', next, WholeRecords.FORMAT);
                if (read.block().response() == ResponseCode.RECORD_TOO_LONG.code()) {
                    records.add(Map.of("isn", next, "values", List.of(), "note", "It is too long to be shown."));
                } else if (read.block().response() != ResponseCode.BAD_ISN.code()) {
                    records.add(describe(next, layout.unpack(resultOf(read))));
                }
            }
            request.answer(Map.of(
                    "name",
                    fdt.name(),
                    "layout",
                    fdt.toString(),
                    "records",
                    records,
                    "next",
                    next,
                    "fields",
                    FieldValues.fieldsOf(fdt).stream()
                            .map(field -> Map.of(
                                    "name",
                                    field.name(),
                                    "title",
                                    field.longName(),
                                    "text",
                                    field.format().isText()))
                            .toList()));
        }
    }

    private static Map<String, Object> describe(long isn, FileRecord record) {
        SortedMap<FieldValues.Place, byte[]> values = FieldValues.of(record, FieldValues.fieldsOf(record.fdt()));
        return Map.of(
                "isn",
                isn,
                "note",
                values.size() > MOST_VALUES ? "Only its first " + MOST_VALUES + " values are shown." : "",
                "values",
                values.entrySet().stream()
                        .limit(MOST_VALUES)
                        .map(value -> {
                            String text = FieldValues.textOf(value.getKey().field(), value.getValue());
                            return List.of(
                                    value.getKey().field().name(),
                                    value.getKey().indexes(),
                                    text.length() > MOST_CHARS ? text.substring(0, MOST_CHARS) + "..." : text);
                        })
                        .toList());
    }

    /** 0 at the end. */
    private static long isnFrom(Request request, LinkRoutine link, long lowest) {
        Call call = call(request, link, "L1", 'I', lowest, ".");
        if (call.block().response() == ResponseCode.END_OF_DATA.code() || !Isns.isValid(lowest)) {
            return 0;
        }
        resultOf(call);
        return call.block().isn();
    }

    private static Call call(Request request, LinkRoutine link, String command, char option, long isn, String format) {
        return link.deliver(
                block -> block.command(command)
                        .database(request.number("db", 1, Router.MAX_ID))
                        .file(request.number("file", 0, FileNumbers.MAX))
                        .isn(isn)
                        .option(2, option),
                List.of(
                        CallBuffer.sending(AdabasBuffer.FORMAT, format.getBytes(US_ASCII)),
                        CallBuffer.receiving(AdabasBuffer.RECORD, WholeRecords.MAX_BYTES)));
    }

    private static byte[] resultOf(Call call) {
        int response = call.block().response();
        if (response != 0) {
            String reason = "Adabas response " + response
                    + Explanations.find(Integer.toString(response))
                            .map(message -> ": " + message.text())
                            .orElse("");
            throw new HttpRefusal(response == ResponseCode.SECURITY_VIOLATION.code() ? 403 : 409, reason);
        }
        return call.buffer(AdabasBuffer.RECORD).result();
    }
}
