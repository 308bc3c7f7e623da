package rollcall.nucleus.audit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static rollcall.nucleus.audit.AuditingMessages.ADAAE4;
import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.buffer.FormatBuffer;
import rollcall.nucleus.buffer.SearchBuffer;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.nucleus.store.StoredFile;
import rollcall.svc.router.Call;
import rollcall.svc.router.Command;
import rollcall.svc.server.ServerContext;

/** Turns a command that has succeeded into an audit record, as its file's group says. For the nucleus's task. */
public final class Collector {
    private static final List<Slot> OF_CLIENT =
            List.of(Slot.USERID, Slot.JOBID, Slot.SECUID, Slot.ETID, Slot.NATAPPL, Slot.NATLIB, Slot.NATPROG);
    private static final List<Slot> OF_REQUEST =
            List.of(Slot.CID, Slot.COP1, Slot.COP2, Slot.ISNLL, Slot.ADDIT1, Slot.ADDIT2, Slot.ADDIT5, Slot.ACBUSER);

    final FileGroup group;
    final AuditDestination destination;

    private final int database;
    private final ServerContext context;
    /** By file, the layout that the fields have been looked up in. */
    private final Map<Integer, Fdt> checked = new HashMap<>();

    Collector(FileGroup group, AuditDestination destination, int database, ServerContext context) {
        this.group = group;
        this.destination = destination;
        this.database = database;
        this.context = context;
    }

    /** Empty for a command that touches no data. */
    static Optional<AuditRecord.Type> typeOf(Command command) {
        return Optional.ofNullable(
                switch (command.kind()) {
                    case READ -> AuditRecord.Type.READ;
                    case SEARCH -> AuditRecord.Type.SEARCH;
                    case HISTOGRAM -> AuditRecord.Type.HISTOGRAM;
                    case INSERT -> AuditRecord.Type.INSERT;
                    case UPDATE -> AuditRecord.Type.UPDATE;
                    case DELETE -> AuditRecord.Type.DELETE;
                    case CONTROL, LAYOUT, HOLD, UNKNOWN -> null;
                });
    }

    private static FileGroup.Kind kindOf(AuditRecord.Type type) {
        return switch (type) {
            case INSERT -> FileGroup.Kind.INS;
            case UPDATE -> FileGroup.Kind.UPD;
            case DELETE -> FileGroup.Kind.DEL;
            default -> FileGroup.Kind.ACC;
        };
    }

    /** Whether this command may make an event. */
    boolean concerns(Command command) {
        return typeOf(command)
                .filter(type -> !group.partsOf(kindOf(type), true).isEmpty())
                .isPresent();
    }

    /** Warns, once for each layout, of what a file lacks. */
    void check(StoredFile file) {
        if (checked.put(file.number(), file.fdt()) == file.fdt()) {
            return;
        }
        if (file.fdt().auditName().isEmpty()) {
            context.log()
                    .wto(RCL0005.with("file " + file.number()
                            + " is audited, but has no audit name; ADADBS MODFCB AUDITID= gives it one"));
        }
        group.fields.values().stream()
                .flatMap(List::stream)
                .distinct()
                .filter(name -> file.fdt().named(name).isEmpty())
                .forEach(name -> context.log().wto(ADAAE4.with(group.where, file.number(), name)));
    }

    /**
     * For a read, search or histogram; any other command is passed over.
     *
     * @param formats those that it has read with
     * @param isns those of the records that it has returned
     */
    public void accessed(Call call, String etId, StoredFile file, List<FormatBuffer> formats, List<Long> isns) {
        typeOf(call.command())
                .filter(AuditRecord.Type::isAccess)
                .ifPresent(type -> collect(
                        type,
                        call,
                        etId,
                        file,
                        0,
                        formats,
                        parts -> isns.stream()
                                .map(isn -> new AuditRecord.Images(
                                        isn,
                                        Optional.empty(),
                                        Optional.ofNullable(parts.contains("DS") ? file.read(isn) : null)))
                                .toList()));
    }

