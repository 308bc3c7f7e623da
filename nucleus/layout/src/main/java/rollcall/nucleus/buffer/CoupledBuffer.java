package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.nucleus.fdt.Coupling;
import rollcall.nucleus.record.ResponseException;
import rollcall.svc.router.ResponseCode;

/**
 * A search buffer that names files: {@code (1,AA,2,AB)/1/AC,D,/2/AE.} The part in brackets couples files softly, for this search alone.
 *
 * @param sections all of which must hold, in the order of their values
 * @param couplings by the file that is searched, how it is coupled to the main file
 */
public record CoupledBuffer(List<Section> sections, Map<Integer, Coupling> couplings) {
    private static final int MAX_SECTIONS = 42;
    private static final int NO_CLOSING_BRACKET = 6;
    private static final Pattern START = Pattern.compile(" *+(?:\\( *+[0-9]++ *+,|/)");
    private static final Pattern SOFT = Pattern.compile(" *+\\(([^)]*+)\\) *+,?");
    private static final Pattern PAIR = Pattern.compile("([0-9]{1,5}),(\\w\\w),([0-9]{1,5}),(\\w\\w)");
    private static final Pattern AND = Pattern.compile(", *+D *+,(?= *+/)");
    private static final Pattern FILE = Pattern.compile(" *+/([0-9]{1,5})/");

    /** The criteria for one file, as a search buffer of their own. */
    public record Section(int file, String search) {}

    /** Empty for a usual search buffer. A fault is response 60 or 61. */
    public static Optional<CoupledBuffer> parse(byte[] buffer, int mainFile) {
        int first = 0;
        while (first < buffer.length && buffer[first] == ' ') {
            first++;
        }
        if (first == buffer.length || (buffer[first] != '(' && buffer[first] != '/' && !hasSlash(buffer))) {
            return Optional.empty();
        }
        String text = new String(buffer, 0, Math.min(buffer.length, Tokens.MAX_LENGTH), ISO_8859_1);
        if (text.indexOf('.') < 0) {
            throw new ResponseException(ResponseCode.SEARCH_SYNTAX, Tokens.ENDS_EARLY);
        }
        text = text.substring(0, text.indexOf('.'));
        boolean starts = START.matcher(text).lookingAt();
        if (!starts && !AND.matcher(text).find()) {
            return Optional.empty();
        }
        Map<Integer, Coupling> couplings = new HashMap<>();
        if (starts && text.strip().startsWith("(")) {
            Matcher soft = SOFT.matcher(text);
            if (!soft.lookingAt()) {
                throw new ResponseException(ResponseCode.SEARCH_SYNTAX, NO_CLOSING_BRACKET);
            }
            Stream.of(soft.group(1).replace(" ", "").split(";", -1)).forEach(pair -> add(pair, mainFile, couplings));
            text = text.substring(soft.end());
        }
        List<Section> sections = new ArrayList<>();
        for (String part : AND.split(text, -1)) {
            Matcher file = FILE.matcher(part);
            sections.add(
                    file.lookingAt()
                            ? new Section(Integer.parseInt(file.group(1)), part.substring(file.end()) + ".")
                            : new Section(mainFile, part + "."));
        }
        if (sections.size() > MAX_SECTIONS
                || !couplings.keySet().stream()
                        .allMatch(file -> sections.stream().anyMatch(section -> section.file() == file))) {
            throw misfit();
        }
        return Optional.of(new CoupledBuffer(sections, couplings));
    }

    private static boolean hasSlash(byte[] buffer) {
        for (int at = 0; at < buffer.length && buffer[at] != '.'; at++) {
            if (buffer[at] == '/') {
                return true;
            }
        }
        return false;
    }

    private static void add(String text, int mainFile, Map<Integer, Coupling> couplings) {
        Matcher pair = PAIR.matcher(text);
        if (!pair.matches()) {
            throw new ResponseException(ResponseCode.SEARCH_SYNTAX, Tokens.BAD_NAME);
        }
        int searched = Integer.parseInt(pair.group(3));
        if (Integer.parseInt(pair.group(1)) != mainFile
                || searched == mainFile
                || couplings.put(searched, new Coupling(pair.group(2), searched, pair.group(4))) != null) {
            throw misfit();
        }
    }

    private static ResponseException misfit() {
        return new ResponseException(ResponseCode.SEARCH_MISFIT, SearchBuffer.BAD_CRITERION);
    }
}
