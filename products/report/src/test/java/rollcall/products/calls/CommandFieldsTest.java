package rollcall.products.calls;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;

class CommandFieldsTest {
    private static LoggedCommand logged(String code) {
        return new LoggedCommand(LoggedCommand.Kind.COMMAND).put(Slot.CMD, code);
    }

    @ParameterizedTest
    @CsvSource({"L3, A, AF", "L3, ' ', AE", "L6, ' ', AE", "L9, ' ', AF", "S1, ' ', AF", "S9, ' ', ''", "L1, I, ''"})
    void aSearchBufferThatTheCommandIgnoresNamesNoField(String code, char option2, String field) {
        LoggedCommand command = logged(code).put(Slot.COP2, option2).put(Slot.ADDIT1, "AE");
        command.add(new LoggedCommand.Part(AdabasBuffer.SEARCH, "AF,1.".getBytes(US_ASCII)));
        assertThat(BufferNames.ofSearch(command)).containsExactly(field);
    }

    @ParameterizedTest
    @CsvSource({"E1, UPDATE", "N2, UPDATE", "ET, SIMPLE", "L4, SIMPLE", "S4, COMPLEX", "AU, SIMPLE", "S5, SIMPLE"})
    void theTypeGoesByWhatACommandDoesAndNotByItsFirstLetter(String code, CommandType type) {
        assertThat(CommandType.of(logged(code).command())).isEqualTo(type);
    }
}
