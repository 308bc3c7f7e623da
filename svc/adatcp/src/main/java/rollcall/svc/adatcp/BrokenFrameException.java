package rollcall.svc.adatcp;

import io.netty.handler.codec.DecoderException;
import io.netty.handler.ssl.NotSslRecordException;
import rollcall.operator.message.Causes;

/** The other end has broken the protocol or a limit, and so loses its connection. */
final class BrokenFrameException extends DecoderException {
    BrokenFrameException(String reason) {
        super(reason);
    }

    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new BrokenFrameException(otherwise);
        }
    }

    /** Puts any failure of a connection into words. */
    static String reasonOf(Throwable failure) {
        Throwable cause =
                failure instanceof DecoderException && failure.getCause() != null ? failure.getCause() : failure;
        // The message of a NotSslRecordException has the bytes that were sent, which may be anything.
        return cause instanceof NotSslRecordException
                ? "it does not speak TLS"
                : cause instanceof BrokenFrameException ? String.valueOf(cause.getMessage()) : Causes.of(cause);
    }
}
