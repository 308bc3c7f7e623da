package rollcall.products.review;

import static rollcall.products.review.ReviewMessages.RCL0704;
import static rollcall.products.review.ReviewMessages.REV20001;
import static rollcall.products.review.RvcallMessages.RVCALL07;
import static rollcall.products.review.RvcallMessages.RVCALL08;
import static rollcall.products.review.RvcallMessages.RVCALL15;
import static rollcall.products.review.RvcallMessages.RVCALL16;
import static rollcall.products.review.RvcallMessages.RVCALL17;
import static rollcall.products.review.RvcallMessages.RVCALL18;
import static rollcall.products.review.RvcallMessages.RVCALL19;

import java.util.function.Supplier;
import rollcall.operator.cards.InputException;
import rollcall.operator.message.Message;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.products.report.DefinitionException;

/** Review does not do what was asked. It has a message for the operator, and an outcome for RVCALL. */
final class Refusal extends NoticeException {
    private static final int BAD_PARAMETER = 22;

    private final Notice outcome;

    Refusal(Notice outcome, String reason) {
        this(outcome, RCL0704.with(reason), reason);
    }

    Refusal(String reason) {
        this(RVCALL19.with(BAD_PARAMETER), reason);
    }

    private Refusal(Notice outcome, Notice notice, String reason) {
        super(notice);
        this.outcome = outcome.detail(reason);
    }

    /** Runs something that reads cards, and turns what is wrong with them into a refusal. */
    static <T> T ofCards(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (DefinitionException | InputException e) {
            Message outcome =
                    switch (e instanceof DefinitionException wrong ? wrong.fault() : DefinitionException.Fault.OTHER) {
                        case FIELD -> RVCALL15;
                        case SUMMARY_FIELD -> RVCALL16;
                        case TOO_LONG -> RVCALL17;
                        case VALUE -> RVCALL18;
                        case NO_FIELDS -> RVCALL07;
                        case WRAPPING -> RVCALL08;
                        case OTHER -> RVCALL19;
                    };
            String reason = String.valueOf(e.getMessage());
            throw new Refusal(outcome.with(BAD_PARAMETER), REV20001.with(reason), reason);
        }
    }

    Notice outcome() {
        return outcome;
    }
}