    /** Call it before the transaction ends. */
    public void changed(
            Call call,
            String etId,
            StoredFile file,
            long transaction,
            List<FormatBuffer> formats,
            AuditRecord.Images images) {
        collect(
                typeOf(call.command()).orElseThrow(),
                call,
                etId,
                file,
                transaction,
                formats,
                parts -> asked(images, parts));
    }

    /** For a change that a constraint has caused, or the backout of a subtransaction. It counts as a change of every field. */
    public void followed(Call call, String etId, StoredFile file, long transaction, AuditRecord.Images images) {
        AuditRecord.Type type = images.before().isEmpty()
                ? AuditRecord.Type.INSERT
                : images.after().isEmpty() ? AuditRecord.Type.DELETE : AuditRecord.Type.UPDATE;
        collect(
                type,
                call,
                etId,
                file,
                transaction,
                List.of(new FormatBuffer(file.fdt())),
                parts -> asked(images, parts));
    }

    private static List<AuditRecord.Images> asked(AuditRecord.Images images, Set<String> parts) {
        return List.of(new AuditRecord.Images(
                images.isn(),
                images.before().filter(any -> parts.contains("DS") || parts.contains("BI")),
                images.after().filter(any -> parts.contains("DS") || parts.contains("AI"))));
    }

    private void collect(
            AuditRecord.Type type,
            Call call,
            String etId,
            StoredFile file,
            long transaction,
            List<FormatBuffer> formats,
            Function<Set<String>, List<AuditRecord.Images>> records) {
        check(file);
        FileGroup.Kind kind = kindOf(type);
        Set<String> parts =
                group.partsOf(kind, group.asksForFields(kind) && usesFields(kind, call, file.fdt(), formats));
        if (parts.isEmpty()) {
            return;
        }
        // A call may bring buffers that its command does not read.
        boolean searches = readsSearchBuffer(call);
        String buffers = (parts.contains("FB")
                                && !formats.isEmpty()
                                && typeOf(call.command()).equals(Optional.of(type))
                        ? "F"
                        : "")
                + (searches && parts.contains("SB") ? "S" : "")
                + (searches && parts.contains("VB") ? "V" : "");
        LoggedCommand command = LoggedCommand.of(
                        LoggedCommand.Kind.COMMAND, call, context.clock().instant())
                .put(Slot.DBID, database)
                .put(Slot.FILE, file.number())
                .put(Slot.RSP, 0)
                .put(Slot.ETID, etId)
                .withParts(call, buffers);
        if (!parts.contains("INFO")) {
            OF_CLIENT.forEach(slot -> command.put(slot, ""));
        }
        if (!parts.contains("ACBX")) {
            OF_REQUEST.forEach(slot -> command.put(slot, 0));
        }
        destination.add(
                serial -> new AuditRecord.Command(
                        serial,
                        type,
                        transaction,
                        parts.contains("ACBX"),
                        parts.contains("INFO"),
                        command,
                        records.apply(parts)),
                file);
    }

    private boolean usesFields(FileGroup.Kind kind, Call call, Fdt fdt, List<FormatBuffer> formats) {

        String search = (readsSearchBuffer(call)
                        ? new String(call.buffer(AdabasBuffer.SEARCH).content(), ISO_8859_1)
                        : "")
                + "," + descriptorsOf(call);
        boolean replacesAll = kind == FileGroup.Kind.UPD && call.block().option(1) == 'X';
        return group.fields.getOrDefault(kind, List.of()).stream()
                .flatMap(name -> fdt.named(name).stream())
                .flatMap(field -> field.isGroup() ? fdt.members(field).stream() : Stream.of(field))
                .anyMatch(field -> replacesAll
                        || formats.stream().anyMatch(format -> format.uses(field))
                        || SearchBuffer.names(search, fdt, field));
    }

    private static boolean readsSearchBuffer(Call call) {
        return call.command().readsSearchBuffer(call.block().option(2));
    }

    /** The descriptors that a logical read or a sort goes by, with commas between. */
    private static String descriptorsOf(Call call) {
        String named = call.block().additions1();
        return call.command().sorts()
                ? named.replaceAll("..", "$0,")
                : call.command().readsInDescriptorOrder() ? named.substring(0, 2) : "";
    }
}
