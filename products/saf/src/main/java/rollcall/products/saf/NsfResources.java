package rollcall.products.saf;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.IntStream;
import rollcall.operator.access.Identity;
import rollcall.products.racf.Entry;
import rollcall.products.racf.Repository;
import rollcall.products.racf.User;
import rollcall.storage.files.Encoder;
import rollcall.svc.security.Level;

/** NSFNAPC, NSFNRES and NSFNREX: checks of any resource, and the fields of profiles. */
final class NsfResources {
    private static final ParameterArea.Field FUNCTION = ParameterArea.Field.first(1);
    private static final ParameterArea.Field ATTRIBUTE = FUNCTION.next(1);
    private static final ParameterArea.Field RETURN_CODE = ATTRIBUTE.next(2);
    private static final ParameterArea.Field CLASS = RETURN_CODE.next(8);
    private static final ParameterArea.Field GROUP = CLASS.next(8);
    private static final ParameterArea.Field PROFILE = GROUP.next(32);
    private static final ParameterArea.Field FIELD_NAMES = PROFILE.next(32);
    private static final ParameterArea.Field ERROR = FIELD_NAMES.next(8);
    private static final ParameterArea.Field RESERVED = ERROR.next(4);

    private static final int RETRIEVE = 6;
    private static final int RETRIEVE_NEXT = 7;
    private static final int CHECK = 8;
    private static final int NOT_FOUND = 4;
    private static final Map<Level, Integer> ATTRIBUTES =
            Map.of(Level.READ, 0x02, Level.UPDATE, 0x04, Level.CONTROL, 0x08, Level.ALTER, 0x80);

    private final Kernel kernel;
    private final Natural natural;
    private final Identity user;

    NsfResources(Kernel kernel, Natural natural, Identity user) {
        this.kernel = kernel;
        this.natural = natural;
        this.user = user;
    }

    void call(String subprogram, byte[] bytes) {
        boolean onlyChecks = subprogram.equals("NSFNAPC");
        ParameterArea.Field data = RESERVED.next(subprogram.equals("NSFNREX") ? 1024 : 256);
        ParameterArea area = new ParameterArea(bytes, onlyChecks ? ERROR : data, subprogram);
        area.put(ERROR, new byte[0]);
        area.put(
                RETURN_CODE,
                switch (onlyChecks ? CHECK : area.number(FUNCTION)) {
                    case CHECK -> check(area);
                    case RETRIEVE, RETRIEVE_NEXT ->
                        kernel.repository()
                                .map(repository -> retrieve(repository, area, data))
                                .orElseGet(() -> fail(area, ReturnCode.Cause.SERVER_DOWN));
                    default -> NsfCalls.ERROR;
                });
    }

    private static int fail(ParameterArea area, ReturnCode.Cause cause) {
        area.put(
                ERROR, new ReturnCode(8, Rule.Kind.RESOURCE, cause == ReturnCode.Cause.NONE ? 8 : 0, 0, cause).bytes());
        return NsfCalls.ERROR;
    }

    private int check(ParameterArea area) {
        int asked = area.number(ATTRIBUTE);
        Optional<Level> wanted = asked == 0
                ? Optional.of(Level.READ)
                : ATTRIBUTES.entrySet().stream()
                        .filter(level -> level.getValue() == asked)
                        .map(Map.Entry::getKey)
                        .findFirst();
        if (wanted.isEmpty()) {
            return NsfCalls.ERROR;
        }
        Rule rule = Rule.once(
                Rule.Kind.RESOURCE, area.upper(CLASS), natural.options.isOn(NsfOption.UNDEFRES), natural.libraries.log);
        Verdict verdict = kernel.check(
                user, rule, natural.named(area.upper(PROFILE), NsfOption.RESENV), wanted.get(), Rule.Mode.FAIL);
        area.put(ERROR, verdict.code().bytes());
        if (asked == 0) {
            area.put(ATTRIBUTE, ATTRIBUTES.getOrDefault(verdict.granted(), 0));
        }
        return verdict.allowed() ? 0 : NsfCalls.ERROR;
    }

    /** Each field comes behind its length, which has four bytes. A user may read their own, and an auditor all. */
    private int retrieve(Repository repository, ParameterArea area, ParameterArea.Field data) {
        NavigableMap<String, ? extends Entry> entries = repository.entries(area.upper(CLASS));
        boolean next = area.number(FUNCTION) == RETRIEVE_NEXT;
        boolean own =
                !next && area.upper(CLASS).equals("USER") && area.upper(PROFILE).equals(user.user());
        if (repository
                .user(user.user())
                .filter(asking -> !repository.hasEnded(user)
                        && !asking.has(User.REVOKED)
                        && (own || asking.has("SPECIAL") || asking.has("AUDITOR")))
                .isEmpty()) {
            return fail(area, ReturnCode.Cause.NONE);
        }
        // A name that the area could not hold would be given again and again.
        Optional<? extends Entry> found = next
                ? entries.tailMap(area.upper(PROFILE), false).values().stream()
                        .filter(entry -> entry.name().length() <= PROFILE.length()
                                && entry.name().matches("[^a-z]*"))
                        .findFirst()
                : Optional.ofNullable(entries.get(area.upper(PROFILE)));
        if (found.isEmpty()) {
            return NOT_FOUND;
        }
        Encoder values = new Encoder();
        IntStream.range(0, 4)
                .mapToObj(i -> area.upper(new ParameterArea.Field(FIELD_NAMES.offset() + 8 * i, 8)))
                .takeWhile(name -> !name.isEmpty())
                .forEach(name -> values.putText(found.get().shown(name)));
        area.put(PROFILE, found.get().name());
        area.put(GROUP, found.get().field(User.DEFAULT_GROUP));
        area.put(data, values.toBytes());
        return values.toBytes().length > data.length() ? NsfCalls.ERROR : 0;
    }
}
