package rollcall.nucleus.batch;

import java.util.List;
import rollcall.nucleus.fdt.AdacmpCards;
import rollcall.nucleus.session.Usage;
import rollcall.operator.cards.Parameter;
import rollcall.svc.batch.Step;

/** Makes descriptors, and couples files by them. */
public final class Adainv extends Utility {
    public Adainv() {
        super(false, "INVERT", "COUPLE");
    }

    @Override
    public Usage usage() {
        return new Usage(
                "Make a field a descriptor, add a special descriptor, or couple two files.",
                "INVERT FILE=11 FIELD=AC",
                "",
                "",
                true);
    }

    @Override
    boolean repeats() {
        return true;
    }

    @Override
    Action plan(UtilityCards cards, Step step) {
        if (cards.function().equals("COUPLE")) {
            return Couplings.couple(cards, step);
        }
        int file = cards.file();
        List<Parameter> fields = cards.all("FIELD");
        AdacmpCards added = cards.definitions();
        if (!added.fields().isEmpty() || (fields.isEmpty() && added.specials().isEmpty())) {
            throw cards.error("INVERT takes FIELD, SUBDE, SUPDE, PHONDE, COLDE and HYPDE, and needs one of them");
        }
        return Adadbs.redefinition(
                step, file, (fields.size() + added.specials().size()) + " descriptor(s) made", source -> {
                    fields.forEach(
                            field -> source.invert(field.where(), field.value().text()));
                    source.add(added);
                });
    }
}
