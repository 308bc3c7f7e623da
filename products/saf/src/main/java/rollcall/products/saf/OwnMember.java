package rollcall.products.saf;

import java.util.Optional;
import rollcall.svc.server.SystemDirectory;

/**
 * What a database's own member sets in the place of the server's parameters.
 *
 * @param traceLevel GWMSGL
 * @param prints SAFPRINT
 * @param cacheKib GWSIZE
 */
record OwnMember(int database, int traceLevel, boolean prints, int cacheKib) {
    /** Empty for a database that goes by SAFCFG. */
    static Optional<OwnMember> of(SystemDirectory directory, int database, OptionSet<SafOption> options) {
        return Optional.of(new OwnMember(
                        database,
                        options.number(SafOption.GWMSGL),
                        options.isOn(SafOption.SAFPRINT),
                        options.number(SafOption.GWSIZE)))
                .filter(any -> directory.hasMember(SafOption.memberOf(database)));
    }
}
