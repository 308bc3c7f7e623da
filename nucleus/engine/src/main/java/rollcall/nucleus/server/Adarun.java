package rollcall.nucleus.server;

import static java.util.stream.Collectors.joining;
import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import rollcall.nucleus.audit.AuditParameters;
import rollcall.nucleus.audit.Auditing;
import rollcall.nucleus.log.CommandLog;
import rollcall.nucleus.log.LogPolicy;
import rollcall.nucleus.monitor.ReviewTarget;
import rollcall.nucleus.session.Limits;
import rollcall.nucleus.store.Purpose;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Names;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Statement;
import rollcall.operator.cards.Value;
import rollcall.operator.display.Table;
import rollcall.operator.message.NoticeException;
import rollcall.svc.net.ListenerSpec;
import rollcall.svc.net.Tls;
import rollcall.svc.security.DatabaseGuard;
import rollcall.svc.server.ServerContext;

/** The ADARUN parameters of one nucleus, with the changes that operators have made since. */
final class Adarun {
    /** Adabas counts time in these units. */
    private static final Duration TIME_UNIT = Duration.ofNanos(1_048_576_000);

    private static final int LOG_BLOCK_BYTES = 4096;

    /** Parameters that can only confirm what the nucleus does anyway. */
    private static final Map<String, String> FIXED = Map.of("PROGRAM", "ADANUC", "MODE", "MULTI", "PLOGRQ", "YES");

    private static final List<String> WITHOUT_EFFECT = List.of(("CT LBP LWP LFP LU LOGIO LOGUX AOSLOG ASYTVS CLOGLAYOUT"
                    + " CLUSTER DEVICE DSF DTP DUALPLS FASTPATH FORCE IGNDIB LCP LFIOP LI LOCAL LP LQ LS NAB NSISN NUCID REPLICATION SMGT TLSCMD"
                    + " UEX1 UEX2 UEX3 UEX5 UEX6 UEX8 UEX9 UEX12 UTIONLY V64BIT ZIIP")
            .split(" "));

    private static final List<String> NAMES = Stream.of(
                    Stream.of(Setting.values()).map(Setting::name), FIXED.keySet().stream(), WITHOUT_EFFECT.stream())
            .flatMap(names -> names)
            .toList();

    private final Map<Setting, Value> given = new EnumMap<>(Setting.class);
    private final Location source;

    /** @throws InputException naming the first card that is wrong */
    Adarun(Deck deck, Consumer<String> warnings) {
        source = Location.of(deck.source());
        for (Statement statement : CardReader.read(deck, List.of("ADARUN"), warnings)) {
            try {
                statement.parameters().forEach(parameter -> accept(parameter, warnings));
            } catch (BadValueException e) {
                throw new InputException(statement.where(), e.reason());
            }
        }
        if (Stream.of(Setting.SSLCERTFILE, Setting.SSLKEYFILE, Setting.SSLCAFILE)
                        .anyMatch(given::containsKey)
                && !given.keySet().containsAll(Set.of(Setting.SSLCERTFILE, Setting.SSLKEYFILE))) {
            throw new InputException(source, "TLS needs both SSLCERTFILE and SSLKEYFILE");
        }
    }

    private void accept(Parameter parameter, Consumer<String> warnings) {
        List<String> names = Abbreviations.candidates(
                parameter.keyword().equals("REVIEWHUBID") ? "REVIEW" : parameter.keyword(), NAMES);
        if (names.size() > 1) {
            throw new BadValueException(parameter.keyword() + " could be " + String.join(" or ", names));
        }
        if (names.isEmpty() || WITHOUT_EFFECT.contains(names.get(0))) {
            warnings.accept(parameter.where() + ": "
                    + (names.isEmpty() ? parameter.keyword() + " is unknown and" : names.get(0)) + " has no effect");
        } else if (!FIXED.containsKey(names.get(0))) {
            set(Setting.valueOf(names.get(0)), parameter.value());
        } else if (!parameter.value().text().equals(FIXED.get(names.get(0)))) {
            warnings.accept(parameter.where() + ": " + names.get(0) + "=" + parameter.value()
                    + " has no effect; it is always " + FIXED.get(names.get(0)));
        }
    }

    /** @throws BadValueException if the parameter cannot have this value */
    void set(Setting setting, Value value) {
        given.put(setting, setting.checked(value));
    }

    private String text(Setting setting) {
        Value value = given.get(setting);
        if (value == null && setting == Setting.NISNHQ) {
            return Long.toString(Math.max(20, 2L * number(Setting.NH) / number(Setting.NU)));
        }
        return value == null ? setting.standard : value.text();
    }

    int number(Setting setting) {
        return Integer.parseInt(text(setting));
    }

    boolean isOn(Setting setting) {
        return text(setting).equals("YES");
    }

    private Duration time(Setting setting) {
        return TIME_UNIT.multipliedBy(number(setting));
    }

