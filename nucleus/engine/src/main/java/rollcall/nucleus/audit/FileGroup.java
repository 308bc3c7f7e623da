package rollcall.nucleus.audit;

import static java.util.stream.Collectors.joining;
import static rollcall.nucleus.audit.AuditingMessages.ADAAEW;
import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import rollcall.nucleus.record.FileNumbers;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Value;
import rollcall.operator.message.MessageSink;
import rollcall.svc.router.Router;

/** One FILE group of ADAANP: what is collected for its files. */
final class FileGroup {
    /** The kinds of command, as the keywords have them behind their F. */
    enum Kind {
        ACC("ACBX DS INFO FB SB VB"),
        INS("ACBX DS INFO FB"),
        UPD("ACBX AI BI INFO FB"),
        DEL("ACBX DS INFO");

        @SuppressWarnings("ImmutableEnumChecker")
        final List<String> parts;

        Kind(String parts) {
            this.parts = List.of(parts.split(" "));
        }

        boolean takesFields() {
            return this == ACC || this == UPD;
        }
    }

    enum Choice {
        YES,
        NO,
        FIELDS
    }

    final Location where;
    final BitSet files = new BitSet();
    final Map<Kind, List<String>> fields = new EnumMap<>(Kind.class);
    /** 0 for that of GLOBAL. */
    int server;

    private final Map<Kind, Map<String, Choice>> choices = new EnumMap<>(Kind.class);

    FileGroup(Location where) {
        this.where = where;
        for (Kind kind : Kind.values()) {
            kind.parts.forEach(part -> choicesOf(kind).put(part, Choice.YES));
        }
    }

    static List<String> keywords() {
        return Stream.concat(
                        Stream.of("FLIST", "FSERVERID", "FACCFIELDS", "FUPDFIELDS"),
                        Stream.of(Kind.values())
                                .flatMap(kind -> kind.parts.stream().map(part -> "F" + kind + part)))
                .toList();
    }

    private Map<String, Choice> choicesOf(Kind kind) {
        return choices.computeIfAbsent(kind, any -> new LinkedHashMap<>());
    }

    /** Takes a parameter that has one of the {@link #keywords()}. */
    void set(String keyword, Value value) {
        if (keyword.equals("FLIST")) {
            value.items()
                    .forEach(item -> Stream.of(item.text().split(",", -1))
                            .forEach(range -> files.or(FileNumbers.rangeOf(range))));
        } else if (keyword.equals("FSERVERID")) {
            server = value.number(1, Router.MAX_ID, keyword);
        } else {
            Kind kind = Kind.valueOf(keyword.substring(1, 4));
            if (!keyword.endsWith("FIELDS")) {
                choicesOf(kind)
                        .put(
                                keyword.substring(4),
                                kind.takesFields()
                                        ? value.choice(Choice.class, keyword)
                                        : value.yesOrNo(keyword) ? Choice.YES : Choice.NO);
                return;
            }
            List<String> names = value.items().stream()
                    .flatMap(item ->
                            Stream.of(item.text().toUpperCase(Locale.ROOT).split(",", -1)))
                    .map(String::strip)
                    .toList();
            if (!names.stream().allMatch(name -> name.matches("[A-Z][A-Z0-9]"))) {
                throw new BadValueException(keyword + " takes short names in apostrophes, as in 'AA,AB'");
            }
            fields.computeIfAbsent(kind, any -> new ArrayList<>()).addAll(names);
        }
    }

    void finish(MessageSink console) {
        for (Kind kind : Kind.values()) {
            if (asksForFields(kind) && !fields.containsKey(kind)) {
                console.wto(ADAAEW.with(where, "F" + kind + "FIELDS"));
                choicesOf(kind).replaceAll((part, choice) -> choice == Choice.FIELDS ? Choice.NO : choice);
            } else if (!asksForFields(kind) && fields.containsKey(kind)) {
                console.wto(RCL0005.with(where + ": F" + kind + "FIELDS has no effect, since no option is FIELDS"));
            }
        }
    }

    boolean asksForFields(Kind kind) {
        return choicesOf(kind).containsValue(Choice.FIELDS);
    }

    /** None if the command is no event. */
    Set<String> partsOf(Kind kind, boolean usesFields) {
        Set<String> parts = new HashSet<>();
        choicesOf(kind).forEach((part, choice) -> {
            if (choice == Choice.YES || (choice == Choice.FIELDS && usesFields)) {
                parts.add(part);
            }
        });
        return parts;
    }

    List<String> lines() {
        return Stream.of(Kind.values())
                .map(kind -> Stream.concat(
                                choicesOf(kind).entrySet().stream().map(choice -> "F" + kind + choice),
                                Stream.ofNullable(fields.get(kind))
                                        .map(names -> "F" + kind + "FIELDS='" + String.join(",", names) + "'"))
                        .collect(joining(" ")))
                .toList();
    }
}
