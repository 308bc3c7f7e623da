package rollcall.products.saf;

import static java.util.stream.Collectors.joining;
import static rollcall.products.saf.SafMessages.RCL0506;

import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import rollcall.operator.access.Identity;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.NoticeException;
import rollcall.products.racf.RacfDeck;
import rollcall.products.racf.User;
import rollcall.products.racf.Verification;
import rollcall.svc.security.Credentials;

/** The subprograms of Natural SAF Security, for one run of a program. */
final class NsfCalls {
    static final int ERROR = 8;
    private static final int SEVERE = 16;

    /** The area NSFAPAS. */
    private static final class Pas {
        static final ParameterArea.Field FUNCTION = ParameterArea.Field.first(1);
        static final ParameterArea.Field RETURN_CODE = FUNCTION.next(2);
        static final ParameterArea.Field OLD = RETURN_CODE.next(8);
        static final ParameterArea.Field NEW = OLD.next(8);
        static final ParameterArea.Field CODE = NEW.next(8).next(8);
        static final ParameterArea.Field USER = CODE.next(8);
        static final ParameterArea.Field MESSAGE = USER.next(40);
        static final int VERIFY_USER = 1;
        static final int VERIFY_PASSWORD = 2;
        static final int CHANGE_PASSWORD = 5;
    }

    /** The area NSFAINF. */
    private static final class Inf {
        static final ParameterArea.Field FUNCTION = ParameterArea.Field.first(2);
        static final ParameterArea.Field RETURN_CODE = FUNCTION.next(2);
        static final ParameterArea.Field SUBRESPONSE = RETURN_CODE.next(4);
        static final ParameterArea.Field TEXT = SUBRESPONSE.next(72);
        static final ParameterArea.Field COUNT = TEXT.next(4);
        static final ParameterArea.Field ENVIRONMENT = COUNT.next(1);
        static final ParameterArea.Field GROUP = ENVIRONMENT.next(8);
        static final ParameterArea.Field NAME = GROUP.next(32);
        static final ParameterArea.Field RECORD_LENGTH = NAME.next(1);
        static final ParameterArea.Field RECORD = RECORD_LENGTH.next(255);
    }

    /** The area NSFAADM. */
    private static final class Adm {
        static final ParameterArea.Field FUNCTION = ParameterArea.Field.first(1);
        static final ParameterArea.Field RETURN_CODE = FUNCTION.next(2);
        static final ParameterArea.Field USER = RETURN_CODE.next(8);
        static final ParameterArea.Field GROUP = USER.next(8);
        static final ParameterArea.Field NAME = GROUP.next(20);
        static final ParameterArea.Field PASSWORD = NAME.next(8);
        static final ParameterArea.Field MESSAGE = PASSWORD.next(72);
    }

    private final Kernel kernel;
    private final Natural natural;
    private final Identity identity;
    private final String user;
    private final Clock clock;
    private final MessageSink log;
    private String group;
    private String name;
    private int invocations;

    NsfCalls(Kernel kernel, Natural natural, Identity identity, Clock clock) {
        this.identity = identity;
        this.kernel = kernel;
        this.natural = natural;
        user = identity.user();
        this.clock = clock;
        log = natural.libraries.log;
        Optional<User> known = kernel.repository().flatMap(repository -> repository.user(user));
        group = known.filter(any -> natural.options.isOn(NsfOption.GROUP))
                .map(found -> found.field(User.DEFAULT_GROUP))
                .orElse("");
        name = known.filter(any -> natural.options.isOn(NsfOption.USERNAME))
                .map(found -> found.field(User.NAME))
                .orElse("");
    }

    void call(String subprogram, byte[] area) {
        invocations++;
        switch (subprogram) {
            case "NSFNPAS", "NSFNPASZ", "NSFNPAX" -> authenticate(subprogram, area);
            case "NSFNAPC", "NSFNRES", "NSFNREX" -> new NsfResources(kernel, natural, identity).call(subprogram, area);
            case "NSFNINF" -> inform(new ParameterArea(area, Inf.RECORD, subprogram));
            case "NSFADM" -> administer(new ParameterArea(area, Adm.MESSAGE, subprogram));
            default -> throw new BadValueException("Natural SAF Security has no subprogram " + subprogram);
        }
    }