    /** Unless a card names one, the nucleus answers on every SVC. */
    OptionalInt svc() {
        return given.containsKey(Setting.SVC) ? OptionalInt.of(number(Setting.SVC)) : OptionalInt.empty();
    }

    Limits limits() {
        return new Limits(
                number(Setting.NU),
                number(Setting.NH),
                number(Setting.NISNHQ),
                number(Setting.NQCID),
                number(Setting.NT),
                new Limits.Times(
                        time(Setting.TT),
                        time(Setting.TNAA),
                        time(Setting.TNAE),
                        time(Setting.TNAX),
                        time(Setting.MXTT),
                        time(Setting.MXTNA)),
                isOn(Setting.OPENRQ),
                isOn(Setting.READONLY));
    }

    DurableStore.Policy storePolicy() {
        return new DurableStore.Policy(
                Purpose.NUCLEUS, logPolicy(Setting.PLOGSIZE, Setting.NPLOG), bytes(Setting.MINFREE));
    }

    long bytes(Setting setting) {
        return setting.bytes(new Value.Word(text(setting)));
    }

    /** @throws InputException if the audit parameters are wrong, or auditing has been on and is not now */
    AuditParameters auditParameters(ServerContext context) {
        int id = number(Setting.DBID);
        if (isOn(Setting.AUDITING)) {
            return AuditParameters.read(
                    context.directory().member(Names.checked(text(Setting.ADAANP), "ADAANP")), id, context.log());
        }
        Path pools = Auditing.directoryIn(context.directory().database(id));
        if (Files.exists(pools)) {
            throw new InputException(
                    source,
                    "PARM-ERROR 130: auditing has been on, so it takes AUDITING=YES; to end it for good, remove "
                            + context.directory().nameOf(pools));
        }
        Stream.of(Setting.LAP, Setting.ADAANP)
                .filter(given::containsKey)
                .forEach(setting -> context.log()
                        .wto(RCL0005.with(source + ": " + setting + " has no effect without AUDITING=YES")));
        return new AuditParameters();
    }

    LogPolicy logPolicy(Setting size, Setting kept) {
        return new LogPolicy((long) number(size) * LOG_BLOCK_BYTES, number(kept));
    }

    void configure(CommandLog log) {
        log.configure(
                isOn(Setting.LOGGING),
                Setting.LOG_PARTS.stream()
                        .filter(this::isOn)
                        .map(part -> part.name().substring(3, 4))
                        .collect(joining()));
    }

    Optional<ReviewTarget> reviewTarget() {
        return switch (text(Setting.REVIEW)) {
            case "NO" -> Optional.empty();
            case "LOCAL" -> Optional.of(new ReviewTarget(false, number(Setting.DBID)));
            default -> Optional.of(new ReviewTarget(true, number(Setting.REVIEW)));
        };
    }

    /** @param root what the names of files are relative to */
    Optional<ListenerSpec> listener(Path root) {
        Function<Setting, Optional<Path>> file =
                setting -> Optional.ofNullable(given.get(setting)).map(name -> root.resolve(name.text()));
        Tls tls =
                new Tls(file.apply(Setting.SSLCERTFILE), file.apply(Setting.SSLKEYFILE), file.apply(Setting.SSLCAFILE));
        return Optional.of(new ListenerSpec(
                        text(Setting.HOST).toLowerCase(Locale.ROOT),
                        number(Setting.PORTNUMBER),
                        number(Setting.CONNECTIONS),
                        Duration.ofSeconds(number(Setting.TCPTIMEOUT)),
                        tls.certificate().map(any -> tls),
                        isOn(Setting.INSECURE)))
                .filter(any -> isOn(Setting.ADATCP));
    }

    /** The exits at one point, in order. */
    List<String> exitNames(Setting point) {
        return given.getOrDefault(point, new Value.Sublist(List.of())).items().stream()
                .map(Value::text)
                .toList();
    }

    Location source() {
        return source;
    }

    /** @throws NoticeException if the nucleus may not start */
    DatabaseGuard guard(ServerContext context) {
        String overrides = given.containsKey(Setting.DDSAF)
                ? Names.checked(text(Setting.DDSAF), "DDSAF")
                : context.directory().hasMember("DDSAF") ? "DDSAF" : "";
        if (given.containsKey(Setting.DDSAF) && !context.security().isOn()) {
            context.log().wto(RCL0005.with(source + ": DDSAF has no effect without security"));
        }
        return context.security()
                .guardDatabase(
                        number(Setting.DBID),
                        OptionalInt.of(svc().orElse(DatabaseGuard.STANDARD_SVC)),
                        overrides,
                        context.log());
    }

    Table display() {
        Table table = new Table("PARAMETER", "VALUE");
        Stream.of(Setting.values())
                .filter(setting -> !text(setting).isEmpty())
                .forEach(setting -> table.add(setting, text(setting)));
        return table;
    }
}
