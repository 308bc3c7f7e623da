package rollcall.smarts.tn3270;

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
import rollcall.svc.net.ListenerSpec;
import rollcall.svc.net.Tls;

/**
 * The {@code TN3270} cards of one listener.
 *
 * @param codePage empty to ask each terminal for its own
 */
record Tn3270Settings(ListenerSpec listener, Optional<CodePage> codePage) {
    private static final List<String> FILES = List.of("SSLCERTFILE", "SSLKEYFILE", "SSLCAFILE");

    /** @throws InputException naming the first card that is wrong */
    static Tn3270Settings read(Deck deck, Path root, Consumer<String> warnings) {
        String host = "127.0.0.1";
        int port = 0;
        int connections = 1000;
        int timeout = 30;
        boolean insecure = false;
        Optional<CodePage> codePage = Optional.empty();
        Map<String, Path> files = new HashMap<>();
        for (Statement statement : CardReader.read(deck, List.of("TN3270"), warnings)) {
            try {
                for (Parameter parameter : statement.parameters()) {
                    Value value = parameter.value();
                    switch (parameter.keyword()) {
                        case "HOST" -> host = checked(value, "HOST").toLowerCase(Locale.ROOT);
                        case "PORT" -> port = value.number(0, 65_535, "PORT");
                        case "CONNECTIONS" -> connections = value.number(1, 100_000, "CONNECTIONS");
                        case "TCPTIMEOUT" -> timeout = value.number(1, 3600, "TCPTIMEOUT");
                        case "INSECURE" -> insecure = value.isOmitted() || value.yesOrNo("INSECURE");
                        case "CODEPAGE" -> codePage = Optional.of(codePage(value));
                        default -> {
                            if (FILES.contains(parameter.keyword())) {
                                files.put(parameter.keyword(), root.resolve(checked(value, parameter.keyword())));
                            } else {
                                warnings.accept(parameter.where() + ": " + parameter.keyword()
                                        + " is unknown and has no effect");
                            }
                        }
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
        Optional<Tls> tls = paths.get(0).map(any -> new Tls(paths.get(0), paths.get(1), paths.get(2)));
        return new Tn3270Settings(
                new ListenerSpec(host, port, connections, Duration.ofSeconds(timeout), tls, insecure), codePage);
    }

    private static String checked(Value value, String keyword) {
        if (!value.text().matches("\\P{Cc}+")) {
            throw new BadValueException(keyword + " needs a name");
        }
        return value.text();
    }

    private static CodePage codePage(Value value) {
        return CodePage.numbered(value.number(1, 9999, "CODEPAGE"))
                .orElseThrow(() ->
                        new BadValueException("CODEPAGE must be one of single-byte EBCDIC, such as 037, 500 or 1047"));
    }
}
