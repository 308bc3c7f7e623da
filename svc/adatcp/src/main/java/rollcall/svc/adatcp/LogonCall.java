package rollcall.svc.adatcp;

import java.nio.ByteBuffer;
import java.util.Optional;
import rollcall.api.AdabasBuffer;
import rollcall.svc.router.Call;
import rollcall.svc.router.Command;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.security.Credentials;
import rollcall.svc.security.Logon;
import rollcall.svc.security.Security;

/**
 * The call in which the link library sends credentials: the command {@code $L}, with user, password and new password in the record
 * buffer. Whoever has the connection answers it, so no nucleus or log ever sees it.
 */
public final class LogonCall {
    private static final int NOT_CHECKED = 4;

    private LogonCall() {}

    public static boolean isOne(Call call) {
        return call.command() == Command.UNKNOWN && call.block().command().equals("$L");
    }

    public static Credentials credentialsOf(Call call) {
        return Credentials.decode(
                ByteBuffer.wrap(call.buffer(AdabasBuffer.RECORD).content()));
    }

    /** Answers a logon, and identifies the caller. Where there is no security, nothing is proved. */
    public static void answer(Call call, Logon result, Security security) {
        call.caller().identify(Optional.of(result.identity()).filter(any -> result.isAccepted() && security.isOn()));
        call.complete(
                switch (result.result()) {
                    case ACCEPTED -> ResponseCode.OK;
                    case EXPIRED, NEW_REFUSED -> ResponseCode.PASSWORD_EXPIRED;
                    case REFUSED, UNAVAILABLE -> ResponseCode.SECURITY_VIOLATION;
                },
                result.result() == Logon.Result.UNAVAILABLE || !security.isOn() ? NOT_CHECKED : 0,
                "");
    }
}
