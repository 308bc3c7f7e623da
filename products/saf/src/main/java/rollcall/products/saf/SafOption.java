package rollcall.products.saf;

import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.products.saf.SafMessages.AAF005;
import static rollcall.products.saf.SafMessages.AAF007;
import static rollcall.products.saf.SafMessages.AAF008;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Parameter;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.NoticeException;
import rollcall.svc.server.SecurityProduct;
import rollcall.svc.server.SystemDirectory;

/** The parameters of SAFCFG. */
enum SafOption implements Option {
    AAFPRFX("", "|" + NAME),
    ABS("0", "[012]", "0"),
    ADASCR("N", "N|Y|G"),
    CIPHER("N", YES_OR_NO, "NO?"),
    DBADMIN("N", ".*", "NO?"),
    DBCLASS("ADASEC", NAME),
    DBFLEN("1", "0|1|2"),
    DBNCU("16", COUNT),
    DBUNI("N", YES_OR_NO),
    DELIM("Y", YES_OR_NO),
    ETDATA("N", YES_OR_NO),
    FAILMODE("", "F|W"),
    FAILUTI("YES", YES_OR_NO),
    FILETAB("", "|" + NAME),
    GROUP("N", YES_OR_NO),
    GWDBID("", ".*", ""),
    GWMSGL("1", "0|1|2|3"),
    GWSIZE("256", "0*[1-9][0-9]{0,5}"),
    GWSTYP("1", "1|2|3", "1"),
    HOLDCMD("R", "R|U"),
    LFPROT("Y", YES_OR_NO),
    LOGOFF("NEVER", "ALWAYS|NEVER|TIMEOUT", "ALWAYS|NEVER"),
    MAXFILES("16", COUNT),
    MAXPCC("", COUNT, ""),
    NACLSF("SAGNSF", NAME),
    NACLSV("SAGNSV", NAME),
    NACLTC("SAGNTC", NAME),
    NOTOKEN("N", YES_OR_NO),
    NWCLASS("ADASEC", NAME),
    NWNCU("16", COUNT),
    NWUNI("N", YES_OR_NO),
    PASSWORD("N", YES_OR_NO),
    PCPROT("N", "N|R|U", "N"),
    REMOTE("POPUP", "POPUP|LINK|NODE|NONE", "POPUP"),
    SAFPRINT("N", YES_OR_NO),
    UTI("1", "1|2|3"),
    XLEVEL("0", "0|1|2|3");

    /** Those that DDSAF may set. */
    static final Set<SafOption> OF_A_NUCLEUS = Set.of(
            AAFPRFX, ABS, ADASCR, CIPHER, ETDATA, FAILMODE, FILETAB, HOLDCMD, LFPROT, LOGOFF, MAXFILES, MAXPCC, NOTOKEN,
            PASSWORD, PCPROT, REMOTE, XLEVEL);

    @SuppressWarnings("ImmutableEnumChecker")
    private final Form form;

    SafOption(String standard, String values) {
        form = new Form(standard, values);
    }

    SafOption(String standard, String values, String effective) {
        form = new Form(standard, values, effective);
    }

    @Override
    public Form form() {
        return form;
    }

    /** From the database's own member if it has one, and else from SAFCFG. Database 0 stands for the security server. */
    static OptionSet<SafOption> read(SystemDirectory directory, int database, Consumer<String> warnings) {
        String own = memberOf(database);
        OptionSet<SafOption> options = new OptionSet<>(SafOption.class);
        OptionSet.cards(directory.member(directory.hasMember(own) ? own : SecurityProduct.MEMBER), "SAFCFG", warnings)
                .forEach(statement -> statement.forEach(parameter -> options.set(parameter, warnings)));
        return options;
    }

    /** @throws NoticeException having named every line that is wrong */
    static void override(OptionSet<SafOption> options, Deck deck, MessageSink log) {
        Consumer<String> warnings = warning -> log.wto(RCL0005.with(warning));
        boolean wrong = false;
        for (Card card : deck.cards().stream()
                .filter(line -> !line.text().matches("\\s*(\\*.*)?"))
                .toList()) {
            log.wto(AAF007.with(card.text().strip()));
            try {
                for (Parameter parameter :
                        CardReader.functionsAndParameters(new Deck(deck.source(), List.of(card)), Set.of(), warnings)) {
                    if (!OF_A_NUCLEUS.contains(options.set(parameter, warnings))) {
                        throw new InputException(card.where(), "only SAFCFG can set " + parameter.keyword());
                    }
                }
            } catch (InputException e) {
                log.wto(AAF008.with(String.valueOf(e.getMessage())));
                wrong = true;
            }
        }
        if (wrong) {
            throw new NoticeException(AAF005.with(deck.source()));
        }
    }

    /** The name of a database's own member. */
    static String memberOf(int database) {
        return "A%05d".formatted(database);
    }
}
