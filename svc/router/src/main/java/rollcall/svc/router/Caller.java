package rollcall.svc.router;

import java.util.Optional;

/** One user of the router. Targets tell users apart by this object, never by the names that it carries. */
public final class Caller {
    private final String job;
    private final String claimed;
    private volatile Optional<String> identity = Optional.empty();
    private volatile Optional<String> host = Optional.empty();
    private volatile boolean gone;

    /**
     * @param job the terminal or job that the user works from
     * @param user who they say that they are
     */
    public Caller(String job, String user) {
        this.job = job;
        claimed = user;
    }

    public String job() {
        return job;
    }

    /** For displays and logs. */
    public String user() {
        return identity.orElse(claimed);
    }

    /** Who they have proved to be. */
    public Optional<String> identity() {
        return identity;
    }

    /** For the door that has checked it. */
    public Caller identify(Optional<String> user) {
        identity = user;
        return this;
    }

    /** The started task through which the user calls, unless they have a job or process of their own. */
    public Optional<String> host() {
        return host;
    }

    public Caller through(Optional<String> startedTask) {
        host = startedTask;
        return this;
    }

    boolean isGone() {
        return gone;
    }

    void leave() {
        gone = true;
    }
}
