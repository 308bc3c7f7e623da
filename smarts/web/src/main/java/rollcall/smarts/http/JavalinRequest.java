package rollcall.smarts.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import rollcall.operator.access.Identity;
import rollcall.operator.cards.BadValueException;
import rollcall.svc.security.Security;
import rollcall.svc.web.HttpRefusal;
import rollcall.svc.web.Request;

/** A request of the listener. */
record JavalinRequest(Context context, Security security, Identity identity) implements Request {
    private static final int MAX_BODY_BYTES = 16 << 20;
    private static final int MAX_JSON_BYTES = 64 << 10;
    private static final ObjectMapper JSON = new ObjectMapper();

    @Override
    public String path(String name) {
        return context.pathParam(name);
    }

    @Override
    public String query(String name) {
        return Objects.toString(context.queryParam(name), "").strip();
    }

    @Override
    public Map<String, String> headers() {
        return context.headerMap();
    }

    @Override
    public String header(String name) {
        return Objects.toString(context.header(name), "");
    }

    @Override
    public Request header(String name, String value) {
        context.header(name, value);
        return this;
    }

    @Override
    public boolean sendsJson() {
        return Objects.toString(context.contentType(), "").startsWith("application/json");
    }

    @Override
    public String origin() {
        return context.scheme() + "://" + context.header("Host");
    }

    @Override
    public InetSocketAddress listener() {
        return InetSocketAddress.createUnresolved(
                context.req().getServerName(), context.req().getServerPort());
    }

    @Override
    public byte[] body() {
        return body(MAX_BODY_BYTES);
    }

    private byte[] body(int most) {
        byte[] bytes;
        try {
            bytes = context.req().getContentLengthLong() > most
                    ? null
                    : context.bodyInputStream().readNBytes(most + 1);
        } catch (IOException e) {
            throw new HttpRefusal(400, "the body is cut short, or has not come in time");
        }
        if (bytes == null || bytes.length > most) {
            throw new HttpRefusal(413, "the body may have at most " + (most >> 10) + " KiB");
        }
        return bytes;
    }

    @Override
    public Map<String, String> json() {
        try {
            Map<String, String> members = new HashMap<>();
            JSON.readTree(body(MAX_JSON_BYTES)).forEachEntry((name, value) -> {
                if (!value.isNull()) {
                    members.put(name, value.asText());
                }
            });
            return members;
        } catch (IOException e) {
            throw new BadValueException("the body is no JSON");
        }
    }

    @Override
    public Request status(int code) {
        context.status(code);
        return this;
    }

    @Override
    public void answer(Object value) {
        try {
            answer("application/json", JSON.writeValueAsBytes(value));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }

    @Override
    public void answer(String type, byte[] content) {
        context.contentType(type).result(content);
    }

    @Override
    public void answerText(InputStream text) {
        context.contentType("text/plain; charset=utf-8").result(text);
    }
}
