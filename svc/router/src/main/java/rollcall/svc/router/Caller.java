package rollcall.svc.router;

/** One user of the router. Targets tell users apart by this object, never by the names that it carries. */
public final class Caller {
    private final String job;
    private final String user;
    private volatile boolean gone;

    /** @param job the terminal or job that the user works from */
    public Caller(String job, String user) {
        this.job = job;
        this.user = user;
    }

    public String job() {
        return job;
    }

    public String user() {
        return user;
    }

    boolean isGone() {
        return gone;
    }

    void leave() {
        gone = true;
    }
}
