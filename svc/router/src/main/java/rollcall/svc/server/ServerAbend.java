package rollcall.svc.server;

/** Thrown by a server that ends abnormally on purpose. It has said why, and no dump is taken. */
public final class ServerAbend extends RuntimeException {
    private final String systemCode;

    public ServerAbend(String systemCode) {
        super("abend S" + systemCode, null, false, false);
        this.systemCode = systemCode;
    }

    public String systemCode() {
        return systemCode;
    }
}
