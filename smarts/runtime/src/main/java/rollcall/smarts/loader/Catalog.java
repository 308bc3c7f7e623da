package rollcall.smarts.loader;

import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import rollcall.dispatcher.core.Placement;
import rollcall.dispatcher.core.SubgroupSpec;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Names;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Statement;
import rollcall.operator.cards.Value;
import rollcall.operator.display.Table;
import rollcall.operator.message.MessageSink;
import rollcall.svc.server.SystemDirectory;

/** Where and how each program runs, from the {@code CAT} cards of {@code parmlib/CATALOG}. Thread-safe. */
public final class Catalog {
    public static final String MEMBER = "CATALOG";

    /**
     * @param privileged whether it may enter operator commands, and a first CANCEL lets it finish its dispatch
     * @param controlOnly whether ordinary terminals are kept from starting it
     */
    public record Entry(Placement placement, boolean privileged, boolean controlOnly) {
        static final Entry DEFAULT = new Entry(Placement.DEFAULT, false, false);
    }

    private final SystemDirectory directory;
    private volatile SortedMap<String, Entry> entries = new TreeMap<>();

    public Catalog(SystemDirectory directory) {
        this.directory = directory;
    }

    public Entry entryOf(String program) {
        return entries.getOrDefault(program, Entry.DEFAULT);
    }

    /** @throws InputException with the catalog unchanged, if a card is wrong */
    public void read(MessageSink log) {
        SortedMap<String, Entry> read = new TreeMap<>();
        Deck deck = directory.hasMember(MEMBER) ? directory.member(MEMBER) : Deck.of(MEMBER, "");
        for (Statement statement : CardReader.read(deck, List.of("CAT"), warning -> log.wto(RCL0005.with(warning)))) {
            try {
                List<Parameter> parameters = statement.parameters();
                if (parameters.isEmpty() || !parameters.get(0).value().isOmitted()) {
                    throw new BadValueException(
                            "the form is CAT program[,RG=size][,TG=group][,PG=group][,PRTY=n][,RELOC=NO][,PV][,CONTROL]");
                }
                read.put(
                        Names.checked(parameters.get(0).keyword(), "a program name"),
                        entry(parameters.subList(1, parameters.size())));
            } catch (BadValueException e) {
                throw new InputException(statement.where(), e.reason());
            }
        }
        entries = read;
    }

    private static Entry entry(List<Parameter> parameters) {
        String taskGroup = Placement.DEFAULT_GROUP;
        String threadGroup = Placement.DEFAULT_GROUP;
        int region = 0;
        int priority = Placement.DEFAULT.priority();
        boolean relocatable = true;
        boolean privileged = false;
        boolean controlOnly = false;
        for (Parameter parameter : parameters) {
            Value value = parameter.value();
            switch (parameter.keyword()) {
                case "RG" -> region = (int) value.size(1024, 1024, SubgroupSpec.MAX_BYTES, "RG");
                case "TG" -> threadGroup = value.name("TG");
                case "PG" -> taskGroup = value.name("PG");
                case "PRTY" -> priority = value.number(0, Placement.MAX_PRIORITY, "PRTY");
                case "RELOC" -> relocatable = value.yesOrNo("RELOC");
                case "PV" -> privileged = value.isOmitted() || value.yesOrNo("PV");
                case "CONTROL" -> controlOnly = value.isOmitted() || value.yesOrNo("CONTROL");
                default ->
                    throw new BadValueException(
                            parameter.keyword() + " is none of RG, TG, PG, PRTY, RELOC, PV and CONTROL");
            }
        }
        return new Entry(new Placement(taskGroup, threadGroup, region, relocatable, priority), privileged, controlOnly);
    }

    public Table display() {
        Table table = new Table("PROGRAM", "RG", "TG", "PG", "PRTY", "RELOC", "PV", "CONTROL");
        entries.forEach((name, entry) -> {
            Placement placement = entry.placement();
            table.add(
                    name,
                    placement.regionBytes() == 0 ? "" : (placement.regionBytes() >> 10) + "K",
                    placement.threadGroup(),
                    placement.taskGroup(),
                    placement.priority(),
                    placement.relocatable() ? "YES" : "NO",
                    entry.privileged() ? "YES" : "NO",
                    entry.controlOnly() ? "YES" : "NO");
        });
        return table;
    }
}
