package rollcall.products.review;

import static java.util.stream.Collectors.joining;
import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.products.review.RvcallMessages.RVCALL00;
import static rollcall.products.review.RvcallMessages.RVCALL04;
import static rollcall.products.review.RvcallMessages.RVCALL05;
import static rollcall.products.review.RvcallMessages.RVCALL06;
import static rollcall.products.review.RvcallMessages.RVCALL07;
import static rollcall.products.review.RvcallMessages.RVCALL09;
import static rollcall.products.review.RvcallMessages.RVCALL10;
import static rollcall.products.review.RvcallMessages.RVCALL11;
import static rollcall.products.review.RvcallMessages.RVCALL22;
import static rollcall.products.review.RvcallMessages.RVCALL23;
import static rollcall.products.review.RvcallMessages.RVCALL24;
import static rollcall.products.review.RvcallMessages.RVCALL25;
import static rollcall.products.review.RvcallMessages.RVCALL27;
import static rollcall.products.review.RvcallMessages.RVCALL35;
import static rollcall.products.review.RvcallMessages.RVCALL98;
import static rollcall.products.review.RvcallMessages.RVCALL99;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import rollcall.nucleus.monitor.ReviewTarget;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.NamedStatement;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.operator.console.JobLog;
import rollcall.operator.message.Message;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.svc.program.Subprogram;
import rollcall.svc.program.SystemSession;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.router.Router;
import rollcall.svc.security.Security;
import rollcall.svc.server.ServerHandle;
import rollcall.svc.server.ServerTable;

/** One call of RVCALL, on the thread of the program that makes it. */
public final class Rvcall {
    private static final String PREFIX = "RVC-";
    private static final Map<String, String> CARDS = Map.of(
            "ACCOUNT-FIELDS",
            "DISPLAY",
            "SUM-FIELDS",
            "SUM",
            "MIN-FIELDS",
            "MIN",
            "MAX-FIELDS",
            "MAX",
            "AVG-FIELDS",
            "AVG",
            "PCT-FIELDS",
            "PCT",
            "RATE-FIELDS",
            "RATE",
            "RULES",
            "INCLUDE");
    private static final Map<String, String> OPTIONS = Map.ofEntries(
            Map.entry("TYPE", "TYPE"),
            Map.entry("CLASS", "CLASS"),
            Map.entry("WRAP", "WRAP"),
            Map.entry("PRINT", "PRINT"),
            Map.entry("ENTRIES", "ENTRIES"),
            Map.entry("MAX-K", "MAXSTORE"),
            Map.entry("LOG", "LOG"),
            Map.entry("LOG-FILE", "LOGFILE"),
            Map.entry("HISTORY", "HISTORY"),
            Map.entry("HISTORY-INT", "HISTINT"),
            Map.entry("HISTORY-DBID", "HISTDBID"),
            Map.entry("HISTORY-FNR", "HISTFNR"),
            Map.entry("HISTORY-SVC", "HISTSVC"));
    private static final List<String> KNOWN = Stream.of(
                    List.of("FUNCTION", "REVIEW-TARGET", "DBID", "ALL", "SVC", "REPORT-NAME"),
                    CARDS.keySet(),
                    OPTIONS.keySet())
            .flatMap(Collection::stream)
            .sorted()
            .toList();

    private enum Action {
        START,
        EZSTART,
        SUSPEND,
        REACT,
        CLOSE,
        DELETE,
        LIST,
        VIEWON,
        VIEWOFF,
        GETHUBID,
        GETDBID
    }

    private final Router router;
    private final ServerTable servers;
    private final Security security;
    private final SystemSession session;
    /** Those that are not blank or zero, without their prefix. */
    private final Map<String, String> given = new HashMap<>();

    private Rvcall(Router router, ServerTable servers, Security security, SystemSession session) {
        this.router = router;
        this.servers = servers;
        this.security = security;
        this.session = session;
    }

    public static Subprogram subprogram(Router router, ServerTable servers, Security security) {
        return new Subprogram() {
            @Override
            public void call(SystemSession session, byte[] area) {
                RvcallArea.call(area, parameters -> call(session, parameters));
            }

            @Override
            public List<String> call(SystemSession session, Map<String, String> parameters) {
                return new Rvcall(router, servers, security, session)
                        .call(parameters)
                        .lines();
            }
        };
    }

    /** Returns the outcome, with the results or the cause as its further lines. */
    private Notice call(Map<String, String> parameters) {
        try {
            parameters.forEach(this::take);
            Action action = Stream.of(Action.values())
                    .filter(known -> known.name().equals(text("FUNCTION")))
                    .findFirst()
                    .orElseThrow(() -> new NoticeException(RVCALL04.with()));
            return RVCALL00.with().details(action == Action.GETHUBID ? hubs() : carryOut(action));
        } catch (Refusal e) {
            return e.outcome();
        } catch (NoticeException e) {
            return e.notice().id().startsWith("RVCALL")
                    ? e.notice()
                    : unreachable(e.notice().text()).outcome();
        }
    }

    private void take(String parameter, String value) {
        String name = parameter.toUpperCase(Locale.ROOT).replaceFirst("^" + PREFIX, "");
        if (!KNOWN.contains(name)) {
            throw new Refusal("there is no parameter " + parameter + "; the nearest is " + PREFIX
                    + Abbreviations.nearest(name, KNOWN));
        } else if (!value.strip().matches("0*")) {
            given.put(name, CommandText.upperCased(value.strip()));
        }
    }

