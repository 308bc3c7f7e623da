package rollcall.svc.security;

import static rollcall.svc.security.SecurityMessages.RCL0501;

import rollcall.operator.access.Identity;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;

/**
 * What a door is told of a logon. It learns less than the console, so that nobody can find out there which users exist.
 *
 * @param identity only a name, unless the logon is accepted
 */
public record Logon(Result result, Identity identity) {
    /** How a logon has come out. */
    public enum Result {
        ACCEPTED(""),
        REFUSED("the user id or the password is wrong, or the user is revoked"),
        EXPIRED("the password has expired, and needs a new one"),
        NEW_REFUSED(
                "a password has up to 8 characters, and a phrase 9 to 100 without the user id; a new one may not be too short, the old one or the id"),
        UNAVAILABLE("the security server is down, or too busy");
        private final String reason;

        Result(String reason) {
            this.reason = reason;
        }
    }
    /** One that ties nobody to their credentials. */
    public static Logon of(Result result, String user) {
        return new Logon(result, Identity.named(user));
    }

    public boolean isAccepted() {
        return result == Result.ACCEPTED;
    }
    /** Why it is refused. */
    public Notice notice() {
        return RCL0501.with(identity.user(), result.reason);
    }
    /** @throws NoticeException unless it is accepted */
    public Identity require() {
        if (!isAccepted()) {
            throw new NoticeException(notice());
        }
        return identity;
    }
}
