package rollcall.smarts.http;

import io.javalin.http.HttpResponseException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.message.Failures;

/** Ends a request with a status, and a reason that the client is told. */
public final class HttpRefusal extends RuntimeException {
    final int status;

    public HttpRefusal(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    public static HttpRefusal notFound(String what) {
        return new HttpRefusal(404, "there is no " + what);
    }

    /** What any failure of a route comes to. */
    static HttpRefusal of(Throwable failure) {
        if (failure instanceof HttpRefusal refusal) {
            return refusal;
        } else if (failure instanceof HttpResponseException unknown) {
            return new HttpRefusal(
                    unknown.getStatus(),
                    unknown.getStatus() == 405 ? "this route takes no such method" : "there is no such route");
        } else if ((failure instanceof CompletionException || failure instanceof UncheckedIOException)
                && failure.getCause() != null) {
            return of(failure.getCause());
        }
        boolean clients = failure instanceof BadValueException || failure instanceof InputException;
        return new HttpRefusal(
                clients
                        ? 400
                        : failure instanceof NoticeException ? 409 : failure instanceof TimeoutException ? 503 : 500,
                Failures.describe(failure));
    }
}
