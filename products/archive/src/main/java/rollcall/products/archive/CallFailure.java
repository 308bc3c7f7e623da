package rollcall.products.archive;

import rollcall.svc.router.ResponseCode;

/** A direct call of an activity has got a response that it cannot go on from. */
final class CallFailure extends RuntimeException {
    private final int response;

    CallFailure(int response, int subcode, String what) {
        super("response " + response + (subcode == 0 ? "" : " subcode " + subcode) + " " + what, null, false, false);
        this.response = response;
    }

    boolean is(ResponseCode code) {
        return response == code.code();
    }

    /** Whether it may well go by itself. */
    boolean passes() {
        return is(ResponseCode.NOT_ACTIVE) || is(ResponseCode.CONNECTION_LOST) || is(ResponseCode.BACKED_OUT);
    }
}
