package rollcall.smarts.job;

import rollcall.operator.access.Identity;

/**
 * What is known of a job in the spool.
 *
 * @param ownerSerial tells the owner from other users who have had the id
 * @param result as z/OSMF gives it, such as {@code CC 0000}; empty before the end
 */
public record JobStatus(String id, String name, String owner, String ownerSerial, Phase phase, String result) {
    /** Where it is. */
    public enum Phase {
        INPUT,
        ACTIVE,
        OUTPUT
    }

    static String resultOf(Outcome outcome) {
        return outcome.toString().replace("RC=", "CC ").replace("ABEND=", "ABEND ");
    }

    boolean belongsTo(Identity user) {
        return owner.equals(user.user()) && ownerSerial.equals(user.serial());
    }
}
