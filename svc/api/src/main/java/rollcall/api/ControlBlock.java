package rollcall.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Objects;

/** An ACBX: a flyweight over its 192 bytes. Binary values, here and in the buffers, are in the machine's byte order. */
public final class ControlBlock {
    public static final int LENGTH = 192;
    /** The command ID that asks the nucleus to make one up. */
    public static final int GENERATE_COMMAND_ID = 0xFFFFFFFF;

    private static final int VERSION = 2;
    private static final int BLOCK_LENGTH = 4;
    private static final int COMMAND = 6;
    private static final int RESPONSE = 10;
    private static final int COMMAND_ID = 12;
    private static final int DATABASE = 16;
    private static final int FILE = 20;
    private static final int ISN = 24;
    private static final int ISN_LOWER_LIMIT = 32;
    private static final int ISN_QUANTITY = 40;
    private static final int OPTIONS = 48;
    private static final int ADDITIONS_1 = 56;
    private static final int ADDITIONS_2_SUBCODE = 66;
    private static final int ADDITIONS_3 = 68;
    private static final int ADDITIONS_4 = 76;
    private static final int ERROR_FIELD = 112;
    private static final int ERROR_SUBCODE = 114;
    private static final int COMPRESSED_LENGTH = 128;
    private static final int RETURNED_LENGTH = 136;
    private static final int COMMAND_TIME = 144;
    private static final int TIME_UNITS_PER_MICROSECOND = 4096;

    private final ByteBuffer bytes = ByteBuffer.allocate(LENGTH).order(ByteOrder.nativeOrder());

    public ControlBlock() {
        putText(VERSION, 2, "F2").bytes.putShort(BLOCK_LENGTH, (short) LENGTH);
    }

    /** The block itself, for the fields that have no accessor. */
    public ByteBuffer bytes() {
        return bytes;
    }

    public String command() {
        return getText(COMMAND, 2);
    }

    public ControlBlock command(String code) {
        return putText(COMMAND, 2, code);
    }

    public int commandId() {
        return bytes.getInt(COMMAND_ID);
    }

    public ControlBlock commandId(int id) {
        bytes.putInt(COMMAND_ID, id);
        return this;
    }

    /** Sets a command ID of up to four characters. */
    public ControlBlock commandId(String id) {
        return putText(COMMAND_ID, 4, id);
    }

    public int database() {
        return bytes.getInt(DATABASE);
    }

    public ControlBlock database(int id) {
        bytes.putInt(DATABASE, id);
        return this;
    }

    public int file() {
        return bytes.getInt(FILE);
    }

    public ControlBlock file(int number) {
        bytes.putInt(FILE, number);
        return this;
    }

    public long isn() {
        return bytes.getLong(ISN);
    }

    public ControlBlock isn(long isn) {
        return putLong(ISN, isn);
    }

    public long isnLowerLimit() {
        return bytes.getLong(ISN_LOWER_LIMIT);
    }

    public ControlBlock isnLowerLimit(long limit) {
        return putLong(ISN_LOWER_LIMIT, limit);
    }

    public long isnQuantity() {
        return bytes.getLong(ISN_QUANTITY);
    }

    public ControlBlock isnQuantity(long quantity) {
        return putLong(ISN_QUANTITY, quantity);
    }

    /** Command option 1 to 8; a blank if it is not set. */
    public char option(int number) {
        int option = bytes.get(OPTIONS + Objects.checkIndex(number - 1, 8)) & 0xFF;
        return option == 0 ? ' ' : (char) option;
    }

    public ControlBlock option(int number, char option) {
        bytes.put(OPTIONS + Objects.checkIndex(number - 1, 8), (byte) option);
        return this;
    }

    /** All eight characters of additions 1, with blanks for zeros. */
    public String additions1() {
        return getText(ADDITIONS_1, 8);
    }

    public ControlBlock additions1(String text) {
        return putText(ADDITIONS_1, 8, text);
    }

    /** The password of a file that ADASCR protects, with blanks for zeros. The nucleus clears it once it has looked at it. */
    public String additions3() {
        return getText(ADDITIONS_3, 8);
    }

    public ControlBlock additions3(String text) {
        return putText(ADDITIONS_3, 8, text);
    }

    /** All eight characters of additions 4, with blanks for zeros. */
    public String additions4() {
        return getText(ADDITIONS_4, 8);
    }

    public ControlBlock additions4(String text) {
        return putText(ADDITIONS_4, 8, text);
    }

    /** How long the nucleus had the call, waits included. */
    public Duration commandTime() {
        return Duration.ofNanos(bytes.getLong(COMMAND_TIME) * 1000 / TIME_UNITS_PER_MICROSECOND);
    }

    /** Sets how long the nucleus had the call. For whoever answers it. */
    public ControlBlock commandTime(Duration time) {
        return putLong(COMMAND_TIME, time.toNanos() * TIME_UNITS_PER_MICROSECOND / 1000);
    }

    public int response() {
        return Short.toUnsignedInt(bytes.getShort(RESPONSE));
    }

    public int subcode() {
        return Short.toUnsignedInt(bytes.getShort(ERROR_SUBCODE));
    }

    /** The field that an error is about, or empty. */
    public String errorField() {
        return getText(ERROR_FIELD, 2).strip();
    }

    /** Sets the outcome of a call. For whoever answers it. */
    public ControlBlock respond(int response, int subcode, String errorField) {
        bytes.putShort(RESPONSE, (short) response)
                .putShort(ERROR_SUBCODE, (short) subcode)
                .putShort(ADDITIONS_2_SUBCODE, (short) subcode);
        return putText(ERROR_FIELD, 2, errorField);
    }

    /** The stored length of the record that was read or written. */
    public long compressedLength() {
        return bytes.getLong(COMPRESSED_LENGTH);
    }

    /** How many bytes the call put into the record buffers. */
    public long returnedLength() {
        return bytes.getLong(RETURNED_LENGTH);
    }

    /** Sets the two record lengths. For whoever answers the call. */
    public ControlBlock lengths(long compressed, long returned) {
        return putLong(COMPRESSED_LENGTH, compressed).putLong(RETURNED_LENGTH, returned);
    }

    private ControlBlock putLong(int offset, long value) {
        bytes.putLong(offset, value);
        return this;
    }

    private String getText(int offset, int length) {
        byte[] text = new byte[length];
        bytes.get(offset, text);
        return new String(text, ISO_8859_1).replace('\0', ' ');
    }

    private ControlBlock putText(int offset, int length, String text) {
        if (text.length() > length) {
            throw new IllegalArgumentException("'" + text + "' has more than " + length + " characters");
        }
        for (int i = 0; i < length; i++) {
            bytes.put(offset + i, (byte) (i < text.length() ? text.charAt(i) : ' '));
        }
        return this;
    }
}
