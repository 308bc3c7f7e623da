package rollcall.nucleus.server;

import java.util.List;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.svc.router.Router;

/** The ADARUN parameters that have an effect, with their ranges and defaults. */
enum Setting {
    DBID(1, Router.MAX_ID, "1"),
    SVC(200, 255, "ANY"),
    NU(20, Setting.MOST, "200"),
    NC(20, 32_767, "200"),
    NH(20, Setting.MOST, "500"),
    NISNHQ(1, 65_535, ""),
    NQCID(1, 32_767, "1000"),
    NT(1, 250, "5"),
    TT(1, Setting.MOST, "900"),
    TNAA(1, Setting.MOST, "900"),
    TNAE(1, Setting.MOST, "900"),
    TNAX(1, Setting.MOST, "900"),
    MXTT(1, 65_535, "3600"),
    MXTNA(1, 65_535, "3600"),
    OPENRQ(Kind.SWITCH, "NO"),
    READONLY(Kind.SWITCH, "NO"),
    MINFREE(Kind.SIZE, "32M"),
    NPLOG(2, 9999, "8"),
    PLOGSIZE(16, Setting.MOST, "16384"),
    NCLOG(2, 9999, "8"),
    CLOGSIZE(16, Setting.MOST, "16384"),
    LOGGING(Kind.SWITCH, "NO"),
    LOGCB(Kind.SWITCH, "NO"),
    LOGFB(Kind.SWITCH, "NO"),
    LOGRB(Kind.SWITCH, "NO"),
    LOGSB(Kind.SWITCH, "NO"),
    LOGVB(Kind.SWITCH, "NO"),
    LOGIB(Kind.SWITCH, "NO"),
    REVIEW(Kind.TARGET, "NO"),
    AUDITING(Kind.SWITCH, "NO"),
    LAP(Kind.SIZE, "256M"),
    ADAANP(Kind.TEXT, "ADAANP"),
    UEX4(Kind.TEXT, ""),
    UEX11(Kind.TEXT, ""),
    ADATCP(Kind.SWITCH, "YES"),
    HOST(Kind.TEXT, "127.0.0.1"),
    PORTNUMBER(0, 65_535, "0"),
    CONNECTIONS(1, 100_000, "1000"),
    TCPTIMEOUT(1, 3600, "30"),
    SSLCERTFILE(Kind.TEXT, ""),
    SSLKEYFILE(Kind.TEXT, ""),
    SSLCAFILE(Kind.TEXT, ""),
    INSECURE(Kind.SWITCH, "NO"),
    DDSAF(Kind.TEXT, "");

    /** The switches that choose what the command log has. The fourth letter of each is the type of that part. */
    static final List<Setting> LOG_PARTS = List.of(LOGCB, LOGFB, LOGRB, LOGSB, LOGVB, LOGIB);

    private static final int MOST = 16_777_215;

    private enum Kind {
        NUMBER,
        SWITCH,
        SIZE,
        TARGET,
        TEXT
    }

    final String standard;
    private final Kind kind;
    private final int min;
    private final int max;

    Setting(int min, int max, String standard) {
        this(Kind.NUMBER, min, max, standard);
    }

    Setting(Kind kind, String standard) {
        this(kind, 0, 0, standard);
    }

    Setting(Kind kind, int min, int max, String standard) {
        this.kind = kind;
        this.min = min;
        this.max = max;
        this.standard = standard;
    }

    /** @throws BadValueException if the parameter cannot have this value */
    Value checked(Value value) {
        return switch (kind) {
            case NUMBER -> new Value.Word(Integer.toString(value.number(min, max, name())));
            case SWITCH -> new Value.Word(value.isOmitted() || value.yesOrNo(name()) ? "YES" : "NO");
            case SIZE -> new Value.Word(Value.sizeText(bytes(value)));
            case TARGET ->
                value.text().matches("NO|LOCAL")
                        ? new Value.Word(value.text())
                        : new Value.Word(Integer.toString(
                                value.number(1, Router.MAX_ID, () -> "REVIEW must be NO, LOCAL or the id of a hub")));
            case TEXT -> {
                if (value.text().isBlank() || value.text().chars().anyMatch(Character::isISOControl)) {
                    throw new BadValueException(name() + " needs a name");
                }
                yield value;
            }
        };
    }

    long bytes(Value value) {
        return value.size(1, this == LAP ? 16 << 10 : 0, 1L << 50, name());
    }
}
