package rollcall.svc.router;

import java.util.List;
import java.util.stream.Stream;
import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The Adabas response codes that Rollcall gives. */
public enum ResponseCode {
    OK(0, "Success", "The command was carried out.", Message.NO_ACTION),
    DONE_IN_PART(
            2,
            "Done in part",
            "RI released every hold but those of changed records.",
            "End the transaction to release them."),
    END_OF_DATA(3, "End of file or list", "A read sequence or ISN list has no more records.", "End the read loop."),
    BACKED_OUT(
            9,
            "Transaction backed out",
            "The open transaction was undone and its holds released. Subcode 2: it outlasted TT. 3: the user was stopped."
                    + " 63: OP came inside a transaction. 66: the nucleus was restarted.",
            "Repeat the transaction from its start."),
    TOO_MANY_OCCURRENCES(10, "Too many occurrences", "A field or periodic group may have 191 values.", "Store fewer."),
    BAD_FILE(
            17,
            "Invalid file number",
            "Subcode 4: the number is 0 or too high. 5: no such file is loaded. 8: it is outside the list of a restricted OP.",
            "Check the number, or define the file with rollcall load."),
    FILE_CHANGED(
            18,
            "File changed within a sequence",
            "The command ID belongs to a read of another file.",
            "Use another command ID."),
    READ_ONLY_USER(19, "Update by an access-only user", "The session was opened with ACC alone.", "Open it with UPD."),
    NO_COMMAND_ID(20, "Command ID missing", "Read sequences and saved ISN lists need a command ID.", "Set one."),
    BAD_COMMAND_ID(
            21,
            "Command ID used inconsistently",
            "Subcode 1: the sequence no longer exists. 3: it belongs to another kind of command. 7: it belongs to another file.",
            "Release the command ID with RC, or use another."),
    BAD_COMMAND(
            22,
            "Invalid command",
            "Subcode 1: the nucleus does not have this command code.",
            "See docs/compatibility.md for those that it has."),
    BAD_START_ISN(
            23,
            "Invalid starting ISN",
            "A physical read was to start behind a record that does not exist.",
            "Start with ISN 0."),
    BAD_ADDITIONS(
            28,
            "Additions 1 unusable",
            "A logical read needs the name of a descriptor there.",
            "Name a descriptor of the file."),
    BAD_OPTION(
            34,
            "Invalid command option",
            "The option asks for something that the nucleus does not do.",
            "See docs/compatibility.md."),
    FORMAT_SYNTAX(
            40,
            "Format buffer syntax error",
            "Subcode 1: no period at the end. 3, 4: a bad literal. 5: a comma is missing. 8: a bad name or format. 11: a bad"
                    + " index in brackets. 12: a bad number.",
            "Mend the format buffer."),
    FORMAT_MISFIT(
            41,
            "Format buffer does not fit the file",
            "Subcode 1: a bad nX. 2: an override on a group, or a bad series. 4: an unknown field. 6: an index is missing or"
                    + " out of place.",
            "Compare the field named in the control block with the FDT."),
    FORMAT_UNUSABLE(
            44,
            "Format buffer unusable for this command",
            "Subcode 1: an update has 1-N, or names a value twice. 6: a length that the format does not allow.",
            "Mend the format buffer."),
    TOO_MANY_COMMAND_IDS(
            46,
            "Too many command IDs",
            "The session has NQCID sequences and lists open.",
            "Release some with RC, or raise NQCID."),
    TOO_MANY_HOLDS(
            47,
            "Too many records held",
            "The user holds NISNHQ records already.",
            "Commit more often, or raise NISNHQ."),

    OPEN_SYNTAX(
            50,
            "OP record buffer syntax error",
            "It may list ACC and UPD, each with file numbers or without, and ends with a period.",
            "Mend the record buffer."),
    BAD_VALUE(
            52,
            "Invalid value",
            "A packed or unpacked value has a bad digit or sign, a length byte is 0, or an NN field has no value.",
            "Check the field named in the control block."),
    BUFFER_TOO_SMALL(
            53,
            "Record buffer too small",
            "It is shorter than the format buffer needs.",
            "Enlarge it; a sequence has not moved."),
    NO_FIT(
            55,
            "Value does not fit",
            "A value is too large for its field or buffer, or cannot be converted to that format.",
            "Check the field named in the control block."),
    SEARCH_SYNTAX(
            60, "Search buffer syntax error", "The subcodes are those of response 40.", "Mend the search buffer."),
    SEARCH_MISFIT(
            61,
            "Search buffer does not fit the file",
            "Subcode 6: a length that the format does not allow. 8: a bad range. 9: an unknown field, or S or N between different fields.",
            "Compare the search buffer with the FDT."),
    VALUE_BUFFER_TOO_SMALL(
            62,
            "Value buffer too small",
            "It is shorter than the search buffer needs.",
            "Give one value for each expression."),
    USER_QUEUE_FULL(72, "User queue full", "NU users have a session already.", "Raise NU in parmlib/ADARUN."),
    NO_MORE_ISNS(78, "No more ISNs", "The file's highest ISN has been used.", "Unload the file and load it again."),
    NOT_UNIQUE(
            98,
            "Duplicate value of a unique descriptor",
            "Another record has this value, or had it before a transaction that is still open.",
            "Choose another value."),
    BAD_ISN(
            113,
            "Invalid ISN",
            "No record has this ISN; for N2, one has it already; for RI, the record was changed.",
            "Check the ISN."),
    REFRESH_REFUSED(
            114,
            "File refresh refused",
            "E1 with ISN 0 would empty the file, which no file permits.",
            "Give the ISN of a record."),
    NOT_HELD(144, "Record not held", "A1 needs the record in hold.", "Read it with L4 first, or give option H."),
    CANNOT_HOLD(
            145,
            "Record cannot be held",
            "Subcode 1: NH records are held already. 2: another user holds it, and option R said not to wait. 9: waiting would be a deadlock.",
            "Back out and try again."),
    NOT_ACTIVE(
            148,
            "Nucleus not active",
            "No nucleus runs that database id. Subcode 3: it is ending and takes no new transaction.",
            "Check the id, and start the nucleus with S ADANUC.");

    private final int code;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Message message;

    ResponseCode(int code, String text, String explanation, String action) {
        this.code = code;
        message = new Message("RSP%03d".formatted(code), text, explanation, action);
    }

    public int code() {
        return code;
    }

    /** The response codes as entries of the message catalogue, under the ids {@code RSPnnn}. */
    public static final class Catalog implements MessageCatalog {
        @Override
        public String title() {
            return "Response codes";
        }

        @Override
        public List<Message> messages() {
            return Stream.of(values()).map(response -> response.message).toList();
        }
    }
}
