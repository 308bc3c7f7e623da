package rollcall.svc.web;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import rollcall.operator.access.FileId;
import rollcall.operator.access.Identity;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.operator.display.Table;
import rollcall.operator.message.NoticeException;
import rollcall.svc.security.Level;
import rollcall.svc.security.Security;

/** One request, and whose it is. For the Java thread that serves it. */
public interface Request {
    /** How long {@link #await} waits for a server. */
    Duration PATIENCE = Duration.ofSeconds(20);

    /** It has no name on a route that needs no login. */
    Identity identity();

    default String user() {
        return identity().user();
    }

    Security security();

    /** A refusal of the check is one of the request. */
    default <T> T admitted(Supplier<T> check) {
        try {
            return check.get();
        } catch (NoticeException e) {
            throw new HttpRefusal(403, e.notice().headline());
        }
    }

    default void require(String resourceClass, String resource, Level level) {
        admitted(() -> {
            security().require(identity(), resourceClass, resource, level);
            return this;
        });
    }

    /** The right to each of the files whose values the answer has. */
    default void admitValues(Set<FileId> files) {
        admitted(() -> {
            security().admitValues(identity(), files);
            return this;
        });
    }

    /** For leaving values out of the answer. */
    default boolean mayRead(FileId file) {
        return security().mayRead(identity(), file);
    }

    /** The right to the operator's displays. */
    default void requireDisplay() {
        require("OPERCMDS", "MVS.DISPLAY", Level.READ);
    }

    /** @param name the last part of a resource in class FACILITY */
    default void requireFacility(String name) {
        require("FACILITY", "ROLLCALL." + name, Level.READ);
    }

    String path(String name);

    /** Empty if it is not given. */
    String query(String name);

    default long number(String name, long standard) {
        if (!query(name).matches("[0-9]{0,18}")) {
            throw new BadValueException(name + " must be a number");
        }
        return query(name).isEmpty() ? standard : Long.parseLong(query(name));
    }

    /** A number of the query that has an upper limit. */
    default int number(String name, int standard, int most) {
        return query(name).isEmpty() ? standard : new Value.Word(query(name)).number(0, most, name);
    }

    Map<String, String> headers();

    /** Empty if it is not given. */
    String header(String name);

    /** Sets a header of the answer. */
    Request header(String name, String value);

    boolean sendsJson();

    /** The scheme, host and port, as the client has written them. */
    String origin();

    InetSocketAddress listener();

    byte[] body() throws IOException;

    /** The members of the JSON object in the body, as text. Those that are null are left out. */
    Map<String, String> json() throws IOException;

    /** The answer of a server's task. */
    default <T> T await(CompletableFuture<T> answer) {
        return answer.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    }

    Request status(int code);

    /** Answers with JSON, made of maps, lists and records. */
    void answer(Object value);

    void answer(String type, byte[] content);

    /** Sends text as fast as the client takes it, and closes the stream. */
    void answerText(InputStream text);

    default Request asDownload(String name) {
        return header("Content-Disposition", "attachment; filename=\"" + name.replaceAll("[^\\w.-]", "_") + "\"");
    }

    /** A table as the pages take it. */
    static Map<String, Object> of(Table table) {
        return Map.of(
                "columns",
                table.headings(),
                "rows",
                table.rows().stream()
                        .map(row -> row.stream()
                                .map(cell -> cell instanceof Number ? cell : cell.toString())
                                .toList())
                        .toList());
    }
}