    private void authenticate(String subprogram, byte[] bytes) {
        boolean hasMessage = !subprogram.equals("NSFNPAS");
        ParameterArea area = new ParameterArea(bytes, hasMessage ? Pas.MESSAGE : Pas.CODE, subprogram);
        int function = area.number(Pas.FUNCTION);
        String id = subprogram.equals("NSFNPASZ") ? area.upper(Pas.USER) : user;
        String old = area.takeSecret(Pas.OLD);
        String wanted = area.takeSecret(Pas.NEW);
        boolean possible = function == Pas.VERIFY_USER
                || function == Pas.VERIFY_PASSWORD
                || (function == Pas.CHANGE_PASSWORD && !wanted.isEmpty());
        ReturnCode code =
                ReturnCode.failed(Rule.Kind.LOGON, possible ? ReturnCode.Cause.SERVER_DOWN : ReturnCode.Cause.NONE);
        if (function == Pas.VERIFY_USER) {
            code = kernel.repository()
                    .map(repository -> Verification.standingOf(repository, id).code)
                    .map(racf -> new ReturnCode(racf == 0 ? 0 : 8, Rule.Kind.LOGON, racf, 0, ReturnCode.Cause.NONE))
                    .orElse(code);
        } else if (possible) {
            code = kernel.logOn(
                            new Credentials(id, old, function == Pas.CHANGE_PASSWORD ? wanted : ""),
                            Optional.of(identity),
                            subprogram,
                            log)
                    .code();
        }
        area.put(Pas.CODE, code.bytes());
        area.put(Pas.RETURN_CODE, !possible || code.cause() != ReturnCode.Cause.NONE ? SEVERE : code.saf());
        if (hasMessage) {
            int racf = code.racf();
            area.put(
                    Pas.MESSAGE,
                    !possible
                            ? "INVALID FUNCTION"
                            : code.cause() != ReturnCode.Cause.NONE
                                    ? code.cause().text.toUpperCase(Locale.ROOT)
                                    : Stream.of(Verification.Result.values())
                                            .filter(result -> result.code == racf)
                                            .map(result -> result.name().replace('_', ' '))
                                            .collect(joining()));
        }
    }

    private void inform(ParameterArea area) {
        Optional<Map.Entry<ReturnCode, String>> denial =
                kernel.withUsers(users -> users.find(user).flatMap(found -> found.lastDenial));
        area.put(Inf.RETURN_CODE, 0);
        switch (area.number(Inf.FUNCTION)) {
            case 1, 2 -> {
                area.put(
                        Inf.SUBRESPONSE,
                        denial.map(last -> last.getKey().bytes()).orElse(new byte[0]));
                area.put(
                        Inf.TEXT,
                        denial.map(last -> area.number(Inf.FUNCTION) == 1
                                        ? "Access to " + last.getValue() + " denied"
                                        : last.getKey() + " : " + user + " : " + last.getValue())
                                .orElse(""));
            }
            case 3 -> area.put(Inf.COUNT, invocations);
            case 4 ->
                area.put(
                        Inf.ENVIRONMENT,
                        natural.environment.map(Natural.Environment::alias).orElse(""));
            case 5 -> {
                area.put(Inf.GROUP, group);
                area.put(Inf.NAME, name);
            }
            case 6 -> {
                group = area.text(Inf.GROUP);
                name = area.text(Inf.NAME);
            }
            case 9 ->
                log.wto(RCL0506.with(
                        user, area.text(new ParameterArea.Field(Inf.RECORD.offset(), area.number(Inf.RECORD_LENGTH)))));
            default -> area.put(Inf.RETURN_CODE, ERROR);
        }
    }

    /** As the RACF command, under the user's own authority. */
    private void administer(ParameterArea area) {
        BiFunction<String, String, String> operand =
                (keyword, value) -> value.isEmpty() ? "" : " " + keyword + "('" + value.replace("'", "''") + "')";
        String password = area.takeSecret(Adm.PASSWORD);
        String id = operand.apply("", area.text(Adm.USER));
        String command = switch (area.number(Adm.FUNCTION)) {
            case 1 ->
                "ADDUSER" + id + operand.apply("DFLTGRP", area.text(Adm.GROUP))
                        + operand.apply("NAME", area.text(Adm.NAME)) + operand.apply("PASSWORD", password);
            case 2 -> "CONNECT" + id + operand.apply("GROUP", area.text(Adm.GROUP));
            case 3 -> "REMOVE" + id + operand.apply("GROUP", area.text(Adm.GROUP));
            case 4 -> "DELUSER" + id;
            default -> "";
        };
        String failure = command.isEmpty() || id.isEmpty()
                ? "the function or the user is missing"
                : kernel.isUp() ? "" : ReturnCode.Cause.SERVER_DOWN.text;
        try {
            if (failure.isEmpty()) {
                new RacfDeck(new Deck("NSFADM", List.of(new Card(Location.of("NSFADM"), command))))
                        .run(kernel.file, Optional.of(identity), clock.instant(), any -> {});
            }
        } catch (IOException | InputException | NoticeException e) {
            failure = String.valueOf(e.getMessage()).replace("NSFADM: ", "");
        }
        area.put(Adm.RETURN_CODE, failure.isEmpty() ? 0 : ERROR);
        area.put(Adm.MESSAGE, failure);
    }
}