    private String text(String name) {
        return given.getOrDefault(name, "");
    }

    private String required(String name, Message complaint) {
        if (!given.containsKey(name)) {
            throw new NoticeException(complaint.with(PREFIX + name + " must be specified"));
        }
        return text(name);
    }

    private int id(String name) {
        String text = required(name, RVCALL05);
        if (!text.matches("[0-9]{1,9}") || Integer.parseInt(text) > Router.MAX_ID) {
            throw new NoticeException(RVCALL05.with(PREFIX
                    + name
                    + (text.matches("[0-9]+") ? " must not be greater than 65535" : " must be a number")));
        }
        return Integer.parseInt(text);
    }

    private static Refusal unreachable(String reason) {
        return new Refusal(RVCALL98.with(ResponseCode.NOT_ACTIVE.code()), reason);
    }

    private List<String> hubs() {
        if (!text("SVC").matches("2[0-4][0-9]|25[0-5]")) {
            throw new NoticeException(RVCALL25.with());
        } else if (!router.hasTargetOn(Integer.parseInt(text("SVC")))) {
            throw new NoticeException(RVCALL27.with(
                    router.display().rows().isEmpty() ? "No Adabas SVCs found" : "No Active targets for an SVC"));
        }
        List<String> hubs = servers.up(Review.class).stream()
                .map(ReviewTarget::of)
                .filter(ReviewTarget::hub)
                .map(hub -> Integer.toString(hub.id()))
                .toList();
        if (hubs.isEmpty()) {
            throw new NoticeException(RVCALL24.with());
        }
        return hubs;
    }

    private List<String> carryOut(Action action) {
        int target = id("REVIEW-TARGET");
        boolean starts = action == Action.START || action == Action.EZSTART;
        int database = !text("ALL").equals("ALL") && (starts || given.containsKey("DBID")) ? id("DBID") : 0;
        String name = action == Action.LIST || action == Action.GETDBID
                ? ""
                : required("REPORT-NAME", RVCALL06).toUpperCase(Locale.ROOT);
        List<String> cards = action == Action.START ? cards() : List.of();
        ServerHandle<Review> server =
                Review.find(servers, target).orElseThrow(() -> unreachable("no Review server has target " + target));
        try {
            server.admit(security, session.user());
        } catch (NoticeException e) {
            throw new Refusal(
                    RVCALL99.with(ResponseCode.SECURITY_VIOLATION.code()),
                    e.notice().text());
        }
        return session.await(server.ask(review -> onServer(review, action, name, database, cards, server.log())));
    }

    private List<String> cards() {
        required("ACCOUNT-FIELDS", RVCALL07);
        if (text("HISTORY").equals("Y")) {
            required("HISTORY-DBID", RVCALL09);
            required("HISTORY-FNR", RVCALL10);
            required("HISTORY-SVC", RVCALL11);
        }
        List<String> cards = new ArrayList<>(List.of("REPORT"));
        for (String name : KNOWN.stream().filter(given::containsKey).toList()) {
            if (OPTIONS.containsKey(name)) {
                cards.add("OPTIONS " + OPTIONS.get(name) + "=" + new Value.Quoted(text(name)));
            } else if (CARDS.containsKey(name)) {
                // A blank would end the card, and a semicolon stands for OR.
                for (String operands : NamedStatement.split(text(name), ';')) {
                    cards.add(CARDS.get(name) + " "
                            + NamedStatement.split(operands, ' ').stream()
                                    .filter(word -> !word.isEmpty())
                                    .collect(joining(",")));
                }
            }
        }
        return cards;
    }

    private List<String> onServer(
            Review review, Action action, String name, int database, List<String> cards, JobLog log) {
        switch (action) {
            case START ->
                review.start(
                        review.definitions()
                                .parseOne(name, cards, warning -> log.wto(RCL0005.with(warning)))
                                .with(ReviewOptions.DBID, Integer.toString(database)),
                        log);
            case EZSTART -> {
                if (!name.equals(Definitions.BUFFER_POOL)) {
                    review.start(
                            review.definitions().get(name).with(ReviewOptions.DBID, Integer.toString(database)), log);
                } else if (database == 0) {
                    throw new NoticeException(RVCALL35.with());
                } else {
                    review.feed.clients(database);
                }
            }
            case SUSPEND -> review.suspend(name, log);
            case REACT -> review.reactivate(name, log);
            case CLOSE -> review.close(name, log);
            case DELETE -> review.delete(name, log);
            case VIEWON, VIEWOFF -> review.named(name).viewable(action == Action.VIEWON);
            case GETDBID -> {
                int repository = review.settings().history().database();
                if (!router.isActive(repository)) {
                    throw new NoticeException(RVCALL23.with());
                }
                return List.of(Integer.toString(repository));
            }
            default -> {
                return list(review, database);
            }
        }
        return List.of();
    }

    private static List<String> list(Review review, int database) {
        List<String> lines = review.reports().stream()
                .filter(report -> database == 0
                        || List.of(0, database).contains(report.options().number(ReviewOptions.DBID)))
                .map(report -> String.format(
                        Locale.ROOT,
                        "%-32s %05d %s",
                        report.name(),
                        report.options().number(ReviewOptions.DBID),
                        report.state()))
                .toList();
        if (lines.isEmpty()) {
            throw new NoticeException(RVCALL22.with());
        }
        return lines;
    }
}
