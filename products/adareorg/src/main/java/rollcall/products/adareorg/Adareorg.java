package rollcall.products.adareorg;

import java.io.IOException;
import java.util.Optional;
import rollcall.operator.cards.Deck;
import rollcall.svc.batch.BatchProgram;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.Step;

/** Restructures unloaded data from one layout, or from two, to another. */
public final class Adareorg implements BatchProgram {
    @Override
    public String name() {
        return "ADAREORG";
    }

    @Override
    public Usage usage() {
        return new Usage(
                "Move unloaded data to another layout: select, convert, restructure and join it.",
                "\"ACCEPT TOWN EQ 'Tartu'\" --in fines.uld --dd DDWAN03=examples/data/FINES.NSD --out tartu.uld",
                "DDADA01",
                "DDADA03",
                false);
    }

    @Override
    public int run(Step step) throws IOException {
        Optional<DataSet> cards = step.dd(Step.CARDS);
        try (FieldExits exits = new FieldExits(step.system().loadlib())) {
            return new Reorganisation(step, cards.isPresent() ? cards.get().deck() : Deck.of(Step.CARDS, ""), exits)
                    .run();
        }
    }
}
