package rollcall.svc.server;

import java.io.IOException;
import java.time.Clock;
import java.util.Optional;
import java.util.ServiceLoader;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.message.MessageSink;
import rollcall.svc.security.Security;

/** Provides the {@link Security} of a system that has the member {@code SAFCFG}. Found through {@link ServiceLoader}. */
public interface SecurityProduct {
    String MEMBER = "SAFCFG";

    /** Security for a running system, which refuses everything until its server has started. */
    Security forAddressSpace(SystemDirectory directory, Clock clock, MessageSink log) throws IOException;

    /** Security for a utility, which reads the repository itself. While the system is up it needs the server too, which logs for it. */
    Security forUtility(SystemDirectory directory) throws IOException;

    /** Turns security on in a new system, with its operator as the administrator. */
    void secure(SystemDirectory directory) throws IOException;

    /** Runs commands that change users and rights, as the owner of the directory. */
    void administer(SystemDirectory directory, String commands) throws IOException;

    /** Empty for a system without security. */
    static Optional<SecurityProduct> of(SystemDirectory directory) {
        return directory.hasMember(MEMBER) ? Optional.of(installed()) : Optional.empty();
    }

    /** @throws BadValueException if there is none, so that a system with security never runs without it */
    static SecurityProduct installed() {
        return ServiceLoader.load(SecurityProduct.class, SecurityProduct.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new BadValueException(
                        "security (parmlib/" + MEMBER + ") needs the jar rollcall-saf, which is not installed"));
    }
}
