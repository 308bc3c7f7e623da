package rollcall.products.calls;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.operator.access.FileId;
import rollcall.operator.cards.Deck;
import rollcall.products.report.Accumulation;
import rollcall.products.report.Definition;
import rollcall.products.report.ReportDeck;
import rollcall.products.report.ReportOptions;
import rollcall.products.report.Summary;
import rollcall.storage.files.Encoder;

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
    @CsvSource({"E1, UPDATE", "N2, UPDATE", "ET, SIMPLE", "L4, SIMPLE", "S4, COMPLEX", "AU, SIMPLE", "S6, SIMPLE"})
    void theTypeGoesByWhatACommandDoesAndNotByItsFirstLetter(String code, CommandType type) {
        assertThat(CommandType.of(logged(code).command())).isEqualTo(type);
    }

    @Test
    void aSummaryKeepsItsFilesAndAnOlderOneWithValuesHasUnknownOnes() {
        for (String field : List.of("RBSEG01", "CMD")) {
            Definition<LoggedCommand> report = new ReportDeck<>(
                            CallFields.of(ZoneOffset.UTC), ReportOptions.of(), any -> {})
                    .read(Deck.of("cards", "REPORT\nDISPLAY " + field))
                    .get(0);
            Encoder body = new Encoder();
            new Accumulation<>(report, any -> {})
                    .current()
                    .withValuesOf(Set.of(new FileId(1, 11)))
                    .write(body);
            byte[] stored = body.toBytes();
            assertThat(Summary.read(ByteBuffer.wrap(stored)).files()).containsExactly(new FileId(1, 11));
            assertThat(Summary.read(ByteBuffer.wrap(stored, 0, stored.length - 3 * Integer.BYTES))
                            .files())
                    .isEqualTo(field.equals("CMD") ? Set.of() : Set.of(FileId.UNKNOWN));
        }
    }
}
