package rollcall.fuzz;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import rollcall.operator.cards.Deck;
import rollcall.smarts.jcl.Jcl;

/** Reads a job. What follows a line of {@code ====} is every member of the procedure library. */
final class JclDriver implements DeckDriver {
    @Override
    public void read(byte[] input) throws IOException {
        String[] parts = Deck.textOf(new ByteArrayInputStream(input), "job").split("\n====\n", 2);
        Jcl job = new Jcl("job", parts[0], Map.of());
        job.jobName();
        job.listing();
        job.parse(
                "USER",
                name -> Stream.of(parts).skip(1).findFirst().map(text -> new Jcl(name, text, Map.of())),
                DeckDriver::ignore);
    }
}
