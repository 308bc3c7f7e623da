package rollcall.nucleus.audit;

import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Statement;
import rollcall.operator.cards.Value;
import rollcall.operator.message.MessageSink;
import rollcall.svc.router.Router;

/** The ADAANP cards of a nucleus. They do not change once they are read. */
public final class AuditParameters {
    private static final Map<String, String> OTHER_SPELLINGS =
            Map.of("FACACBX", "FACCACBX", "FACADS", "FACCDS", "FACINFO", "FACCINFO");
    private static final String POLICY = "GAPFULL";

    /** What becomes of an audited command while its queue is full. */
    enum Policy {
        HOLD,
        REJECT,
        DISCARD
    }

    /** The numbers of the GLOBAL group. */
    enum Global {
        GSERVERID(Router.MAX_ID, 0),
        GCONNECTCOUNT(Integer.MAX_VALUE, 0),
        GCONNECTINTERVAL(Integer.MAX_VALUE, 0),
        GAPWARNPERCENT(99, 0),
        GAPWARNINCREMENT(99, 10),
        GAPWARNINTERVAL(Integer.MAX_VALUE, 60),
        GAPWARNMESSAGELIMIT(Integer.MAX_VALUE, 5);

        private final int max;
        private final int standard;

        Global(int max, int standard) {
            this.max = max;
            this.standard = standard;
        }
    }

    private final Map<Global, Integer> globals = new EnumMap<>(Global.class);
    private final List<FileGroup> groups = new ArrayList<>();
    private final Int2ObjectHashMap<FileGroup> byFile = new Int2ObjectHashMap<>();
    private Policy policy = Policy.HOLD;
    private boolean inFileGroup;
    private boolean inList;

    /** Parameters that audit nothing. */
    public AuditParameters() {}

    /** @throws InputException naming the first card that is wrong */
    public static AuditParameters read(Deck deck, int database, MessageSink console) {
        AuditParameters read = new AuditParameters();
        // The manual has a blank between an equals sign and its apostrophe.
        Deck joined = new Deck(
                deck.source(),
                deck.cards().stream()
                        .map(card -> new Card(card.where(), card.text().replaceFirst("=[ \t]++'", "='")))
                        .toList());
        for (Statement statement :
                CardReader.read(joined, List.of("ADAANP"), warning -> console.wto(RCL0005.with(warning)))) {
            try {
                statement.parameters().forEach(read::accept);
            } catch (BadValueException e) {
                throw new InputException(statement.where(), e.reason());
            }
        }
        if (read.groups.isEmpty()) {
            throw new InputException(Location.of(deck.source()), "it has no FILE group, so nothing would be audited");
        }
        read.groups.forEach(group -> read.finish(group, database, console));
        return read;
    }

    private void accept(Parameter parameter) {
        String keyword = OTHER_SPELLINGS.getOrDefault(parameter.keyword(), parameter.keyword());
        Value value = parameter.value();
        List<String> ofGlobal = Stream.concat(Stream.of(Global.values()).map(Global::name), Stream.of(POLICY))
                .toList();
        if (inList && keyword.matches("[0-9-]+") && value.isOmitted()) {
            // A list of files needs no parentheses.
            groups.get(groups.size() - 1).set("FLIST", new Value.Word(keyword));
            return;
        }
        inList = keyword.equals("FLIST");
        if (keyword.matches("GLOBAL|FILE") && value.isOmitted()) {
            inFileGroup = keyword.equals("FILE");
            Stream.of(new FileGroup(parameter.where()))
                    .filter(any -> inFileGroup)
                    .forEach(groups::add);
        } else if (inFileGroup && FileGroup.keywords().contains(keyword)) {
            groups.get(groups.size() - 1).set(keyword, value);
        } else if (!inFileGroup && keyword.equals(POLICY)) {
            policy = value.choice(Policy.class, POLICY);
        } else if (!inFileGroup && ofGlobal.contains(keyword)) {
            globals.put(Global.valueOf(keyword), value.number(0, Global.valueOf(keyword).max, keyword));
        } else {
            List<String> all = Stream.of(ofGlobal, FileGroup.keywords())
                    .flatMap(List::stream)
                    .toList();
            throw new BadValueException(
                    all.contains(keyword)
                            ? keyword + " belongs behind " + (inFileGroup ? "GLOBAL" : "FILE")
                            : "there is no parameter " + keyword + "; the nearest is "
                                    + Abbreviations.nearest(keyword, all));
        }
    }

    private void finish(FileGroup group, int database, MessageSink console) {
        group.server = group.server == 0 ? number(Global.GSERVERID) : group.server;
        if (group.files.isEmpty() || group.server == 0 || group.server == database) {
            throw new InputException(
                    group.where,
                    group.files.isEmpty()
                            ? "the group needs FLIST"
                            : "the group needs FSERVERID or GSERVERID, other than the database's own id");
        }
        group.files.stream().forEach(file -> {
            FileGroup other = byFile.put(file, group);
            if (other != null) {
                throw new InputException(
                        group.where, "file " + file + " is in the group of line " + other.where.line() + " too");
            }
        });
        group.finish(console);
    }

    int number(Global global) {
        return globals.getOrDefault(global, global.standard);
    }

    Policy policy() {
        return policy;
    }

    @Nullable
    FileGroup groupOf(int file) {
        return byFile.get(file);
    }

    List<FileGroup> groups() {
        return groups;
    }

    List<String> globalLines() {
        return Stream.concat(
                        Stream.of(Global.values()).map(global -> global + "=" + number(global)),
                        Stream.of(POLICY + "=" + policy))
                .toList();
    }
}
