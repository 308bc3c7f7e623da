package rollcall.svc.server;

import java.io.IOException;
import java.time.Clock;
import java.util.Optional;
import java.util.ServiceLoader;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.message.MessageSink;
import rollcall.svc.security.Security;

/** Provides the {@link Security} of a system that has the member {@code SAFCFG}. Found through {@link ServiceLoader}. */
public interface SecurityProduct {
    String MEMBER = "SAFCFG";

    /** It refuses everything until its server has started. */
    Security forAddressSpace(SystemDirectory directory, Clock clock, MessageSink log) throws IOException;

    /** It reads the repository itself. While the system is up it needs the server too, which logs for it. */
    Security forUtility(SystemDirectory directory) throws IOException;

    /** Empty for a system without security. */
    static Optional<SecurityProduct> of(SystemDirectory directory) {
        return directory.hasMember(MEMBER)
                ? Optional.of(ServiceLoader.load(SecurityProduct.class, SecurityProduct.class.getClassLoader())
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                Location.of("parmlib/" + MEMBER),
                                "it turns security on, but the jar rollcall-saf is not installed")))
                : Optional.empty();
    }
}
