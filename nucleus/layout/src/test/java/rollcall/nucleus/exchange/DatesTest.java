package rollcall.nucleus.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import rollcall.operator.cards.BadValueException;

class DatesTest {
    @Property(tries = 1000, seed = "1")
    void aDateIsReadRightlyOrNotAtAll(@ForAll @IntRange(max = 40_000) int day, @ForAll @IntRange(max = 4) int form) {
        LocalDate date = LocalDate.ofEpochDay(day);
        String text = date.format(DateTimeFormatter.ofPattern(
                List.of("d.M.yyyy", "yyyy/M/d", "dd/MM/yyyy", "M/d/yyyy", "dd-MM-yyyy")
                        .get(form),
                Locale.ROOT));
        if (form >= 2 && date.getDayOfMonth() <= 12 && date.getDayOfMonth() != date.getMonthValue()) {
            assertThatThrownBy(() -> Dates.inIsoForm(text)).isInstanceOf(BadValueException.class);
        } else {
            assertThat(Dates.inIsoForm(text)).isEqualTo(date.toString());
        }
    }
}
