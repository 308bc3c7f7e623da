package rollcall.nucleus.batch;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.AdacmpCards;
import rollcall.nucleus.store.Purpose;
import rollcall.nucleus.utility.FileSummary;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.svc.batch.BatchProgram;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.Step;

/** What the Adabas utilities share: every card is checked before anything is done. */
abstract class Utility implements BatchProgram {
    static final int WARNING = 4;
    static final int ERROR = 8;
    private static final int WITHOUT_ABEND = 20;
    /** Keywords that place and size things that Rollcall does not have. */
    private static final Set<String> WITHOUT_EFFECT = Set.of("""
            ACRABN ADAMDE ADAMOFLOW ADAMPARM ALLOCATION ASSOPFAC ASSOVOLUME BUFNO CIPHER CODE DATAFRM DATAPFAC DATAVOLUME DEVICE DRIVES \
            DSDEV DSRABN DSREUSE DSSIZE FWCODE INDEXCOMPRESSION ISNSIZE LIP LPB LWP MAXDS MAXISN MAXNI MAXPE191 MAXRECL MAXUI \
            MIXDSDEV MODE NIRABN NISIZE NOACEXTENSION NOCOUNT NOLGLIST NOPHLIST NOSTD PASSWORD PERDRIVE PLOGNUM SORTDEV \
            SORTSIZE SPAN TEMPDEV TEMPSIZE TTSYN UIRABN UISIZE UTYPE VERSION""".split(" "));

    /** One function, ready to be done. */
    @FunctionalInterface
    interface Action {
        int run(Database database) throws IOException;
    }

    /** The utility's database, which is opened when it is first needed. */
    @FunctionalInterface
    interface Database {
        UtilityPort port() throws IOException;
    }

    private final List<String> functions;
    private final boolean firstIsDefault;
    private @Nullable UtilityPort port;

    Utility(boolean firstIsDefault, String... functions) {
        this.firstIsDefault = firstIsDefault;
        this.functions = List.of(functions);
    }

    @Override
    public final String name() {
        return getClass().getSimpleName().toUpperCase(Locale.ROOT);
    }

    /** Asks the cards for every parameter that the function has. */
    abstract Action plan(UtilityCards cards, Step step) throws IOException;

    /** Whether one run may have several functions. */
    boolean repeats() {
        return false;
    }

    /** Whether the utility makes sense in a database that does not exist yet. */
    boolean creates() {
        return false;
    }

    /** What damage the functions that have been planned can deal with. */
    Purpose purpose() {
        return Purpose.UTILITY;
    }

    @Override
    public final int run(Step step) throws IOException {
        Optional<DataSet> given = step.dd(Step.CARDS);
        Deck deck = given.isPresent() ? given.get().deck() : Deck.of(Step.CARDS, "");
        if (deck.cards().stream().anyMatch(card -> card.text().matches("(?i)[^*']*\\bNOUSERABEND\\b.*"))) {
            step.failWith(WITHOUT_ABEND);
        }
        List<Action> actions = new ArrayList<>();
        boolean test = false;
        for (Deck part : split(deck)) {
            UtilityCards cards =
                    new UtilityCards(part, Set.copyOf(functions), firstIsDefault ? functions.get(0) : "", step::warn);
            if (cards.function().isEmpty() || (!actions.isEmpty() && !repeats())) {
                throw cards.error(
                        "Rollcall's " + name() + " takes one of these functions: " + String.join(", ", functions));
            }
            cards.flag("NOUSERABEND");
            test |= cards.flag("TEST");
            Action action = plan(cards, step);
            step.guard().admit(name(), cards.function());
            actions.add(database -> {
                // The files of each function count as that function's.
                if (repeats()) {
                    step.guard().admit(name(), cards.function());
                }
                return action.run(database);
            });
            cards.finish(name() + " " + cards.function(), WITHOUT_EFFECT, step::warn);
        }
        if (test) {
            step.print("TEST: the cards are in order, and nothing was done");
        }
        return test ? 0 : carryOut(actions, step);
    }

    private List<Deck> split(Deck deck) {
        List<List<Card>> parts = new ArrayList<>(List.of(new ArrayList<>()));
        boolean begun = false;
        for (Card card : deck.cards()) {
            boolean begins = functions.contains(AdacmpCards.firstWordOf(card));
            if (begins && begun) {
                parts.add(new ArrayList<>());
            }
            begun |= begins;
            parts.get(parts.size() - 1).add(card);
        }
        return parts.stream().map(cards -> new Deck(deck.source(), cards)).toList();
    }

    private int carryOut(List<Action> actions, Step step) throws IOException {
        Database database = () -> {
            if (port == null) {
                if (!creates()) {
                    UtilityPort.directoryOf(step.system(), step.database());
                }
                port = UtilityPort.open(step.system(), step.database(), purpose(), step.guard(), step::warn);
            }
            return port.beforeEachRequest(step::checkCancel);
        };
        try {
            int highest = 0;
            for (Action action : actions) {
                highest = Math.max(highest, action.run(database));
            }
            return highest;
        } finally {
            if (port != null) {
                port.close();
            }
        }
    }

    /** Opens an output that writes a second copy too, if the step has a DD for that. */
    static OutputStream withCopy(DataSet output, Optional<DataSet> copy) throws IOException {
        if (copy.isEmpty()) {
            return output.write();
        }
        OutputStream second = copy.get().write();
        return new FilterOutputStream(output.write()) {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                out.write(bytes, offset, length);
                second.write(bytes, offset, length);
            }
        };
    }

    /** The files that the cards name, or else all files of the users. */
    static List<FileSummary> chosen(UtilityPort port, Function<IntPredicate, List<Integer>> named) throws IOException {
        Map<Integer, FileSummary> all = new TreeMap<>();
        port.files().stream().filter(FileSummary::isUsers).forEach(file -> all.put(file.number(), file));
        List<FileSummary> files = new ArrayList<>();
        for (int number : named.apply(all::containsKey)) {
            files.add(all.containsKey(number) ? all.get(number) : port.file(number));
        }
        return files.isEmpty() ? List.copyOf(all.values()) : files;
    }
}
