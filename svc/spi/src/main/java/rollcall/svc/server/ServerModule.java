package rollcall.svc.server;

import java.io.IOException;

/** Starts servers of one kind. Found through {@link ServiceLoader}, and named by the second value of {@code SERVER=}. */
public interface ServerModule {
    String name();

    /**
     * Called on the new server's own task. If it fails it must have released what it took.
     *
     * @throws NoticeException or {@link InputException} to refuse with a message
     */
    Server start(ServerContext context) throws IOException;
}
