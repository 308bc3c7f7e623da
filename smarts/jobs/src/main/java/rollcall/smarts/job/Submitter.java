package rollcall.smarts.job;

import rollcall.svc.security.Credentials;
import rollcall.svc.security.Level;
import rollcall.svc.security.Security;

/**
 * Who has handed in a job.
 *
 * @param proven false if they have given no password, and so leave it to the JOB statement
 */
public record Submitter(Security security, String user, boolean proven) {
    /** @throws NoticeException if a password is given, and is refused */
    public static Submitter of(Security security, Credentials credentials) {
        if (!credentials.password().isEmpty()) {
            security.logOn(credentials, "SUBMIT").require(credentials.user());
        }
        return new Submitter(
                security, credentials.user(), !credentials.password().isEmpty());
    }

    /** @throws NoticeException unless the job may run as this user: by its own password, or by the submitter's identity or right */
    void admit(Credentials job) {
        if (!proven || !job.password().isEmpty()) {
            security.logOn(job, "JOB").require(job.user());
        } else if (!job.user().equals(user)) {
            security.require(user, "SURROGAT", job.user() + ".SUBMIT", Level.READ);
            security.logOnVouched(job.user(), "JOB").require(job.user());
        }
    }
}
