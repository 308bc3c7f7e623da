package rollcall.smarts.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import rollcall.nucleus.fdt.AdacmpCards;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.Location;
import rollcall.storage.files.Disk;
import rollcall.svc.batch.BatchProgram;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.OpenFiles;
import rollcall.svc.batch.Step;
import rollcall.svc.command.Invocation;
import rollcall.svc.command.NamedFile;
import rollcall.svc.command.UserOption;
import rollcall.svc.security.Security;
import rollcall.svc.server.SystemDirectory;

/** Runs a batch program from the command line, with files in the place of its DDs. */
record BatchRun(Invocation rollcall, BatchProgram program) {
    /**
     * Returns the return code.
     *
     * @param words cards that come in front of the deck
     * @param given the files, by their DD names
     */
    int execute(
            SystemDirectory system,
            int database,
            UserOption user,
            List<String> words,
            Map<String, String> given,
            String parm)
            throws IOException {
        Map<String, String> paths = new LinkedHashMap<>();
        given.forEach((dd, path) -> paths.put(dd.toUpperCase(Locale.ROOT), path));
        Set<String> unused = new LinkedHashSet<>(paths.keySet());
        PrintWriter report =
                NamedFile.STANDARD.equals(paths.get(program.usage().output())) ? rollcall.err : rollcall.out;
        try (OpenFiles files = new OpenFiles(
                        Disk.local(), paths.values().stream().map(Path::of).toList());
                Security security = UserOption.securityOf(system)) {
            Function<String, Optional<DataSet>> dataSets = dd -> {
                unused.remove(dd);
                Optional<DataSet> file =
                        Optional.ofNullable(paths.get(dd)).map(path -> new NamedFile(rollcall, files, path));
                return dd.equals(Step.CARDS) ? Optional.of(new Cards(words, file)) : file;
            };
            int code = program.run(new Step(
                            system,
                            database,
                            user.guard(security, system, database, rollcall),
                            dataSets,
                            report::println,
                            rollcall::warn)
                    .withParm(parm));
            files.commit();
            unused.forEach(dd -> rollcall.warn(dd + " has no effect here"));
            return code;
        }
    }

    /** Each word is a card. A shell has taken the apostrophes off a definition, so they are put back. */
    private record Cards(List<String> words, Optional<DataSet> file) implements DataSet {
        @Override
        public String label() {
            return file.map(DataSet::label).orElse("the command line");
        }

        @Override
        public Deck deck() throws IOException {
            List<Card> cards = new ArrayList<>();
            words.forEach(word -> cards.add(new Card(
                    Location.of("the command line"),
                    word.replaceFirst(
                            "(?i)^(" + AdacmpCards.KINDS + "|FIELD|NAME(?!.*,\\w+=)|UNTIL)=([^']+)$", "$1='$2'"))));
            cards.addAll(file.isPresent() ? file.get().deck().cards() : List.of());
            return new Deck(label(), cards);
        }

        @Override
        public InputStream read() throws IOException {
            return new ByteArrayInputStream(deck().cards().stream()
                    .map(card -> card.text() + "\n")
                    .collect(joining())
                    .getBytes(UTF_8));
        }

        @Override
        public OutputStream write() throws IOException {
            throw new IOException("the cards cannot be written to");
        }

        @Override
        public Optional<Path> path() {
            return Optional.empty();
        }
    }
}
