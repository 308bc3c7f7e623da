package rollcall.nucleus.session;

import rollcall.svc.router.Call;
import rollcall.svc.router.ResponseCode;

/** A user's call that waits for a held record, or for its next slice. */
public interface PendingCall {
    Call call();

    /** Goes on with it. */
    void resume();

    /** Answers it instead. */
    void refuse(ResponseCode response, int subcode);
}
