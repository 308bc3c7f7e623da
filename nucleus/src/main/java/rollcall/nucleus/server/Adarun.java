package rollcall.nucleus.server;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.nucleus.session.Limits;
import rollcall.nucleus.transaction.LogPolicy;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Statement;
import rollcall.operator.display.Table;
import rollcall.svc.router.Router;

/** The ADARUN parameters of one nucleus. */
final class Adarun {
    /** Adabas counts time in these units. */
    private static final Duration TIME_UNIT = Duration.ofNanos(1_048_576_000);

    private static final int LOG_BLOCK_BYTES = 4096;
    private static final int MOST = 16_777_215;

    /** The numeric parameters that have an effect, with their ranges and defaults. */
    private enum Setting {
        DBID(1, Router.MAX_ID, 1),
        SVC(200, 255, 249),
        NU(20, MOST, 200),
        NC(20, 32_767, 200),
        NH(20, MOST, 500),
        NISNHQ(1, 65_535, 0),
        NQCID(1, 32_767, 1000),
        TT(1, MOST, 900),
        NPLOG(2, 9999, 8),
        PLOGSIZE(16, MOST, 16_384);

        final int min;
        final int max;
        final int standard;

        Setting(int min, int max, int standard) {
            this.min = min;
            this.max = max;
            this.standard = standard;
        }
    }

    /** Parameters that can only confirm what the nucleus does anyway. */
    private static final Map<String, String> FIXED =
            Map.of("PROGRAM", "ADANUC", "MODE", "MULTI", "PLOGRQ", "YES", "READONLY", "NO");

    private static final List<String> WITHOUT_EFFECT =
            List.of(("NT TNAA TNAE TNAX MXTNA CT LBP LWP LFP LU LOGGING LOGCB LOGFB LOGRB"
                            + " LOGSB LOGVB LOGIB LOGIO LOGUX REVIEW REVIEWHUBID AUDITING LAP AOSLOG ASYTVS CLOGLAYOUT CLOGSIZE CLUSTER DEVICE"
                            + " DSF DTP DUALPLS FASTPATH FORCE IGNDIB LCP LFIOP LI LOCAL LP LQ LS MXTT NAB NSISN NUCID OPENRQ REPLICATION SMGT"
                            + " TLSCMD UTIONLY V64BIT ZIIP")
                    .split(" "));

    private static final List<String> NAMES = Stream.of(
                    Stream.of(Setting.values()).map(Setting::name), FIXED.keySet().stream(), WITHOUT_EFFECT.stream())
            .flatMap(names -> names)
            .toList();

    private final Map<Setting, Integer> given = new EnumMap<>(Setting.class);

    /** @throws InputException naming the first card that is wrong */
    Adarun(Deck deck, Consumer<String> warnings) {
        for (Statement statement : CardReader.read(deck, List.of("ADARUN"), warnings)) {
            try {
                statement.parameters().forEach(parameter -> accept(parameter, warnings));
            } catch (BadValueException e) {
                throw new InputException(statement.where(), e.reason());
            }
        }
    }

    private void accept(Parameter parameter, Consumer<String> warnings) {
        List<String> names = Abbreviations.candidates(parameter.keyword(), NAMES);
        if (names.size() > 1) {
            throw new BadValueException(parameter.keyword() + " could be " + String.join(" or ", names));
        }
        if (names.isEmpty() || WITHOUT_EFFECT.contains(names.get(0))) {
            warnings.accept(parameter.where() + ": "
                    + (names.isEmpty() ? parameter.keyword() + " is unknown and" : names.get(0)) + " has no effect");
        } else if (!FIXED.containsKey(names.get(0))) {
            Setting setting = Setting.valueOf(names.get(0));
            given.put(setting, parameter.value().number(setting.min, setting.max, setting.name()));
        } else if (!parameter.value().text().equals(FIXED.get(names.get(0)))) {
            warnings.accept(parameter.where() + ": " + names.get(0) + "=" + parameter.value()
                    + " has no effect; it is always " + FIXED.get(names.get(0)));
        }
    }

    private int get(Setting setting) {
        Integer value = given.get(setting);
        if (value == null && setting == Setting.NISNHQ) {
            return Math.max(20, 2 * get(Setting.NH) / get(Setting.NU));
        }
        return value == null ? setting.standard : value;
    }

    int databaseId() {
        return get(Setting.DBID);
    }

    /** Unless a card names one, the nucleus answers on every SVC. */
    OptionalInt svc() {
        return given.containsKey(Setting.SVC) ? OptionalInt.of(get(Setting.SVC)) : OptionalInt.empty();
    }

    int commandQueue() {
        return get(Setting.NC);
    }

    Limits limits() {
        return new Limits(
                get(Setting.NU),
                get(Setting.NH),
                get(Setting.NISNHQ),
                get(Setting.NQCID),
                TIME_UNIT.multipliedBy(get(Setting.TT)));
    }

    LogPolicy logPolicy() {
        return new LogPolicy((long) get(Setting.PLOGSIZE) * LOG_BLOCK_BYTES, get(Setting.NPLOG));
    }

    Table display() {
        Table table = new Table("PARAMETER", "VALUE");
        Stream.of(Setting.values())
                .forEach(setting ->
                        table.add(setting, setting == Setting.SVC && svc().isEmpty() ? "ANY" : get(setting)));
        return table;
    }
}
