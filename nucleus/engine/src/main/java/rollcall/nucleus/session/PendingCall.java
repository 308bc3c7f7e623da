package rollcall.nucleus.session;

import rollcall.svc.router.Call;
import rollcall.svc.router.ResponseCode;

/** A user's call that waits for a held record, or for its next slice. */
public interface PendingCall {
    Call call();

    /** Goes on with the call. */
    void resume();

    /** Answers the call without going on. */
    void refuse(ResponseCode response, int subcode);
}
