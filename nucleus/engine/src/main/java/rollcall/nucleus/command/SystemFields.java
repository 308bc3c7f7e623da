package rollcall.nucleus.command;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.SystemFunction;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.nucleus.session.UserSession;
import rollcall.svc.router.ResponseCode;

/** Fills the fields that the nucleus maintains. */
final class SystemFields {
    private SystemFields() {}

    static void fill(FileRecord record, boolean created, UserSession user, Clock clock) {
        for (FieldDefinition field : record.fdt().definitions()) {
            SystemFunction function = field.traits().system();
            if (function != null && (created || !field.has(FieldOption.CR))) {
                record.set(
                        field,
                        0,
                        0,
                        switch (function) {
                            case TIME -> time(field, clock.instant());
                            case SESSIONID -> text(field, user.id());
                            case OPUSER -> text(field, user.profile().etId());
                            case SESSIONUSER -> text(field, user.caller().user());
                            case JOBNAME -> text(field, user.caller().job());
                        });
            }
        }
    }

    private static byte[] time(FieldDefinition field, Instant now) {
        BigInteger number = requireNonNull(field.traits().mask()).encode(LocalDateTime.ofInstant(now, ZoneOffset.UTC));
        if (!field.format().holds(number, field.capacity())) {
            throw new ResponseException(ResponseCode.NO_FIT, 0, field.name());
        }
        return StoredValues.ofNumber(number);
    }

    private static byte[] text(FieldDefinition field, String text) {
        return StoredValues.ofText(
                StoredValues.padded(text.getBytes(US_ASCII), Math.min(text.length(), field.capacity())));
    }
}
