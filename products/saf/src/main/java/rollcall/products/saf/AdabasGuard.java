package rollcall.products.saf;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.WeakHashMap;
import rollcall.api.ControlBlock;
import rollcall.nucleus.record.FileNumbers;
import rollcall.operator.access.Identity;
import rollcall.products.racf.Profile;
import rollcall.products.racf.Repository;
import rollcall.products.racf.User;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.Command;
import rollcall.svc.security.DatabaseGuard;
import rollcall.svc.security.Level;

/** Adabas SAF Security, for one database. */
final class AdabasGuard implements DatabaseGuard {
    private static final OptionalInt USER_LACKS_IT = OptionalInt.of(0);
    private static final OptionalInt JOB_LACKS_IT = OptionalInt.of(2);
    private static final OptionalInt NO_IDENTITY = OptionalInt.of(3);

    private static final Identity NOBODY = Identity.named(Repository.NOBODY);
    private static final int NAMES_KEPT = 4096;

    private final Kernel kernel;
    private final OptionSet<SafOption> options;
    private final ResourceNames names;
    private final Rule.Mode mode;
    private final Rule files;
    private final Rule others;
    private final Rule jobs;
    private final int crossLevel;
    /** By twice the file's number, and one more for an update. */
    private final Map<Integer, String> fileNames = new HashMap<>();

    private final Set<Caller> jobChecked = Collections.newSetFromMap(new WeakHashMap<>());

    AdabasGuard(Kernel kernel, DatabaseRules rules) {
        this.kernel = kernel;
        options = rules.options();
        names = rules.names();
        mode = rules.mode();
        files = rules.rule(Rule.Kind.FILE, options.number(SafOption.MAXFILES));
        others = rules.rule(Rule.Kind.ADABAS, options.number(SafOption.DBNCU));
        jobs = rules.rule(Rule.Kind.CROSS_LEVEL, options.number(SafOption.NWNCU));
        crossLevel = options.number(SafOption.XLEVEL);
    }

    @Override
    public OptionalInt refusal(Call call) {
        ControlBlock block = call.block();
        Command command = call.command();
        if (call.caller().identity().isEmpty() && !options.isOn(SafOption.NOTOKEN)) {
            ReturnCode code = ReturnCode.failed(Rule.Kind.FILE, ReturnCode.Cause.NO_IDENTITY);
            kernel.refuse(
                    Repository.NOBODY,
                    files,
                    names.file(block.file(), false, ""),
                    block.command(),
                    code,
                    code.cause().text + "; it claims to be " + call.caller().user() + " of "
                            + call.caller().job());
            if (mode == Rule.Mode.FAIL) {
                return NO_IDENTITY;
            }
        }
        if (!command.usesFile()) {
            return refusalOfSessionCommand(userOf(call), command, block.option(2));
        }
        if (command.kind() == Command.Kind.LAYOUT && !options.isOn(SafOption.LFPROT)) {
            return OptionalInt.empty();
        }
        boolean changing = command.mayChangeRecords()
                || (command.holds() && !options.text(SafOption.HOLDCMD).equals("R"));
        return refusal(call, block.file(), changing);
    }

    private static Identity userOf(Call call) {
        return call.caller().identity().orElse(NOBODY);
    }

    private static Level levelFor(boolean changing) {
        return changing ? Level.UPDATE : Level.READ;
    }

    private OptionalInt refusalOfSessionCommand(Identity user, Command command, char option2) {
        // What a session has begun must not be committed once it has ended.
        if (command != Command.BT && command.endsTransaction() && kernel.hasEnded(user)) {
            return USER_LACKS_IT;
        }
        boolean stores = command.writesEtData(option2);
        if ((stores || command.readsEtData(option2))
                && options.isOn(SafOption.ETDATA)
                && !kernel.check(user, others, names.etData(stores), levelFor(stores), mode)
                        .allowed()) {
            return USER_LACKS_IT;
        }
        if (command == Command.CL && options.text(SafOption.LOGOFF).equals("ALWAYS")) {
            kernel.logOff(user.user());
        }
        return OptionalInt.empty();
    }

    @Override
    public OptionalInt refusalOfReading(Call call, int file) {
        return refusal(call, file, false);
    }

    @Override
    public OptionalInt refusalOfExclusiveUse(Call call, int file) {
        return refusal(call, file, true);
    }

    private OptionalInt refusal(Call call, int file, boolean changing) {
        if (fileNames.size() == NAMES_KEPT) {
            fileNames.clear();
        }
        String name = file < 0 || file > FileNumbers.MAX
                ? names.file(file, changing, "")
                : fileNames.computeIfAbsent(2 * file + (changing ? 1 : 0), any -> names.file(file, changing, ""));
        Identity user = userOf(call);
        Verdict verdict = kernel.check(user, files, name, levelFor(changing), mode);
        if (!verdict.allowed()) {
            return USER_LACKS_IT;
        }
        if (crossLevel > 0 && !jobChecked.contains(call.caller()) && !jobMay(call.caller(), user, file, changing)) {
            return JOB_LACKS_IT;
        }
        passwordFor(user.user(), verdict).ifPresent(call.block()::additions3);
        return OptionalInt.empty();
    }

    private boolean jobMay(Caller caller, Identity user, int file, boolean changing) {
        Identity jobUser = caller.host()
                .map(job -> Identity.named(kernel.startedUser(job)))
                .orElse(user);
        boolean allowed = kernel.check(
                        crossLevel == 3 ? user : jobUser,
                        jobs,
                        names.file(file, changing, crossLevel == 3 ? jobUser.user() : ""),
                        levelFor(changing),
                        mode)
                .allowed();
        if (allowed && crossLevel == 1) {
            jobChecked.add(caller);
        }
        return allowed;
    }

    private Optional<String> passwordFor(String user, Verdict verdict) {
        return switch (options.text(SafOption.ADASCR)) {
            case "Y" -> Optional.of(user);
            case "G" ->
                Optional.of(kernel.repository()
                        .flatMap(repository -> repository.user(user))
                        .map(found -> found.field(User.DEFAULT_GROUP))
                        .orElse(user));
            default ->
                verdict.profile()
                        .filter(any -> options.isOn(SafOption.PASSWORD)
                                && verdict.code().saf() == 0)
                        .flatMap(Profile::filePassword);
        };
    }

    @Override
    public void admitCommand(String user, String verb) {
        kernel.require(Identity.named(user), others, names.command(verb), Level.READ, mode);
    }
}
