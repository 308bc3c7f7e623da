package rollcall.nucleus.record;

import rollcall.svc.router.ResponseCode;

/** Ends a command with a response code. It is thrown before anything has been changed. */
public class ResponseException extends RuntimeException {
    private final ResponseCode response;
    private final int subcode;
    private final String field;

    public ResponseException(ResponseCode response) {
        this(response, 0, "");
    }

    public ResponseException(ResponseCode response, int subcode) {
        this(response, subcode, "");
    }

    public ResponseException(ResponseCode response, int subcode, String field) {
        super(response.name(), null, false, false);
        this.response = response;
        this.subcode = subcode;
        this.field = field;
    }

    public ResponseCode response() {
        return response;
    }

    public int subcode() {
        return subcode;
    }

    public String field() {
        return field;
    }
}
