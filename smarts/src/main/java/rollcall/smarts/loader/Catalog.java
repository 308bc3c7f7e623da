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

    /** @param privileged whether a first CANCEL lets it finish its dispatch */
    public record Entry(Placement placement, boolean privileged) {
        static final Entry DEFAULT = new Entry(Placement.DEFAULT, false);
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
                            "the form is CAT program[,RG=size][,TG=group][,PG=group][,PRTY=n][,RELOC=NO][,PV]");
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
        for (Parameter parameter : parameters) {
            Value value = parameter.value();
            switch (parameter.keyword()) {
                case "RG" -> region = (int) value.size(1024, 1024, SubgroupSpec.MAX_BYTES, "RG");
                case "TG" -> threadGroup = value.name("TG");
                case "PG" -> taskGroup = value.name("PG");
                case "PRTY" -> priority = value.number(0, Placement.MAX_PRIORITY, "PRTY");
                case "RELOC" -> relocatable = value.yesOrNo("RELOC");
                case "PV" -> privileged = value.isOmitted() || value.yesOrNo("PV");
                default ->
                    throw new BadValueException(parameter.keyword() + " is none of RG, TG, PG, PRTY, RELOC and PV");
            }
        }
        return new Entry(new Placement(taskGroup, threadGroup, region, relocatable, priority), privileged);
    }

    public Table display() {
        Table table = new Table("PROGRAM", "RG", "TG", "PG", "PRTY", "RELOC", "PV");
        entries.forEach((name, entry) -> {
            Placement placement = entry.placement();
            table.add(
                    name,
                    placement.regionBytes() == 0 ? "" : (placement.regionBytes() >> 10) + "K",
                    placement.threadGroup(),
                    placement.taskGroup(),
                    placement.priority(),
                    placement.relocatable() ? "YES" : "NO",
                    entry.privileged() ? "YES" : "NO");
        });
        return table;
    }
}
