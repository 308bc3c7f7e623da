package rollcall.svc.server;

import java.util.concurrent.CancellationException;

/** Ends a server at once, with a user code and without a dump. */
public final class UserAbend extends CancellationException {
    private final int code;

    public UserAbend(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }
}
