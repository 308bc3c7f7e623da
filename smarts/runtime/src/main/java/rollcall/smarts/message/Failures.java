package rollcall.smarts.message;

import static rollcall.smarts.message.SystemMessages.RCL0302;

import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.message.Causes;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;

/** Gives any failure of a start a message that names its cause. */
public final class Failures {
    private Failures() {}

    public static Notice noticeOf(Throwable failure) {
        return failure instanceof NoticeException refusal ? refusal.notice() : RCL0302.with(describe(failure));
    }

    /** The failure in words, without an id unless it has one of its own. */
    public static String describe(Throwable failure) {
        boolean selfExplaining = failure instanceof NoticeException
                || failure instanceof InputException
                || failure instanceof BadValueException;
        return selfExplaining ? String.valueOf(failure.getMessage()) : Causes.of(failure);
    }
}
