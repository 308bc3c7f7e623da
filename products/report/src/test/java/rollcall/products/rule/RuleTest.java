package rollcall.products.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.nucleus.exchange.TextValues;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.FileRecord;

class RuleTest {
    private static final Values<List<Integer>, Integer> FIELD = new Values.Many<>(values -> values);

    private static <S> Operand<S, Integer> constants(List<Integer> values) {
        return new Operand.Ordered<>(new Values.Constants<>(values), Integer::compare);
    }

    private static Rule<List<Integer>> has(int value) {
        return new Comparison<>(FIELD, Operator.EQ, constants(List.of(value)), NotEqual.NO_VALUE_EQUALS);
    }

    @ParameterizedTest
    @CsvSource({
        "SOME_VALUE_DIFFERS,          false, true, true,  false",
        "NO_VALUE_EQUALS,             false, true, false, true",
        "PRESENT_AND_NO_VALUE_EQUALS, false, true, false, false"
    })
    void theMeaningsOfNotEqualDifferOnSeveralValuesAndOnNone(
            NotEqual meaning, boolean equal, boolean other, boolean both, boolean none) {
        for (Operand<List<Integer>, Integer> one : List.<Operand<List<Integer>, Integer>>of(
                constants(List.of(1)), new Operand.OneOf<>(Set.of(1), List.of()))) {
            Rule<List<Integer>> rule = new Comparison<>(FIELD, Operator.NE, one, meaning);

            assertThat(Stream.<List<Integer>>of(List.of(1), List.of(2), List.of(1, 2), List.of())
                            .map(rule::test))
                    .containsExactly(equal, other, both, none);
        }
    }

    @Property(seed = "1", tries = 1000)
    void aComparisonLooksAtEveryPairOfValues(
            @ForAll @Size(max = 3) List<@IntRange(max = 3) Integer> left,
            @ForAll Operator operator,
            @ForAll @Size(max = 3) List<@IntRange(max = 3) Integer> right,
            @ForAll NotEqual meaning) {
        List<Integer> differences =
                left.stream().flatMap(a -> right.stream().map(b -> a - b)).toList();
        boolean expected = switch (operator) {
            case EQ -> differences.contains(0);
            case LT -> differences.stream().anyMatch(difference -> difference < 0);
            case LE -> differences.stream().anyMatch(difference -> difference <= 0);
            case GT -> differences.stream().anyMatch(difference -> difference > 0);
            case GE -> differences.stream().anyMatch(difference -> difference >= 0);
            case NE ->
                switch (meaning) {
                    case SOME_VALUE_DIFFERS -> differences.stream().anyMatch(difference -> difference != 0);
                    case NO_VALUE_EQUALS -> !differences.contains(0);
                    case PRESENT_AND_NO_VALUE_EQUALS -> !differences.isEmpty() && !differences.contains(0);
                };
        };

        assertThat(new Comparison<>(FIELD, operator, constants(right), meaning).test(left))
                .isEqualTo(expected);
        if (left.size() == 1) {
            Values<List<Integer>, Integer> only = new Values.One<>(values -> values.get(0));
            assertThat(new Comparison<>(only, operator, constants(right), meaning).test(left))
                    .isEqualTo(expected);
        }
    }

    @Property(seed = "2", tries = 300)
    void partsAreJoinedByAndOrAndNot(
            @ForAll @Size(max = 4) List<@IntRange(max = 3) Integer> values,
            @ForAll @Size(max = 3) List<@IntRange(max = 3) Integer> wanted) {
        List<Rule<List<Integer>>> parts = wanted.stream().map(RuleTest::has).toList();

        assertThat(Rule.allOf(parts).test(values)).isEqualTo(values.containsAll(wanted));
        assertThat(new Rule.Not<>(Rule.anyOf(parts)).test(values)).isEqualTo(Collections.disjoint(values, wanted));
    }

    @Test
    void aSetHasNoOrder() {
        assertThatThrownBy(() -> new Comparison<>(
                        FIELD, Operator.LT, new Operand.OneOf<>(Set.of(1), List.of()), NotEqual.NO_VALUE_EQUALS))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "name,    ANN,        ANNE",
        "BALANCE, -10.25,     9.5",
        "RATIO,   -2.5,       -0.5",
        "DUE,     2029-12-31, 2030-01-01"
    })
    void fieldsOfARecordAreOrderedByWhatTheyStandFor(String label, String low, String high) {
        Fdt fdt = FdtParser.parse(
                "1,NM,8,A ; NAME\n1,BL,4,P,DEC=2 ; BALANCE\n1,RA,8,G ; RATIO\n1,DU,4,P,DT=E(NATDATE) ; DUE");
        FieldDefinition field = fdt.labelled(label).orElseThrow();
        TextValues texts = TextValues.strict(false);
        FileRecord record = new FileRecord(fdt);
        record.set(field, 0, 0, texts.of(field, low));

        assertThat(Stream.of(Operator.values())
                        .filter(operator -> RecordComparisons.of(
                                        field, operator, List.of(texts.of(field, high)), NotEqual.NO_VALUE_EQUALS)
                                .test(record)))
                .containsExactly(Operator.NE, Operator.LT, Operator.LE);
    }
}
