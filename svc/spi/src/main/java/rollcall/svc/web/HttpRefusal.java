package rollcall.svc.web;

/** Ends a request with a status, and a reason that the client is told. */
public final class HttpRefusal extends RuntimeException {
    private final int status;

    public HttpRefusal(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    public static HttpRefusal notFound(String what) {
        return new HttpRefusal(404, "there is no " + what);
    }

    public int status() {
        return status;
    }
}
