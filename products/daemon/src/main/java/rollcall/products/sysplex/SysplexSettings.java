package rollcall.products.sysplex;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Keywords;
import rollcall.operator.cards.Value;
import rollcall.svc.server.SystemDirectory;

/**
 * What DDCARD says of the sysplex.
 *
 * @param timeout how long a member may be silent
 */
record SysplexSettings(
        String name,
        String member,
        InetSocketAddress address,
        List<InetSocketAddress> members,
        Path keyFile,
        Duration timeout) {
    private static final int STANDARD_PORT = 7800;
    private static final int MAX_MEMBERS = 32;
    private static final Pattern ADDRESS = Pattern.compile("([\\w.-]+|\\[[0-9a-fA-F:]+])(?::([0-9]{1,5}))?");

    /** Empty for a system that is alone. */
    static Optional<SysplexSettings> of(Keywords cards, SystemDirectory directory) {
        return cards.get("SYSPLEX", value -> value.name("SYSPLEX"))
                .map(name -> new SysplexSettings(
                        name,
                        cards.require("MEMBER", value -> value.name("MEMBER")),
                        cards.require("ADDRESS", SysplexSettings::addressOf),
                        cards.require("MEMBERS", value -> {
                            if (value.items().size() > MAX_MEMBERS) {
                                throw new BadValueException("a sysplex has at most " + MAX_MEMBERS + " members");
                            }
                            return value.items().stream()
                                    .map(SysplexSettings::addressOf)
                                    .toList();
                        }),
                        cards.get("KEYFILE", value -> value.pathIn(directory.root(), "KEYFILE"))
                                .orElse(directory.root().resolve(SysplexKey.FILE)),
                        cards.get("XCFTIMEOUT", value -> Duration.ofSeconds(value.number(2, 3600, "XCFTIMEOUT")))
                                .orElse(Duration.ofSeconds(10))));
    }

    private static InetSocketAddress addressOf(Value value) {
        Matcher form = ADDRESS.matcher(value.text());
        if (!form.matches()) {
            throw new BadValueException("an address is like 'host:7800', not " + value);
        }
        InetSocketAddress address = new InetSocketAddress(
                form.group(1),
                form.group(2) == null ? STANDARD_PORT : new Value.Word(form.group(2)).number(1, 65_535, "the port"));
        if (address.isUnresolved() || address.getAddress().isAnyLocalAddress()) {
            throw new BadValueException(form.group(1) + " is no host that the members can reach");
        }
        return address;
    }
}
