package rollcall.products.rule;

/**
 * What "not equal" means for a field with several values or none. On one value, all three meanings agree.
 *
 * <table>
 * <caption>Whether a field with these values is not equal to A</caption>
 * <tr><th>Meaning</th><th>A</th><th>B</th><th>A and B</th><th>none</th></tr>
 * <tr><td>{@link #SOME_VALUE_DIFFERS}</td><td>no</td><td>yes</td><td>yes</td><td>no</td></tr>
 * <tr><td>{@link #NO_VALUE_EQUALS}</td><td>no</td><td>yes</td><td>no</td><td>yes</td></tr>
 * <tr><td>{@link #PRESENT_AND_NO_VALUE_EQUALS}</td><td>no</td><td>yes</td><td>no</td><td>no</td></tr>
 * </table>
 */
public enum NotEqual {
    /** One differing value is enough, as with every other operator. ADAREORG means this, and gives an empty field one blank or zero. */
    SOME_VALUE_DIFFERS,
    /** The exact opposite of "equal". Reports, audit filters and dynamic controls mean this. */
    NO_VALUE_EQUALS,
    /** Both sides have a value, and no two are equal. Archiving means this, so that it deletes no record for lacking a value. */
    PRESENT_AND_NO_VALUE_EQUALS
}
