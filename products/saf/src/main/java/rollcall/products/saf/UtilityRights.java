package rollcall.products.saf;

import java.util.Optional;
import rollcall.nucleus.record.FileNumbers;
import rollcall.operator.access.Identity;
import rollcall.operator.message.NoticeException;
import rollcall.svc.security.Level;
import rollcall.svc.security.SecurityMessages;
import rollcall.svc.security.UtilityGuard;

/** A utility needs READ for its own start, and for each file what a program would need. */
final class UtilityRights implements UtilityGuard {
    private final Kernel kernel;
    private final DatabaseRules rules;
    private final Identity user;
    private final int svc;
    private final Rule starts;
    private final Rule files;
    private String start = "";

    UtilityRights(Kernel kernel, DatabaseRules rules, Identity user, int svc) {
        this.kernel = kernel;
        this.rules = rules;
        this.user = user;
        this.svc = svc;
        starts = rules.rule(Rule.Kind.ADABAS, 0);
        files = rules.rule(Rule.Kind.FILE, 0);
    }

    @Override
    public UtilityGuard admit(String program, String function) {
        requireSession();
        start = rules.names().start(program, svc) + (rules.options().number(SafOption.UTI) > 1 ? "." + function : "");
        kernel.require(user, starts, start, Level.READ, rules.mode());
        return this;
    }

    @Override
    public void admitFile(int file, boolean changing) {
        requireSession();
        rules.resourceOf(file, changing)
                .ifPresent(resource ->
                        kernel.require(user, files, resource, changing ? Level.UPDATE : Level.READ, rules.mode()));
        if (file != FileNumbers.ET_DATA && rules.options().number(SafOption.UTI) == 3) {
            kernel.require(user, starts, start + "." + rules.names().minor(file), Level.READ, rules.mode());
        }
    }

    @Override
    public Optional<Identity> user() {
        return Optional.of(user);
    }

    @Override
    public void requireSession() {
        if (kernel.hasEnded(user)) {
            kernel.reportEnd(user, "UTILITY", rules.log());
            throw new NoticeException(SecurityMessages.RCL0507.with(user));
        }
    }
}
