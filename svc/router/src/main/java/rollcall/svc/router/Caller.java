package rollcall.svc.router;

import java.util.Optional;

/** One user of the router. Targets tell users apart by this object, never by the names that it carries. */
public final class Caller {
    /**
     * Where in a program of this address space a call is made.
     *
     * @param application the library of the program that was started
     * @param library the library of the program at the deepest level
     * @param transaction the system's number for what the program does between two uses of its terminal
     * @param calls how many calls that transaction has made, with this one
     */
    public record Site(String application, String library, String program, int level, int transaction, int calls) {
        public static final Site ELSEWHERE = new Site("", "", "", 0, 0, 0);
    }

    private final String job;
    private final String claimed;
    private volatile Optional<String> identity = Optional.empty();
    private volatile Optional<String> host = Optional.empty();
    private volatile String jobId = "";
    private volatile Site site = Site.ELSEWHERE;
    private volatile boolean server;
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

    /** The user's name for displays and logs: the proved one, or else the claimed one. */
    public String user() {
        return identity.orElse(claimed);
    }

    /** Who the user has proved to be. */
    public Optional<String> identity() {
        return identity;
    }

    /** Sets who the user has proved to be. Only for code that has checked that. */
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

    /** The job that the calls come from: for a terminal's program, the address space. */
    public String callingJob() {
        return host.orElse(job);
    }

    /** The id of the {@link #callingJob()}; empty outside this address space. */
    public String jobId() {
        return jobId;
    }

    public Caller inJob(String id) {
        jobId = id;
        return this;
    }

    /** Whether the caller is a hosted server itself, which no program or client can claim to be. */
    public boolean isServer() {
        return server;
    }

    public Caller asServer() {
        server = true;
        return this;
    }

    public Site site() {
        return site;
    }

    /** Says where in a program the next call is made. */
    public void site(Site next) {
        site = next;
    }

    boolean isGone() {
        return gone;
    }

    void leave() {
        gone = true;
    }
}
