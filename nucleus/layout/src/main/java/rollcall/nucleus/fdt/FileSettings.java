package rollcall.nucleus.fdt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static rollcall.nucleus.fdt.FdtBuilder.require;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.Names;
import rollcall.operator.cards.Value;

/** What an FDT says of its file as a whole. In the source, each setting is a line before the first field. Only {@link FdtBuilder} changes them. */
public final class FileSettings {
    /** The settings that ADACMP and ADALOD take as parameters of the same names. */
    public static final List<String> PARAMETERS = List.of("FACODE", "ORDER", "MUPEX", "MUPECOUNT", "ISNREUSE");

    private static final Pattern LINE = Pattern.compile(
            "(ORDER|FACODE|MUPEX|MUPECOUNT|ISNREUSE|MINISN|COUPLED|UNCOUPLED|REFRESH|AUDITID|NAME)=(.*)");

    private SortOrder order = SortOrder.ASCII;
    private @Nullable CodePage page;
    private boolean pageIsChosen;
    private boolean extended;
    private int countBytes;
    private boolean refreshable;
    private boolean reusesIsns;
    private long lowestIsn = 1;
    private final SortedMap<Integer, Coupling> couplings = new TreeMap<>();
    private String name = "";
    private String auditName = "";

    FileSettings() {}

    /** Takes a line of source in upper case. Returns false if it is no setting. */
    boolean accept(String line, boolean afterFields) {
        Matcher setting = LINE.matcher(line);
        if (!setting.matches()) {
            return false;
        }
        String keyword = setting.group(1);
        Value value = new Value.Word(setting.group(2));
        require(!afterFields || !PARAMETERS.contains(keyword), keyword + " must come before the first field");
        switch (keyword) {
            case "ORDER" ->
                order = new Value.Word(value.text()
                                .replaceFirst("^(?:IBM-?|CP)?0*([0-9]+)$", "IBM$1")
                                .replace("IBM37", "IBM037"))
                        .choice(SortOrder.class, "the order");
            case "FACODE" -> {
                page = CodePage.named(value.text()).orElse(null);
                pageIsChosen = true;
            }
            case "MUPEX" -> extended = value.yesOrNo(keyword);
            case "MUPECOUNT" -> countBytes = value.number(1, 2, keyword);
            case "ISNREUSE" -> reusesIsns = value.yesOrNo(keyword);
            case "MINISN" -> lowestIsn = value.size(1, 1, 0xFFFF_FFFEL, keyword);
            case "COUPLED" -> {
                Coupling coupling = Coupling.parse(value.text());
                couplings.put(coupling.file(), coupling);
            }
            case "UNCOUPLED" -> couplings.remove(value.number(1, 99_999, keyword));
            case "REFRESH" -> refreshable = value.yesOrNo(keyword);
            case "AUDITID" -> auditName = Names.checked(value.text(), keyword);
            default -> name(value.text());
        }
        require(
                page == null || order == SortOrder.ASCII || page.isEbcdic(),
                "a file with a code page is in the order of that, so it takes no ORDER");
        return true;
    }

    void name(String given) {
        require(given.matches("[\\p{L}\\p{N}#$@_&/.+-]{1,32}"), "a file's name is one word of up to 32 characters");
        name = given;
    }

    /** The order of alphanumeric descriptors in a file without a code page. */
    public SortOrder order() {
        return page == null ? order : SortOrder.ASCII;
    }

    /** Null if format A is kept as it comes, which for a load is UTF-8. */
    public @Nullable CodePage codePage() {
        return page;
    }

    /** Whether the layout names a code page or UTF-8, so that no default applies. */
    public boolean choosesCodePage() {
        return pageIsChosen;
    }

    /** The most values of a field, and occurrences of a group. */
    public int mostValues() {
        return extended ? FieldDefinition.MOST_EXTENDED_VALUES : FieldDefinition.MOST_VALUES;
    }

    /** The size of a count in a sequential record. */
    public int countBytes() {
        return countBytes > 0 ? countBytes : extended ? 2 : 1;
    }

    /** Whether a new record gets the lowest free ISN, rather than one above all that were ever used. */
    public boolean reusesIsns() {
        return reusesIsns;
    }

    /** Where the search for a free ISN begins. */
    public long lowestIsn() {
        return lowestIsn;
    }

    /** Of two coupled files, only one has the setting. */
    public Optional<Coupling> couplingTo(int file) {
        return Optional.ofNullable(couplings.get(file));
    }

    boolean isRefreshable() {
        return refreshable;
    }

    String name() {
        return name;
    }

    String auditName() {
        return auditName;
    }

    /** The lines of source. */
    List<String> lines() {
        return Stream.concat(
                        couplings.values().stream().map(coupling -> "COUPLED=" + coupling),
                        Stream.of(
                                order() == SortOrder.ASCII ? "" : "ORDER=" + order,
                                pageIsChosen ? "FACODE=" + (page == null ? UTF_8 : page) : "",
                                extended ? "MUPEX=YES" : "",
                                countBytes == 0 ? "" : "MUPECOUNT=" + countBytes,
                                reusesIsns ? "ISNREUSE=YES" : "",
                                lowestIsn == 1 ? "" : "MINISN=" + lowestIsn,
                                refreshable ? "REFRESH=YES" : "",
                                auditName.isEmpty() ? "" : "AUDITID=" + auditName,
                                name.isEmpty() ? "" : "NAME=" + name))
                .filter(line -> !line.isEmpty())
                .toList();
    }
}
