package rollcall.smarts.sysparm;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Value;
import rollcall.operator.message.MessageSink;
import rollcall.svc.server.SystemDirectory;

/** TIBTAB: how many TIBs there are, and the terminals that are known before they log on. */
public record TerminalTable(String name, boolean loaded, int tibs, List<Definition> definitions) {
    public static final int MAX_TIBS = 999_999;
    private static final Pattern DYNAMIC = Pattern.compile("(?:DYN|ANY)([0-9]+)");

    /** @param group empty if it is in none */
    public record Definition(int tid, String name, String group, boolean control) {}

    static TerminalTable dynamic(int tibs) {
        return new TerminalTable("DYN%05d".formatted(tibs), false, tibs, List.of());
    }

    static TerminalTable of(Value value, Location where, SystemDirectory directory, MessageSink log) {
        Matcher dynamic = DYNAMIC.matcher(value.text());
        return dynamic.matches()
                ? dynamic(new Value.Word(dynamic.group(1)).number(1, MAX_TIBS, "the number of TIBs"))
                : new TerminalTableReader(value.name("the name of a TIBTAB"), log).read(directory, where);
    }
}
