package rollcall.svc.net;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Statement;
import rollcall.operator.cards.Value;

/** Reads the member of parmlib that configures a listener. */
public final class ListenerCards {
    private static final List<String> FILES = List.of("SSLCERTFILE", "SSLKEYFILE", "SSLCAFILE");

    private ListenerCards() {}

    /**
     * @param function the word with which each card begins
     * @param own what takes the keywords that only this listener has
     * @throws InputException naming the first card that is wrong
     */
    public static ListenerSpec read(
            Deck deck, String function, Path root, Map<String, Consumer<Value>> own, Consumer<String> warnings) {
        String host = "127.0.0.1";
        int port = 0;
        int connections = 1000;
        int timeout = 30;
        boolean insecure = false;
        Map<String, Path> files = new HashMap<>();
        for (Statement statement : CardReader.read(deck, List.of(function), warnings)) {
            try {
                for (Parameter parameter : statement.parameters()) {
                    Value value = parameter.value();
                    switch (parameter.keyword()) {
                        case "HOST" -> host = checked(value, "HOST").toLowerCase(Locale.ROOT);
                        case "PORT" -> port = value.number(0, 65_535, "PORT");
                        case "CONNECTIONS" -> connections = value.number(1, 100_000, "CONNECTIONS");
                        case "TCPTIMEOUT" -> timeout = value.number(1, 3600, "TCPTIMEOUT");
                        case "INSECURE" -> insecure = value.isOmitted() || value.yesOrNo("INSECURE");
                        case "SSLCERTFILE", "SSLKEYFILE", "SSLCAFILE" ->
                            files.put(parameter.keyword(), value.pathIn(root, parameter.keyword()));
                        default ->
                            own.getOrDefault(
                                            parameter.keyword(),
                                            any -> warnings.accept(parameter.where() + ": " + parameter.keyword()
                                                    + " is unknown and has no effect"))
                                    .accept(value);
                    }
                }
            } catch (BadValueException e) {
                throw new InputException(statement.where(), e.reason());
            }
        }
        if (!files.isEmpty() && !files.keySet().containsAll(FILES.subList(0, 2))) {
            throw new InputException(Location.of(deck.source()), "TLS needs both SSLCERTFILE and SSLKEYFILE");
        }
        List<Optional<Path>> paths =
                FILES.stream().map(name -> Optional.ofNullable(files.get(name))).toList();
        return new ListenerSpec(
                host,
                port,
                connections,
                Duration.ofSeconds(timeout),
                paths.get(0).map(any -> new Tls(paths.get(0), paths.get(1), paths.get(2))),
                insecure);
    }

    private static String checked(Value value, String keyword) {
        if (!value.text().matches("\\P{Cc}+")) {
            throw new BadValueException(keyword + " needs a name");
        }
        return value.text();
    }
}
