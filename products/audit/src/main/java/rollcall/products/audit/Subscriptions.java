package rollcall.products.audit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.nucleus.record.RecordCodec;
import rollcall.operator.cards.Value;
import rollcall.operator.message.MessageSink;
import rollcall.products.auditlog.AuditEntry;
import rollcall.products.auditlog.AuditLog;
import rollcall.products.auditlog.ChangeRecord;
import rollcall.products.calls.CallFields;
import rollcall.products.report.FieldCatalog;
import rollcall.storage.files.Decoder;

/** Makes events of what a nucleus sends, and hands them to their destinations. For the server's task. */
final class Subscriptions {
    private static final int LAYOUTS_KEPT = 1000;

    /** A layout of one file of one database, and the subscriptions to it. */
    private record Source(int database, int file, String fdt) {}

    private record Route(
            AuditDefinitions.Subscription subscription, AuditDefinitions.SubscriptionFile file, EventForm form) {}

    private record Routes(Fdt fdt, List<Route> all) {}

    final AuditDefinitions definitions;

    private final FieldCatalog<LoggedCommand> commands = CallFields.of(ZoneId.systemDefault());
    private final MessageSink console;
    private final Set<String> inactive;
    private final Map<Source, Routes> routes = new HashMap<>();
    /** By what is counted, and of which subscription, destination or database. */
    private final SortedMap<String, Long> counts;

    private final Map<String, Long> uncommitted = new HashMap<>();

    Subscriptions(AuditDefinitions definitions, SortedMap<String, Long> counts, MessageSink console) {
        this.definitions = definitions;
        this.counts = counts;
        this.console = console;
        inactive = new HashSet<>(definitions.inactive());
    }

    boolean isActive(String name) {
        return !inactive.contains(name);
    }

    void activate(String name, boolean active) {
        if (active) {
            inactive.remove(name);
        } else {
            inactive.add(name);
        }
    }

    /** Writes and commits one call's records. */
    void take(ByteBuffer content, AuditLog log) throws IOException {
        int database = content.getInt();
        Map<Integer, Source> sources = new HashMap<>();
        uncommitted.clear();
        for (byte[] body : Decoder.all(content, Decoder::bytes)) {
            AuditRecord record = AuditRecord.decode(ByteBuffer.wrap(body));
            if (record instanceof AuditRecord.Layout layout) {
                sources.put(layout.file(), new Source(database, layout.file(), layout.fdt()));
            } else if (record instanceof AuditRecord.Counted counted && !log.isNew(counted.serial())) {
                count("DATABASE " + database + " SENT AGAIN");
            } else if (record instanceof AuditRecord.Command command) {
                count("DATABASE " + database + " COMMANDS");
                take(
                        command,
                        routesOf(requireNonNull(
                                sources.get((int) command.command().number(Slot.FILE)))),
                        log);
            } else if (record instanceof AuditRecord.End end) {
                take(end, database, log);
            } else if (record instanceof AuditRecord.Undone undone) {
                AuditEntry mark = AuditEntry.backout(undone.time(), database, undone.file(), undone.transaction());
                log.append(mark);
                toChangeLog(mark, log);
            } else if (record instanceof AuditRecord.Gap gap) {
                count("DATABASE " + database + " GAPS");
                AuditEntry mark = AuditEntry.mark(AuditEntry.Mark.GAP, gap.time(), database, 0, gap.cause());
                log.append(mark);
                toChangeLog(mark, log);
            }
        }
        log.commit();
        uncommitted.forEach((what, count) -> counts.merge(what, count, Long::sum));
    }

    private void count(String what) {
        uncommitted.merge(what, 1L, Long::sum);
    }

    private Routes routesOf(Source source) {
        if (routes.size() > LAYOUTS_KEPT) {
            routes.clear();
        }
        return routes.computeIfAbsent(source, any -> {
            Fdt fdt = FdtParser.parse(source.fdt);
            List<Route> all = definitions.subscriptions().stream()
                    .flatMap(subscription -> subscription.files().stream()
                            .filter(file -> file.database() == source.database
                                    && file.files().get(source.file))
                            .map(file -> new Route(
                                    subscription,
                                    file,
                                    new EventForm(subscription.name(), file, fdt, commands, console))))
                    .toList();
            if (all.isEmpty()) {
                console.wto(RCL0005.with(
                        "database " + source.database + " sends file " + source.file + ", which no SFILE names"));
            }
            return new Routes(fdt, all);
        });
    }

