package rollcall.nucleus.fdt;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** That the records of a file are coupled to those of another which have the same value in a descriptor. */
public record Coupling(String own, int file, String other) {
    private static final Pattern TEXT = Pattern.compile("'(\\w\\w)',([0-9]{1,5}),'(\\w\\w)'");

    static Coupling parse(String text) {
        Matcher parts = TEXT.matcher(text);
        FdtBuilder.require(parts.matches(), "the form is COUPLED='AA',12,'AC'");
        return new Coupling(parts.group(1), Integer.parseInt(parts.group(2)), parts.group(3));
    }

    @Override
    public String toString() {
        return "'" + own + "'," + file + ",'" + other + "'";
    }
}
