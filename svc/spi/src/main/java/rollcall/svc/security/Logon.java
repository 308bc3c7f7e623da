package rollcall.svc.security;

import static rollcall.svc.security.SecurityMessages.RCL0501;

import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;

/** What a door is told of a logon. It learns less than the console, so that nobody can find out there which users exist. */
public enum Logon {
    ACCEPTED(""),
    REFUSED("the user id or the password is wrong, or the user is revoked"),
    EXPIRED("the password has expired, and needs a new one"),
    NEW_REFUSED(
            "a password has up to 8 characters, and a phrase 9 to 100 without the user id; a new one may not be too short, the old one or the id"),
    UNAVAILABLE("the security server is down, or too busy");

    private final String reason;

    Logon(String reason) {
        this.reason = reason;
    }

    public Notice notice(String user) {
        return RCL0501.with(user, reason);
    }

    /** @throws NoticeException unless it is accepted */
    public void require(String user) {
        if (this != ACCEPTED) {
            throw new NoticeException(notice(user));
        }
    }
}
