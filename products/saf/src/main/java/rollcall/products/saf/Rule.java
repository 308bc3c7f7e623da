package rollcall.products.saf;

import java.util.Optional;
import rollcall.operator.message.MessageSink;

/** How one guard has one kind of resource checked. Each has a cache of its own with every user. */
final class Rule {
    /** With the function that stands in a return code. */
    enum Kind {
        FILE(0x04),
        ADABAS(0x04),
        CROSS_LEVEL(0x18),
        ENVIRONMENT(0x0C),
        LIBRARY(0x00),
        SERVICE(0x14),
        RESOURCE(0x10),
        LOGON(0x44);

        final int function;

        Kind(int function) {
            this.function = function;
        }
    }

    /** What follows from a violation. */
    enum Mode {
        FAIL,
        /** A violation is logged, and let through. */
        WARN
    }

    static final int KEPT = 16;

    final Kind kind;
    final String resourceClass;
    final boolean universal;
    final int kept;
    final boolean asGroup;
    final MessageSink log;
    final Optional<OwnMember> member;

    /**
     * @param universal whether a resource without a profile is open to all
     * @param kept how many checks are cached for each user
     */
    Rule(Kind kind, String resourceClass, boolean universal, int kept, boolean asGroup, MessageSink log) {
        this(kind, resourceClass, universal, kept, asGroup, log, Optional.empty());
    }

    Rule(
            Kind kind,
            String resourceClass,
            boolean universal,
            int kept,
            boolean asGroup,
            MessageSink log,
            Optional<OwnMember> member) {
        this.member = member;
        this.kind = kind;
        this.resourceClass = resourceClass;
        this.universal = universal;
        this.kept = kept;
        this.asGroup = asGroup;
        this.log = log;
    }

    /** For a question that is seldom asked twice. */
    static Rule once(Kind kind, String resourceClass, boolean universal, MessageSink log) {
        return new Rule(kind, resourceClass, universal, 0, false, log);
    }
}
