package rollcall.smarts.jcl;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/** Cuts the lines of a job or procedure into statements and their in-stream data. */
final class JclCards {
    private static final int LAST_COLUMN = 71;
    private static final int QUOTE_RESUMES = 15;
    private static final Pattern FIELDS = Pattern.compile("//(\\S*)\\s+(\\S+)\\s*(.*)");
    private static final Pattern NUMBERED = Pattern.compile(".{72}[A-Za-z0-9]{5}[0-9]{3}\\s*");
    private static final Pattern DELIMITER = Pattern.compile(".*,DLM=(?:'(..)'|([^,']{2}))(,.*)?");

    private final String source;
    private final List<String> lines;
    private final Consumer<String> warnings;
    private final List<JclStatement> statements = new ArrayList<>();
    private int next;

    private JclCards(String source, String text, Consumer<String> warnings) {
        this.source = source;
        this.warnings = warnings;
        lines = text.replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace('\u0085', '\n')
                .lines()
                .limit(JobSize.MAX_LINES + 1L)
                .toList();
        if (lines.size() > JobSize.MAX_LINES) {
            throw new InputException(Location.of(source), "a job has at most " + JobSize.MAX_LINES + " lines");
        }
    }

    static List<JclStatement> read(String source, String text, Consumer<String> warnings) {
        JclCards cards = new JclCards(source, text, warnings);
        while (cards.next < cards.lines.size()) {
            cards.readNext();
        }
        return cards.statements;
    }

    private Location here() {
        return new Location(source, next + 1L);
    }

    /** Without its sequence number. A longer line that has none is taken whole, rather than cut. */
    private String card() {
        String line = lines.get(next).replace('\u00A0', ' ');
        return (NUMBERED.matcher(line).matches() ? line.substring(0, LAST_COLUMN + 1) : line).stripTrailing();
    }

    private void readNext() {
        String card = card();
        if (card.equals("//")) {
            for (next++; next < lines.size() && card().isBlank(); ) {
                next++;
            }
            if (next < lines.size()) {
                warnings.accept(here() + ": the job has ended at //, so the rest is not read");
            }
            next = lines.size();
        } else if (card.startsWith("//") && !card.startsWith("//*")) {
            readStatement();
        } else if (card.isBlank() || card.startsWith("//*") || card.startsWith("/*") || statements.isEmpty()) {
            if (card.matches("/\\*[A-Za-z$].*") || (!card.isBlank() && !card.startsWith("/"))) {
                warnings.accept(here()
                        + (card.startsWith("/")
                                ? ": a JES2 statement has no effect"
                                : ": taken for a title and skipped"));
            }
            next++;
        } else if (card.strip().startsWith("//")) {
            throw new InputException(here(), "a statement begins in column 1");
        } else {
            warnings.accept(here() + ": no DD stands above this data, so it is SYSIN");
            add(here(), "SYSIN", "DD", "*");
        }
    }

    private void readStatement() {
        Location where = here();
        Matcher fields = FIELDS.matcher(card());
        if (!fields.matches()) {
            throw new InputException(
                    where, "a statement has a name, an operation and operands, with blanks between them");
        }
        String operation = fields.group(2).toUpperCase(Locale.ROOT);
        if (!operation.matches("JOB|EXEC|DD|SET|PROC|PEND|EXPORT")) {
            throw new InputException(
                    where,
                    operation.contains("=") || operation.contains(",")
                            ? "the statement above does not end in a comma, and so cannot go on here"
                            : "the " + operation
                                    + " statement is outside the subset, which has JOB, EXEC, DD, SET, PROC and PEND");
        }
        add(where, fields.group(1).toUpperCase(Locale.ROOT), operation, operands(where, fields.start(3)));
    }

    private String operands(Location where, int firstColumn) {
        StringBuilder text = new StringBuilder();
        boolean quoted = false;
        for (int at = firstColumn; ; at = resumption(where, quoted)) {
            String card = card();
            boolean marked = card.length() == LAST_COLUMN + 1;
            for (; at < card.length() && (quoted || !Character.isWhitespace(card.charAt(at))); at++) {
                char c = card.charAt(at);
                if (marked
                        && at == LAST_COLUMN
                        && (quoted ? c != '\'' : card.charAt(at - 1) == ',' && isContinuation(next + 1))) {
                    break;
                }
                quoted ^= c == '\'';
                text.append(quoted ? c : Character.toUpperCase(c));
            }
            text.append(" ".repeat(quoted ? Math.max(0, LAST_COLUMN - card.length()) : 0));
            next++;
            if (text.length() > CardReader.MAX_STATEMENT_CHARS) {
                throw new InputException(
                        where, "a statement may have at most " + CardReader.MAX_STATEMENT_CHARS + " characters");
            }
            if (!quoted && (text.isEmpty() || text.charAt(text.length() - 1) != ',')) {
                skipComment(marked && at < LAST_COLUMN);
                return text.toString();
            }
        }
    }

    /** A comment that happens to end in column 72 must not swallow a statement. */
    private void skipComment(boolean marked) {
        for (boolean more = marked;
                more
                        && isContinuation(next)
                        && !card().matches("(?i)//\\s+(DD|EXEC|SET|PROC|PEND|IF|ELSE|ENDIF|INCLUDE)\\b.*");
                next++) {
            more = card().length() == LAST_COLUMN + 1;
        }
    }

    private boolean isContinuation(int line) {
        return line < lines.size() && lines.get(line).matches("//\\s+\\S.*");
    }

    /** Moves to the card that goes on, and returns the column from 0. */
    private int resumption(Location where, boolean quoted) {
        while (next < lines.size() && (card().isBlank() || card().startsWith("//*"))) {
            next++;
        }
        if (!isContinuation(next) || card().length() <= 2) {
            throw new InputException(
                    where,
                    quoted
                            ? "a closing apostrophe is missing"
                            : "it ends in a comma, and the next card does not go on with // and a blank");
        }
        int first = card().length() - card().substring(2).stripLeading().length();
        return quoted ? Math.min(first, QUOTE_RESUMES) : first;
    }

    private void add(Location where, String name, String operation, String operands) {
        if (statements.size() == Expansion.MAX_STATEMENTS) {
            throw new InputException(where, "a job has at most " + Expansion.MAX_STATEMENTS + " statements");
        }
        long dataLine = next + 1L;
        boolean hasData = operation.equals("DD") && operands.matches("(\\*|DATA)(,.*)?");
        statements.add(
                new JclStatement(where, name, operation, operands, hasData ? data(operands) : List.of(), dataLine));
    }

    private List<String> data(String operands) {
        Matcher given = DELIMITER.matcher(operands);
        String delimiter = given.matches() ? Objects.toString(given.group(1), given.group(2)) : "/*";
        List<String> data = new ArrayList<>();
        for (;
                next < lines.size()
                        && !(operands.startsWith("*") && lines.get(next).startsWith("//"));
                next++) {
            if (lines.get(next).regionMatches(true, 0, delimiter, 0, 2)) {
                next++;
                break;
            }
            data.add(lines.get(next));
        }
        return data;
    }
}
