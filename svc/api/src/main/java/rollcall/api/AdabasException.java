package rollcall.api;

/** A call of the typed layer got a response code that it cannot turn into a result. */
public final class AdabasException extends RuntimeException {
    private final int response;
    private final int subcode;

    /** Describes the failed call in this control block. */
    public AdabasException(ControlBlock block) {
        super(describe(block));
        response = block.response();
        subcode = block.subcode();
    }

    private static String describe(ControlBlock block) {
        return "Adabas response " + block.response()
                + (block.subcode() == 0 ? "" : " subcode " + block.subcode())
                + " to " + block.command() + " on database " + block.database()
                + (block.file() == 0 ? "" : " file " + block.file())
                + (block.errorField().isEmpty() ? "" : " field " + block.errorField())
                + "; see 'rollcall explain " + block.response() + "'";
    }

    public int response() {
        return response;
    }

    public int subcode() {
        return subcode;
    }
}
