package rollcall.smarts.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.StoredValues;

/** Makes up employees and their vehicles, the same ones every time. */
final class PersonnelData {
    static final int EMPLOYEES = 1100;

    private static final List<String> FIRST_NAMES =
            words("ADA ALEX AMIR ANNA BEN CARLA CHEN DANA EMIL EVA FARAH FELIX GRETA HANA IVAN JON"
                    + " KIM LARS LENA LUIS MAYA NINA NOOR OMAR PAUL RITA SAM SOFIA TOM VERA YUKI ZOE");
    private static final List<String> NAMES =
            words("ADAMS BAKER BERG BLANC CASTRO COSTA DAHL DUBOIS EVANS FISCHER GARCIA GRAY HALL HANSEN"
                    + " ITO JONES KHAN KELLY LANG LOPEZ MARTIN MEYER MOREAU NOVAK OLSEN PATEL QUINN REYES ROSSI SATO SILVA SMITH"
                    + " STONE TURNER VOGEL WALSH WEBER WONG YOUNG ZIMMER");
    private static final List<String> STREETS = words("ASH BIRCH CEDAR ELM HAZEL LARCH MAPLE OAK ROWAN WILLOW");
    private static final List<String> DEPARTMENTS = words("ADMA COMP FINA MARK PROD SALE TECH");
    private static final List<String> TITLES =
            words("ACCOUNTANT ANALYST CLERK ENGINEER MANAGER OPERATOR PROGRAMMER SALESPERSON");
    private static final List<String> MAKES = words("ALDER BOREAL CORVUS DELTA ELAND");
    private static final List<String> MODELS = words("CITY ESTATE SALOON SPORT VAN");
    private static final List<String> COLOURS = words("BLACK BLUE GREEN GREY RED WHITE");
    private static final List<Place> PLACES = List.of(
            new Place("DERBY", "UK", "GBP", "ENG"), new Place("LEEDS", "UK", "GBP", "ENG"),
            new Place("DARMSTADT", "D", "EUR", "GER"), new Place("HAMBURG", "D", "EUR", "GER"),
            new Place("LYON", "F", "EUR", "FRE"), new Place("MADRID", "E", "EUR", "SPA"),
            new Place("BOSTON", "USA", "USD", "ENG"), new Place("DENVER", "USA", "USD", "ENG"));

    private record Place(String city, String country, String currency, String language) {}

    private final Random random = new Random(11);
    private final Fdt fdt;
    private FileRecord record;

    PersonnelData(Fdt fdt) {
        this.fdt = fdt;
        record = new FileRecord(fdt);
    }

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }

    /** The personnel id of the employee with this number, from 0. */
    static String idOf(int employee) {
        return Integer.toString(10_000_001 + employee);
    }

    static String surname(int number) {
        return NAMES.get(number % NAMES.size());
    }

    FileRecord employee(int number) {
        record = new FileRecord(fdt);
        Place place = any(PLACES);
        set("AA", idOf(number));
        set("AC", any(FIRST_NAMES));
        set("AE", any(NAMES));
        set("AD", random.nextInt(3) == 0 ? any(FIRST_NAMES) : "");
        set("AF", any(words("S M D W")));
        set("AG", any(words("F M")));
        // A Natural date: days since the year 0.
        set("AH", 715_000 + random.nextInt(16_000));
        set("AI", (1 + random.nextInt(120)) + " " + any(STREETS) + " ROAD", place.city());
        set("AJ", place.city());
        set("AK", 10_000 + random.nextInt(89_999));
        set("AL", place.country());
        set("AN", "0555");
        set("AM", "01%02d".formatted(random.nextInt(100)));
        set("AO", any(DEPARTMENTS) + "%02d".formatted(1 + random.nextInt(12)));
        set("AP", any(TITLES));
        addIncome(place);
        addLeave();
        set("AZ", Stream.of(place.language(), any(PLACES).language()).distinct().toArray());
        return record;
    }

    /** The present salary comes first, earlier ones behind it. */
    private void addIncome(Place place) {
        int salary = 30_000 + 500 * random.nextInt(100);
        int years = 1 + random.nextInt(4);
        for (int year = 0; year < years; year++) {
            setIn(year, "AR", place.currency());
            setIn(year, "AS", salary - 1500 * year);
            setIn(
                    year,
                    "AT",
                    random.ints(random.nextInt(3), 1, 30)
                            .mapToObj(bonus -> 100 * bonus)
                            .toArray());
        }
    }

    private void addLeave() {
        set("AU", 20 + random.nextInt(11));
        set("AV", random.nextInt(20));
        int trips = random.nextInt(3);
        for (int trip = 0; trip < trips; trip++) {
            int start = 20_260_000 + 100 * (1 + 4 * trip + random.nextInt(4)) + 1 + random.nextInt(14);
            setIn(trip, "AX", start);
            setIn(trip, "AY", start + 1 + random.nextInt(13));
        }
    }

    FileRecord vehicle(int number) {
        record = new FileRecord(fdt);
        int year = 2012 + random.nextInt(14);
        set("AA", "RC-" + (1000 + number));
        set("AB", 100_000 + random.nextInt(899_999));
        set("AC", idOf(random.nextInt(EMPLOYEES)));
        set("AD", any(MAKES));
        set("AE", any(MODELS));
        set("AF", any(COLOURS));
        set("AG", year);
        set("AH", any(words("C P")));
        set("AI", any(words("L P")));
        set("AJ", 10_000 * year + 100 * (1 + random.nextInt(12)) + 1 + random.nextInt(28));
        set("AL", any(PLACES).currency());
        set("AM", random.ints(random.nextInt(4), 50, 900).boxed().toArray());
        return record;
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private void set(String name, Object... values) {
        setIn(0, name, values);
    }

    private void setIn(int occurrence, String name, Object... values) {
        FieldDefinition field = fdt.named(name).orElseThrow();
        for (int index = 0; index < values.length; index++) {
            String text = values[index].toString();
            record.set(
                    field,
                    occurrence,
                    index,
                    field.format() == Format.A ? text.getBytes(UTF_8) : StoredValues.ofNumber(new BigInteger(text)));
        }
    }
}
