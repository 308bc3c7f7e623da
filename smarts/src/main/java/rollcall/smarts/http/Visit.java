package rollcall.smarts.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.http.Context;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.operator.display.Table;
import rollcall.operator.message.NoticeException;
import rollcall.svc.security.Level;
import rollcall.svc.security.Security;

/** One request, and whose it is. For the Java thread that serves it. */
public final class Visit {
    private static final int MAX_BODY_BYTES = 16 << 20;
    private static final int MAX_JSON_BYTES = 64 << 10;
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Context context;
    private final Security security;
    private final String user;

    Visit(Context context, Security security, String user) {
        this.context = context;
        this.security = security;
        this.user = user;
    }

    /** Empty on a route that needs no login. */
    public String user() {
        return user;
    }

    public Security security() {
        return security;
    }

    /** A refusal of the check is one of the request. */
    public <T> T admitted(Supplier<T> check) {
        try {
            return check.get();
        } catch (NoticeException e) {
            throw new HttpRefusal(403, e.notice().headline());
        }
    }

    public void require(String resourceClass, String resource, Level level) {
        admitted(() -> {
            security.require(user, resourceClass, resource, level);
            return this;
        });
    }

    /** The right to the operator's displays. */
    public void requireDisplay() {
        require("OPERCMDS", "MVS.DISPLAY", Level.READ);
    }

    /** @param name the last part of a resource in class FACILITY */
    public void requireFacility(String name) {
        require("FACILITY", "ROLLCALL." + name, Level.READ);
    }

    public String path(String name) {
        return context.pathParam(name);
    }

    /** Empty if it is not given. */
    public String query(String name) {
        return Objects.toString(context.queryParam(name), "").strip();
    }

    public long number(String name, long standard) {
        if (!query(name).matches("[0-9]{0,18}")) {
            throw new BadValueException(name + " must be a number");
        }
        return query(name).isEmpty() ? standard : Long.parseLong(query(name));
    }

    /** For one that is an int. */
    public int number(String name, int standard, int most) {
        return query(name).isEmpty() ? standard : new Value.Word(query(name)).number(0, most, name);
    }

    public Map<String, String> headers() {
        return context.headerMap();
    }

    /** Empty if it is not given. */
    public String header(String name) {
        return Objects.toString(context.header(name), "");
    }

    /** One of the answer. */
    public Visit header(String name, String value) {
        context.header(name, value);
        return this;
    }

    public boolean sendsJson() {
        return Objects.toString(context.contentType(), "").startsWith("application/json");
    }

    /** As the client has called it. */
    public String origin() {
        return context.scheme() + "://" + context.header("Host");
    }

    public InetSocketAddress listener() {
        return InetSocketAddress.createUnresolved(
                context.req().getServerName(), context.req().getServerPort());
    }

    public byte[] body() throws IOException {
        return body(MAX_BODY_BYTES);
    }

    private byte[] body(int most) throws IOException {
        byte[] bytes = context.req().getContentLengthLong() > most
                ? null
                : context.bodyInputStream().readNBytes(most + 1);
        if (bytes == null || bytes.length > most) {
            throw new HttpRefusal(413, "the body may have at most " + (most >> 10) + " KiB");
        }
        return bytes;
    }

    public JsonNode json() throws IOException {
        try {
            return JSON.readTree(body(MAX_JSON_BYTES));
        } catch (JsonProcessingException e) {
            throw new BadValueException("the body is no JSON");
        }
    }

    /** The answer of a server's task. */
    public <T> T await(CompletableFuture<T> answer) {
        return answer.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    }

    public Visit status(int code) {
        context.status(code);
        return this;
    }

    /** Of maps, lists and records. */
    public void answer(Object value) {
        try {
            answer("application/json", JSON.writeValueAsBytes(value));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }

    public void answer(String type, byte[] content) {
        context.contentType(type).result(content);
    }

    /** It is sent as the client takes it. */
    public void answerText(Path file) throws IOException {
        context.contentType("text/plain; charset=utf-8").result(Files.newInputStream(file));
    }

    public Visit asDownload(String name) {
        context.header("Content-Disposition", "attachment; filename=\"" + name.replaceAll("[^\\w.-]", "_") + "\"");
        return this;
    }

    /** A table as the pages take it. */
    public static Map<String, Object> of(Table table) {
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
