package org.evometry.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.evometry.table.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        1.5 | 1.5
        1,5 | 1.5
        1.234 | 1.234
        0,123 | 0.123
        1234,567 | 1234.567
        1,234.5 | 1234.5
        1.234,5 | 1234.5
        1,234,567 | 1234567
        1.234.567 | 1234567
        12,34,567 | 1234567
        1 234 567,5 | 1234567.5
        1\u202F234 | 1234
        1'234.5 | 1234.5
        1.2E+09 | 1.2e9
        1,234E+09 | 1.234e9
        1.2 x 10^9 | 1.2e9
        1.2×10⁻⁹ | 1.2e-9
        3*10**8 | 3e8
        2 x 10^(-3) | 2e-3
        10^8 | 1e8
        −2.5e−3 | -2.5e-3
        \u00A07\u00A0 | 7
        +.5 | 0.5
        １２．５ | 12.5
        -Inf | -Infinity
        """)
    void readsUsualNotations(String text, double expected) {
        assertThat(Numbers.parse(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "NA", "NaN", "n/a", "#N/A", "-", "—", ".", "NULL"})
    void missingValuesAreNaN(String text) {
        assertThat(Numbers.parse(text)).isNaN();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.2 x 109",
                "1 2",
                "1,23,4",
                "01.02.2024",
                "1.234.5",
                "5%",
                "<5",
                "ND",
                "1e999",
                "2^3",
                "1-2",
                "5²"
            })
    void refusesTheRest(String text) {
        assertThatThrownBy(() -> Numbers.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageEndingWith("is not a number");
    }

    @Test
    void refusesACommaThatCouldBeEither() {
        assertThatThrownBy(() -> Numbers.parse("1,234")).hasMessageContaining("could be 1234 or 1.234");
    }
}
