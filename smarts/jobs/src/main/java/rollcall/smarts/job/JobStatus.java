package rollcall.smarts.job;

/**
 * What is known of a job in the spool.
 *
 * @param result as z/OSMF gives it, such as {@code CC 0000}; empty before the end
 */
public record JobStatus(String id, String name, String owner, Phase phase, String result) {
    /** Where it is. */
    public enum Phase {
        INPUT,
        ACTIVE,
        OUTPUT
    }

    static String resultOf(Outcome outcome) {
        return outcome.toString().replace("RC=", "CC ").replace("ABEND=", "ABEND ");
    }
}
