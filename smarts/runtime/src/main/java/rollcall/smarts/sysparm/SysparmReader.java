package rollcall.smarts.sysparm;

import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.smarts.message.SystemMessages.INP0003;
import static rollcall.smarts.message.SystemMessages.RCL0302;
import static rollcall.smarts.message.SystemMessages.RCL0303;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Statement;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.NoticeException;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.Parmlib;

/** Reads {@code parmlib/SYSPARM} and then the overrides of the command line. */
public final class SysparmReader {

    /** Keywords of the original that mean nothing here. */
    private static final List<String> WITHOUT_EFFECT = List.of("""
            ADADBID APPLYMOD DUMPDSN DYNALLOC-MSGLEVEL GLOBAL-MAXENQS INSTALLATION JES MAXENQS SAVEPOOL SAVEPOOL-ANY SECSYS
            SUBSYS-ACTIVATE UQDEFAULT ABEND_RECOVERY THREAD_ABEND_RECOVERY ASCII CDI_DRIVER ENVIRONMENT_VARIABLES
            FLOATING_POINT HOSTS_FILE NETWORKS_FILE PROTOCOLS_FILE SERVICES_FILE LOAD_DLL LOG MESSAGE_CASE MOUNT_FS
            PROCESS_HEAP_SIZE SECURITY_INTERFACE SYSTEM_ID SYSTEM_TRACE_LEVEL UNSUPPORTED_FUNCTION_LIST VSE_PRINTER_SYSNO
            ZAP_LIST LOG_DATA_COLL_ELEMENT_SIZE LOG_DATA_COLL_BLOCK_SIZE LOG_DATA_COLL_BLOCK_COUNT
            TRACE_DATA_COLL_ELEMENT_SIZE TRACE_DATA_COLL_BLOCK_SIZE TRACE_DATA_COLL_BLOCK_COUNT TRACE_SYSTEM_INCLUDE
            TRACE_SYSTEM_EXCLUDE TRACE_FUNCTION_INCLUDE TRACE_FUNCTION_EXCLUDE TRACE_GROUP_INCLUDE TRACE_GROUP_EXCLUDE
            TRACE_OUTPUT_START_AFTER TRACE_OUTPUT_STOP_AFTER TRACE_CFUNC_PARMS TRACE_CFUNC_PLIST STATISTICS_INCLUDE
            STATISTICS_EXCLUDE STATISTICS_OPTION MESSAGE-ID SECSYS-APPL SUBSYS-IGNORE ACCESS-ID ACCESS-SVC BATCHLOGON
            COMSTOR-BUFFERPOOL HELLOMESSAGE LOGON MAXLIBS PASSWORD RJE SMFRECORDS ULOGM VSAMBUFFERS VTAMAPPL VTAMSTART
            WTOBUFFERS""".split("\\s+"));

    /** Rollcall's own keywords. They yield to the original's, so that no abbreviation of those becomes ambiguous. */
    private static final List<String> OWN = List.of("REGION", "ROLL-DATASET", "TIMER");

    private final MessageSink log;
    private final Settings settings;
    private final Map<String, Consumer<Value>> keywords;
    private final List<String> originals;
    private Location where = Location.of("parmlib/" + Parmlib.SYSPARM);

    private SysparmReader(SystemDirectory directory, MessageSink log) {
        this.log = log;
        settings = new Settings(directory, log, () -> where);
        keywords = settings.keywords();
        originals = Stream.concat(
                        keywords.keySet().stream().filter(name -> !OWN.contains(name)), WITHOUT_EFFECT.stream())
                .toList();
    }

    /**
     * @throws NoticeException INP0003 for the first bad value
     * @throws InputException if the member cannot be read
     */
    public static Sysparms read(SystemDirectory directory, List<String> overrides, MessageSink log) {
        SysparmReader reader = new SysparmReader(directory, log);
        reader.read(directory.member(Parmlib.SYSPARM));
        for (int i = 0; i < overrides.size(); i++) {
            Location where = new Location("PARM", i + 1);
            reader.read(new Deck(
                    "PARM",
                    Deck.of("PARM", overrides.get(i)).cards().stream()
                            .map(card -> new Card(where, card.text()))
                            .toList()));
        }
        try {
            return reader.settings.complete();
        } catch (BadValueException e) {
            throw new NoticeException(RCL0302.with(
                    "parmlib/" + Parmlib.SYSPARM + (overrides.isEmpty() ? "" : " with PARM") + ": " + e.reason()));
        }
    }

    private void read(Deck deck) {
        for (Statement statement : CardReader.read(deck, warning -> log.wto(RCL0005.with(warning)))) {
            where = statement.where();
            List<Parameter> parameters;
            try {
                parameters = statement.parameters();
            } catch (BadValueException e) {
                CommandText text = CommandText.of(statement.text());
                throw invalid(text.verb().toUpperCase(Locale.ROOT), text.rest(), e);
            }
            parameters.forEach(this::accept);
        }
    }

    private void accept(Parameter parameter) {
        List<String> names = Abbreviations.candidates(parameter.keyword(), originals);
        names = names.isEmpty() ? Abbreviations.candidates(parameter.keyword(), OWN) : names;
        if (names.size() != 1) {
            log.wto(RCL0303.with(parameter.keyword())
                    .detail(where + (names.isEmpty() ? "" : ": it could be " + String.join(" or ", names))));
            return;
        }
        Consumer<Value> setter = keywords.get(names.get(0));
        if (setter == null) {
            log.wto(RCL0005.with(where + ": " + names.get(0) + " has no effect"));
            return;
        }
        try {
            if (parameter.value().isOmitted()) {
                throw new BadValueException("it needs a value; write KEYWORD=value without blanks");
            }
            setter.accept(parameter.value());
        } catch (BadValueException e) {
            throw invalid(names.get(0), parameter.value().toString(), e);
        }
    }

    private NoticeException invalid(String keyword, String value, BadValueException cause) {
        boolean secret = (keyword + "," + value).toUpperCase(Locale.ROOT).matches("(?s)(.*,)?(EO|PAS)[^,=]*[,=].*");
        return new NoticeException(
                INP0003.with(keyword, secret ? "********" : value).detail(where + ": " + cause.reason()));
    }
}