    private void take(AuditRecord.Command command, Routes found, AuditLog log) throws IOException {
        if (found.all.isEmpty()) {
            count("DATABASE " + command.command().number(Slot.DBID) + " UNSUBSCRIBED");
            return;
        }
        for (AuditRecord.Images images : command.records().isEmpty()
                ? List.of(new AuditRecord.Images(0, Optional.empty(), Optional.empty()))
                : command.records()) {
            Touched touched = new Touched(
                    command,
                    images.isn(),
                    images.before().map(image -> RecordCodec.expand(found.fdt, image)),
                    images.after().map(image -> RecordCodec.expand(found.fdt, image)));
            for (Route route : found.all) {
                String name = route.subscription.name();
                String fate = !isActive(name)
                        ? "SKIPPED"
                        : route.file.wants(command.type()) && route.form.passes(touched) ? "EVENTS" : "FILTERED";
                count("SUBSCRIPTION " + name + " " + fate);
                if (fate.equals("EVENTS")) {
                    deliver(route, touched, log);
                }
            }
        }
    }

    /** The destinations of type AUDIT share one log, which has each event once. */
    private void deliver(Route route, Touched touched, AuditLog log) throws IOException {
        AuditEntry entry = route.form.entryOf(touched);
        boolean logged = false;
        for (AuditDefinitions.Destination destination : route.subscription.destinations()) {
            boolean toFile = destination.type() == AuditDefinitions.DestinationType.FILE;
            if (toFile && touched.source().type().isAccess()) {
                continue;
            }
            count("DESTINATION " + destination.name() + (isActive(destination.name()) ? " EVENTS" : " SKIPPED"));
            if (isActive(destination.name()) && toFile) {
                log.append(route.form.changeOf(destination.name(), entry, touched));
            } else if (isActive(destination.name())
                    && destination.type() == AuditDefinitions.DestinationType.AUDIT
                    && !logged) {
                log.append(entry);
                logged = true;
            }
        }
    }

    /** Whatever is active now, since a change of the transaction may have been logged before. */
    private void take(AuditRecord.End end, int database, AuditLog log) throws IOException {
        AuditEntry mark = AuditEntry.mark(
                end.committed() ? AuditEntry.Mark.COMMIT : AuditEntry.Mark.BACKOUT,
                end.time(),
                database,
                end.transaction(),
                "");
        if (!end.committed()) {
            log.append(mark);
        }
        toChangeLog(mark, log);
    }

    private void toChangeLog(AuditEntry mark, AuditLog log) throws IOException {
        if (definitions.destinations().values().stream()
                .anyMatch(destination -> destination.type() == AuditDefinitions.DestinationType.FILE)) {
            log.append(new ChangeRecord("", mark, Optional.empty(), Optional.empty()));
        }
    }

    List<String> describe() {
        List<String> lines = new ArrayList<>(List.of("SERVER ID=" + definitions.id() + ",RETENTION="
                + definitions.retention().toDays() + ",LOGSIZE=" + Value.sizeText(definitions.logBytes())
                + ",FULLDELAY=" + definitions.fullDelay().toSeconds()));
        definitions
                .destinations()
                .values()
                .forEach(destination -> lines.add(
                        "DESTINATION " + destination.name() + " " + destination.type() + statusOf(destination.name())));
        for (AuditDefinitions.Subscription subscription : definitions.subscriptions()) {
            lines.add("SUBSCRIPTION " + subscription.name() + statusOf(subscription.name())
                    + subscription.destinations().stream()
                            .map(AuditDefinitions.Destination::name)
                            .collect(joining(",", " TO ", " "))
                    + subscription.title());
            subscription
                    .files()
                    .forEach(file -> lines.add(("  SFILE DBID=" + file.database() + " FILE="
                                    + file.files().stream().limit(20).boxed().toList()
                                    + (file.files().cardinality() > 20 ? "..." : "")
                                    + " FORMAT=" + file.format().name() + " FILTER="
                                    + file.filters().stream()
                                            .map(AuditDefinitions.RecordFilter::name)
                                            .toList()
                                    + file.sent().entrySet().stream()
                                            .map(part -> " " + part)
                                            .collect(joining()))
                            .replace(", ", ",")
                            .replace('[', '(')
                            .replace(']', ')')));
        }
        return lines;
    }

    private String statusOf(String name) {
        return isActive(name) ? " ACTIVE" : " INACTIVE";
    }
}
