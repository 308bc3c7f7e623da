package rollcall.smarts.sysparm;

import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.smarts.message.SystemMessages.TIB0007;
import static rollcall.smarts.message.SystemMessages.TIB0009;
import static rollcall.smarts.message.SystemMessages.TIB0010;
import static rollcall.smarts.message.SystemMessages.TIB0014;
import static rollcall.smarts.message.SystemMessages.TIB0015;
import static rollcall.smarts.message.SystemMessages.TIB0016;
import static rollcall.smarts.message.SystemMessages.TIB0017;
import static rollcall.smarts.message.SystemMessages.TIB0018;
import static rollcall.smarts.message.SystemMessages.TIB0019;
import static rollcall.smarts.message.SystemMessages.TIB0020;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Statement;
import rollcall.operator.cards.Value;
import rollcall.operator.message.Message;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.NoticeException;
import rollcall.svc.server.SystemDirectory;

/** Reads a member with one card {@code TIBTAB COUNT=n} and any of {@code TIB NAME=name[,TID=n][,GROUP=group][,CONTROL=YES]}. */
final class TerminalTableReader {
    private static final int ANY_TID = 0;

    private final String member;
    private final MessageSink log;
    private final List<TerminalTable.Definition> cards = new ArrayList<>();
    private final Map<String, TerminalTable.Definition> defined = new LinkedHashMap<>();
    private final BitSet taken = new BitSet();
    private int tibs;

    TerminalTableReader(String member, MessageSink log) {
        this.member = member;
        this.log = log;
    }

    TerminalTable read(SystemDirectory directory, Location namedAt) {
        if (!directory.hasMember(member)) {
            throw new NoticeException(TIB0007.with(member).detail(namedAt + ": there is no parmlib/" + member));
        }
        Message ifWrong = TIB0010;
        try {
            Deck deck = directory.member(member);
            ifWrong = TIB0009;
            CardReader.read(deck, List.of("TIBTAB", "TIB"), warning -> log.wto(RCL0005.with(warning)))
                    .forEach(this::accept);
            if (tibs == 0) {
                throw new InputException(Location.of(deck.source()), "it needs a card TIBTAB COUNT=n");
            }
        } catch (InputException e) {
            throw new NoticeException(ifWrong.with(member).detail(String.valueOf(e.getMessage())));
        }
        // Those that ask for a TID come first, so that no other takes it.
        cards.stream()
                .sorted(Comparator.comparing(card -> card.tid() == ANY_TID))
                .forEach(this::define);
        log.wto((cards.isEmpty() ? TIB0016 : TIB0014).with());
        return new TerminalTable(member, true, tibs, List.copyOf(defined.values()));
    }

    private void accept(Statement statement) {
        try {
            List<Parameter> parameters = statement.parameters();
            if (parameters.size() == 1 && parameters.get(0).keyword().equals("COUNT")) {
                tibs = parameters.get(0).value().number(1, TerminalTable.MAX_TIBS, "COUNT");
            } else {
                cards.add(definition(parameters));
            }
        } catch (BadValueException e) {
            throw new InputException(statement.where(), e.reason());
        }
    }

    private static TerminalTable.Definition definition(List<Parameter> parameters) {
        Value name = Value.omitted();
        int tid = ANY_TID;
        String group = "";
        boolean control = false;
        for (Parameter parameter : parameters) {
            switch (parameter.keyword()) {
                case "NAME" -> name = parameter.value();
                case "TID" -> tid = parameter.value().number(1, TerminalTable.MAX_TIBS, "TID");
                case "GROUP" -> group = parameter.value().name("GROUP");
                case "CONTROL" -> control = parameter.value().yesOrNo("CONTROL");
                default ->
                    throw new BadValueException(parameter.keyword() + " is none of NAME, TID, GROUP and CONTROL");
            }
        }
        return new TerminalTable.Definition(tid, name.name("NAME"), group, control);
    }

    private void define(TerminalTable.Definition card) {
        TerminalTable.Definition earlier = defined.get(card.name());
        int tid = card.tid() == ANY_TID ? taken.nextClearBit(1) : card.tid();
        if (earlier != null && earlier.tid() == card.tid()) {
            defined.put(card.name(), card);
            log.wto(TIB0019.with(tid, card.name()));
        } else if (earlier != null) {
            log.wto(TIB0020.with(earlier.tid(), card.name()));
        } else if (card.tid() == ANY_TID && tid > tibs) {
            throw new NoticeException(
                    TIB0015.with().detail("parmlib/" + member + " has no TIB left for " + card.name()));
        } else if (tid > tibs || taken.get(tid)) {
            log.wto(TIB0018.with(tid, card.name()));
        } else {
            taken.set(tid);
            defined.put(card.name(), new TerminalTable.Definition(tid, card.name(), card.group(), card.control()));
            log.wto(TIB0017.with(tid, card.name()));
        }
    }
}
