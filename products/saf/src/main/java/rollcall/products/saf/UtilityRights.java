package rollcall.products.saf;

import java.util.Optional;
import rollcall.nucleus.record.FileNumbers;
import rollcall.operator.message.MessageSink;
import rollcall.svc.security.Level;
import rollcall.svc.security.UtilityGuard;

/** A utility needs READ for its own start, and for each file what a program would need. */
final class UtilityRights implements UtilityGuard {
    private final Kernel kernel;
    private final OptionSet<SafOption> options;
    private final ResourceNames names;
    private final String user;
    private final int svc;
    private final Rule.Mode mode;
    private final Rule starts;
    private final Rule files;
    private String start = "";

    UtilityRights(
            Kernel kernel, OptionSet<SafOption> options, ResourceNames names, String user, int svc, MessageSink log) {
        this.kernel = kernel;
        this.options = options;
        this.names = names;
        this.user = user;
        this.svc = svc;
        mode = options.isOn(SafOption.FAILUTI) ? Rule.Mode.FAIL : Rule.Mode.WARN;
        starts = AdabasGuard.ruleOf(options, Rule.Kind.ADABAS, 0, log);
        files = AdabasGuard.ruleOf(options, Rule.Kind.FILE, 0, log);
    }

    @Override
    public UtilityGuard admit(String program, String function) {
        start = names.start(program, svc) + (options.number(SafOption.UTI) > 1 ? "." + function : "");
        kernel.require(user, starts, start, Level.READ, mode);
        return this;
    }

    @Override
    public void admitFile(int file, boolean changing) {
        Level level = changing ? Level.UPDATE : Level.READ;
        if (file != FileNumbers.ET_DATA) {
            kernel.require(user, files, names.file(file, changing, ""), level, mode);
        } else if (options.isOn(SafOption.ETDATA)) {
            kernel.require(user, files, names.etData(changing), level, mode);
        }
        if (file != FileNumbers.ET_DATA && options.number(SafOption.UTI) == 3) {
            kernel.require(user, starts, start + "." + names.minor(file), Level.READ, mode);
        }
    }

    @Override
    public Optional<String> user() {
        return Optional.of(user);
    }
}
