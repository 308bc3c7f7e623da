package rollcall.svc.web;

import java.io.IOException;

/** Where routes are entered. Each runs on a thread of the listener, so it may block. */
public interface Routes {
    /** What answers a request. */
    @FunctionalInterface
    interface Route {
        void serve(Request request) throws IOException, InterruptedException;
    }

    void get(String path, Route route);

    void put(String path, Route route);

    void delete(String path, Route route);

    /** For what needs no login, since it tells nothing of users or their data. */
    void getWithoutLogin(String path, Route route);
}
