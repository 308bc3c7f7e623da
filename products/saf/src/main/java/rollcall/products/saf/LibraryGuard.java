package rollcall.products.saf;

import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rollcall.api.ControlBlock;
import rollcall.operator.cards.Names;
import rollcall.svc.router.Command;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.security.Level;
import rollcall.svc.security.ProgramGuard;

/** Natural SAF Security for one run of a program. */
final class LibraryGuard implements ProgramGuard {
    private final Kernel kernel;
    private final Natural natural;
    private final Place place;
    private final Set<String> etIdsInUse;
    private final Supplier<NsfCalls> newCalls;
    private final boolean active;
    private @Nullable NsfCalls calls;
    private volatile Optional<String> etId = Optional.empty();

    LibraryGuard(Kernel kernel, Natural natural, Place place, Set<String> etIdsInUse, Supplier<NsfCalls> newCalls) {
        this.kernel = kernel;
        this.natural = natural;
        this.place = place;
        this.etIdsInUse = etIdsInUse;
        this.newCalls = newCalls;
        active = natural.options.number(NsfOption.LEVEL) == 2;
    }

    private boolean isOn(NsfOption option) {
        return active && natural.options.isOn(option);
    }

    private boolean has(Rule rule, String resource, Level level) {
        return kernel.check(place.user(), rule, resource, level, Rule.Mode.FAIL).allowed();
    }

    private String nameOf(String library) {
        return natural.named(library, NsfOption.LIBENV);
    }

    @Override
    public boolean mayLogOn(String library) {
        boolean environment = !isOn(NsfOption.PROTENV)
                || natural.environment.filter(known -> !known.checked()).isPresent()
                || has(natural.environments, natural.files, Level.READ);
        return environment
                && (!active
                        || natural.options.text(NsfOption.PROTLIB).equals("N")
                        || has(natural.libraries, nameOf(library), Level.READ));
    }

    @Override
    public boolean mayCall(String library, String program) {
        String protection = active ? natural.options.text(NsfOption.PROTSERV) : "OFF";
        return (protection.equals("OFF")
                        || has(natural.services, natural.named(library + "." + program, NsfOption.SERVENV), Level.READ))
                && (protection.equals("N") || mayLogOn(library));
    }

    @Override
    public void admitCommands(String library) {
        if (isOn(NsfOption.SYSCMD)) {
            kernel.require(place.user(), natural.libraries, nameOf(library), Level.CONTROL, Rule.Mode.FAIL);
        }
    }

    @Override
    public void admitChange(String library) {
        if (isOn(NsfOption.READONLY)) {
            kernel.require(place.user(), natural.libraries, nameOf(library), Level.ALTER, Rule.Mode.FAIL);
        }
    }

    @Override
    public boolean mayMake(String library, ControlBlock call) {
        return !isOn(NsfOption.READONLY)
                || !Command.of(call).mayChangeRecords()
                || !natural.isFuser(LinkRoutine.databaseOf(call), call.file())
                || has(natural.libraries, nameOf(library), Level.ALTER);
    }

    /** A second run under the same name gets a number at its end, since Adabas gives an id to one session at a time. */
    @Override
    public Optional<String> etId() {
        boolean batch = place.job().isPresent();
        String name = switch (active && etId.isEmpty() ? natural.options.text(NsfOption.ETID) : "N") {
            case "A" -> place.user().user();
            case "O" -> batch ? "" : place.user().user();
            case "B" -> batch ? place.user().user() : "";
            case "J" -> place.job().orElse("");
            case "T" -> place.terminal();
            default -> "";
        };
        for (int number = 1; etId.isEmpty() && !name.isEmpty(); number++) {
            String suffix = number == 1 ? "" : "-" + number;
            etId = Optional.of(name.substring(0, Math.min(name.length(), Names.MAX_LENGTH - suffix.length())) + suffix)
                    .filter(etIdsInUse::add);
        }
        return etId;
    }

    @Override
    public void call(String subprogram, byte[] area) {
        calls = calls == null ? newCalls.get() : calls;
        calls.call(subprogram, area);
    }

    @Override
    public void close() {
        etId.ifPresent(etIdsInUse::remove);
    }
}
