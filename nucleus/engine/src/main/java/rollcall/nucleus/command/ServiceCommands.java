package rollcall.nucleus.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.util.stream.Stream;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.buffer.FdtListing;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.WholeRecords;
import rollcall.nucleus.session.CommandIds;
import rollcall.nucleus.store.StoredFile;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.ResponseCode;

/** LF, C1 and C5. */
final class ServiceCommands {
    private static final int NO_REPLICATION = 2;
    private static final int NOT_LOADED = 11;
    private static final int MAX_USER_DATA = 2048;

    private ServiceCommands() {}

    static Outcome listFields(Request request) {
        StoredFile file = request.loadedFile(NOT_LOADED);
        byte[] listing = request.block.option(2) == WholeRecords.SOURCE_OPTION
                        && request.call.caller().isServer()
                ? file.fdt().toString().getBytes(UTF_8)
                : request.block.option(2) == 'N'
                        ? names(file.fdt())
                        : FdtListing.of(
                                file.fdt(),
                                request.database().store().references().to(file.number()).stream()
                                        .filter(link -> link.parent().isPresent())
                                        .map(link -> new FdtListing.Referrer(
                                                link.child().number(), link.constraint()))
                                        .toList(),
                                request.block.option(2),
                                file.defined(),
                                request.call.order(),
                                request.call.isEbcdic());
        CallBuffer buffer = request.call.buffer(AdabasBuffer.RECORD);
        if (listing.length > buffer.size()) {
            throw new ResponseException(ResponseCode.BUFFER_TOO_SMALL);
        }
        buffer.fill(listing);
        request.block.lengths(0, listing.length);
        return Outcome.DONE;
    }

    /** The listing of LF with Rollcall's own option N: a line for each field, with name, format, length, decimal places, L if it is long or else C if its length counts characters, and long name. */
    private static byte[] names(Fdt fdt) {
        return Stream.concat(
                        fdt.definitions().stream(),
                        fdt.specials().stream()
                                .filter(special -> special.derivation().isBuilt()))
                .map(field -> "%s,%s,%d,%d,%s,%s\n"
                        .formatted(
                                field.name(),
                                field.isGroup() ? " " : field.format(),
                                field.isGroup() ? 0 : field.capacity(),
                                field.traits().decimals(),
                                field.has(FieldOption.LA) || field.has(FieldOption.LB)
                                        ? "L"
                                        : field.codePage() != null ? "C" : "",
                                field.longName()))
                .collect(joining())
                .getBytes(UTF_8);
    }

    static Outcome checkpoint(Request request) {
        int name = request.block.commandId();
        if (!CommandIds.isGiven(name)) {
            throw new ResponseException(ResponseCode.NO_COMMAND_ID);
        }
        request.database()
                .note(
                        request.user.transaction(),
                        true,
                        ByteBuffer.allocate(Integer.BYTES)
                                .order(request.call.order())
                                .putInt(name)
                                .array());
        if (request.block.option(1) == 'F') {
            request.database().flush();
        }
        return Outcome.NEEDS_SYNC;
    }

    static Outcome logUserData(Request request) {
        if (request.block.option(1) == 'R') {
            throw new ResponseException(ResponseCode.BAD_OPTION, NO_REPLICATION);
        }
        byte[] data = request.content(AdabasBuffer.RECORD);
        if (data.length > MAX_USER_DATA) {
            throw new ResponseException(ResponseCode.DATA_TOO_LONG);
        }
        request.database().note(request.user.transaction(), false, data);
        return Outcome.NEEDS_SYNC;
    }
}
