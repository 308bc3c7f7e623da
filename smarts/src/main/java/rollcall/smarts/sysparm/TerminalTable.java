package rollcall.smarts.sysparm;

import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.smarts.message.SystemMessages.TIB0007;
import static rollcall.smarts.message.SystemMessages.TIB0009;
import static rollcall.smarts.message.SystemMessages.TIB0015;
import static rollcall.smarts.message.SystemMessages.TIB0020;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Statement;
import rollcall.operator.cards.Value;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.NoticeException;
import rollcall.svc.server.SystemDirectory;

/** TIBTAB: how many TIBs there are, and the terminals that are known before they log on. */
public record TerminalTable(String name, boolean loaded, int tibs, List<Definition> definitions) {
    public static final int MAX_TIBS = 999_999;
    private static final Pattern DYNAMIC = Pattern.compile("(?:DYN|ANY)([0-9]+)");

    /** @param group empty if it is in none */
    public record Definition(String name, String group, boolean control) {}

    static TerminalTable dynamic(int tibs) {
        return new TerminalTable("DYN%05d".formatted(tibs), false, tibs, List.of());
    }

    static TerminalTable of(Value value, SystemDirectory directory, MessageSink log) {
        Matcher dynamic = DYNAMIC.matcher(value.text());
        if (dynamic.matches()) {
            return dynamic(new Value.Word(dynamic.group(1)).number(1, MAX_TIBS, "the number of TIBs"));
        }
        String member = value.name("the name of a TIBTAB");
        if (!directory.hasMember(member)) {
            throw new NoticeException(TIB0007.with(member));
        }
        try {
            return read(member, directory.member(member), log);
        } catch (InputException e) {
            throw new NoticeException(TIB0009.with(member).detail(String.valueOf(e.getMessage())));
        }
    }

    /** Reads cards of the forms {@code TIBTAB COUNT=n} and {@code TIB NAME=name[,GROUP=group][,CONTROL=YES]}. */
    private static TerminalTable read(String member, Deck deck, MessageSink log) {
        Map<String, Definition> definitions = new LinkedHashMap<>();
        int tibs = 0;
        for (Statement statement :
                CardReader.read(deck, List.of("TIBTAB", "TIB"), warning -> log.wto(RCL0005.with(warning)))) {
            try {
                List<Parameter> parameters = statement.parameters();
                if (parameters.size() == 1 && parameters.get(0).keyword().equals("COUNT")) {
                    tibs = parameters.get(0).value().number(1, MAX_TIBS, "COUNT");
                    continue;
                }
                Definition definition = definition(parameters);
                if (definitions.putIfAbsent(definition.name(), definition) != null) {
                    log.wto(TIB0020.with(definition.name())
                            .detail(statement.where().toString()));
                }
            } catch (BadValueException e) {
                throw new InputException(statement.where(), e.reason());
            }
        }
        if (tibs == 0) {
            throw new InputException(Location.of(deck.source()), "it needs a card TIBTAB COUNT=n");
        }
        if (definitions.size() > tibs) {
            throw new NoticeException(
                    TIB0015.with().detail(deck.source() + " defines " + definitions.size() + " terminals"));
        }
        return new TerminalTable(member, true, tibs, List.copyOf(definitions.values()));
    }

    private static Definition definition(List<Parameter> parameters) {
        Value name = Value.omitted();
        String group = "";
        boolean control = false;
        for (Parameter parameter : parameters) {
            switch (parameter.keyword()) {
                case "NAME" -> name = parameter.value();
                case "GROUP" -> group = parameter.value().name("GROUP");
                case "CONTROL" -> control = parameter.value().yesOrNo("CONTROL");
                default -> throw new BadValueException(parameter.keyword() + " is none of NAME, GROUP and CONTROL");
            }
        }
        return new Definition(name.name("NAME"), group, control);
    }
}
