package rollcall.nucleus.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.UserQueue;
import rollcall.nucleus.session.UserSession;
import rollcall.svc.router.ResponseCode;

/** OP, CL, ET, BT and RC. */
final class SessionCommands {
    private static final int OPEN_IN_TRANSACTION = 63;
    private static final Pattern OPEN_ITEM = Pattern.compile("(ACC|UPD)(?:=([0-9]{1,5}))?|([0-9]{1,5})");
    /** IEEE floats and low byte first, or high byte first; an open system. */
    private static final long ARCHITECTURE =
            ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN) ? 0x21020000 : 0x20020000;

    private static final long VERSION = 0x07010000;

    private final UserQueue users;

    SessionCommands(UserQueue users) {
        this.users = users;
    }

    Outcome open(Request request) {
        request.refuseOptions(2, "E");
        UserSession.Access access = accessIn(
                new String(request.content(AdabasBuffer.RECORD), ISO_8859_1),
                request.block().option(1) == 'R');
        if (request.user().holdsRecords()) {
            users.backout(request.user());
            throw new ResponseException(ResponseCode.BACKED_OUT, OPEN_IN_TRANSACTION);
        }
        request.user().open(access);
        request.block().commandId(0).isnLowerLimit(ARCHITECTURE).isnQuantity(VERSION);
        return Outcome.DONE;
    }

    private static UserSession.Access accessIn(String text, boolean restricted) {
        int period = text.indexOf('.');
        if (period < 0 && !text.trim().isEmpty()) {
            throw new ResponseException(ResponseCode.OPEN_SYNTAX);
        }
        String items = text.substring(0, Math.max(period, 0)).replace(" ", "");
        Set<Integer> files = new HashSet<>();
        for (String item : items.isEmpty() ? List.<String>of() : List.of(items.split(",", -1))) {
            Matcher parts = OPEN_ITEM.matcher(item);
            if (!parts.matches()) {
                throw new ResponseException(ResponseCode.OPEN_SYNTAX);
            }
            Stream.of(parts.group(2), parts.group(3))
                    .filter(Objects::nonNull)
                    .map(Integer::valueOf)
                    .forEach(files::add);
        }
        return new UserSession.Access(items.contains("UPD") || !items.contains("ACC"), restricted ? files : Set.of());
    }

    Outcome commit(Request request) {
        request.refuseOptions(2, "E");
        refusePartialRelease(request);
        boolean changed = request.database().commit(request.user().transaction());
        // The holds need not wait for the disk: whoever gets the records next commits later in the same log.
        request.holds().releaseAll(request.user());
        request.block().commandId(changed ? request.user().nextTransactionNumber() : 0);
        return changed ? Outcome.NEEDS_SYNC : Outcome.DONE;
    }

    Outcome close(Request request) {
        Outcome outcome = commit(request);
        users.end(request.user());
        return outcome;
    }

    Outcome backout(Request request) {
        request.refuseOptions(2, "F");
        refusePartialRelease(request);
        users.backout(request.user());
        return Outcome.DONE;
    }

    /** Without an ISN buffer the option is only left over from an earlier command. */
    private static void refusePartialRelease(Request request) {
        if (request.content(AdabasBuffer.ISN).length > 0) {
            request.refuseOptions(1, "M");
        }
    }

    Outcome releaseCommandId(Request request) {
        request.user().commandIds().release(request.block());
        return Outcome.DONE;
    }
}
