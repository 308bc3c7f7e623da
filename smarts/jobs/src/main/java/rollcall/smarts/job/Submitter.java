package rollcall.smarts.job;

import rollcall.operator.access.Identity;
import rollcall.svc.security.Credentials;
import rollcall.svc.security.Level;
import rollcall.svc.security.Security;

/**
 * Who has handed in a job.
 *
 * @param proven false if they have given no password, and so leave it to the JOB statement
 */
public record Submitter(Security security, Identity user, boolean proven) {
    /** @throws NoticeException if a password is given, and is refused */
    public static Submitter of(Security security, Credentials credentials) {
        return credentials.password().isEmpty()
                ? new Submitter(security, Identity.named(credentials.user()), false)
                : new Submitter(security, security.logOn(credentials, "SUBMIT").require(), true);
    }
    /**
     * Returns whom the job runs as.
     *
     * @throws NoticeException unless it may run as this user: by its own password, or by the submitter's identity or right
     */
    Identity admit(Credentials job) {
        if (!proven || !job.password().isEmpty()) {
            return security.logOn(job, "JOB").require();
        } else if (job.user().equals(user.user())) {
            return user;
        }
        security.require(user, "SURROGAT", job.user() + ".SUBMIT", Level.READ);
        return security.logOnVouched(job.user(), "JOB").require();
    }
}
