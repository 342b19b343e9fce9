package org.evometry.format.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The oracles are the JDK's correctly rounded parser and exact decimal arithmetic. */
class DecimalsTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "-0.0, 0",
        "12, 12",
        "-0.5, -0.5",
        "0.0001, 0.0001",
        "0.00001234, 1.234e-5",
        "1.2e9, 1200000000",
        "1e15, 1e15",
        "123456789012345.6, 123456789012345.6",
        "2e23, 2e23",
        "1e23, 1e23",
        "4.9e-324, 5e-324",
        "1.7976931348623157e308, 1.7976931348623157e308",
        "-Infinity, -Infinity"
    })
    void layout(double value, String expected) {
        assertThat(Decimals.format(value)).isEqualTo(expected);
    }

    @Test
    void writesTheNearestOfTheShortestDecimalsThatReadBack() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 6000; i++) {
            checkShortest(Double.longBitsToDouble(random.nextLong(1, 0x7FF0000000000000L)));
            checkShortest(random.nextDouble() * Math.pow(10, random.nextInt(-8, 20)));
            checkShortest(Double.parseDouble(random.nextInt(1, 100_000) + "e" + random.nextInt(-30, 30)));
        }
        for (int exponent = -1073; exponent <= 1023; exponent++) {
            checkShortest(Math.scalb(1.0, exponent));
            checkShortest(Math.nextDown(Math.scalb(1.0, exponent)));
        }
    }

    @Test
    void readsAsTheJdkDoes() {
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < 30_000; i++) {
            String digits = Long.toString(random.nextLong(Long.MAX_VALUE) >> random.nextInt(63));
            int point = random.nextInt(digits.length() + 1);
            String text = digits.substring(0, point) + "." + digits.substring(point) + "e" + random.nextInt(-345, 289);
            assertEquals(Double.parseDouble(text), parse(text), text);
            // Whole numbers just above 2^53 include exact ties.
            String tie = Long.toString(random.nextLong(1L << 53, 1L << 57));
            assertEquals(Double.parseDouble(tie), parse(tie), tie);
        }
        assertEquals(0.1, parse("0.1000000000000000055511151231257827021181583404541015625"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "e5", "1e", "1e+", "1.2.3", "1,2", "0x10", "1d", "1f", "NaN", "1e999", "--1"})
    void refusesOtherText(String text) {
        assertThat(parse(text)).isNaN();
    }

    @Test
    void writesWholeNumbers() {
        List<Long> values = new ArrayList<>(List.of(Long.MAX_VALUE, Long.MIN_VALUE));
        for (int i = 0; i < 63; i++) {
            long ten = BigDecimal.TEN.pow(i % 19).longValueExact();
            values.addAll(List.of(ten, ten - 1, -ten, 1 - ten, 1L << i, (1L << i) - 1));
        }
        for (long value : values) {
            byte[] text = new byte[Decimals.LONGEST];
            int end = Decimals.write(value, text, 0);
            assertThat(new String(text, 0, end, StandardCharsets.US_ASCII)).isEqualTo(Long.toString(value));
        }
    }

    private static void checkShortest(double value) {
        String text = Decimals.format(value);
        assertEquals(value, Double.parseDouble(text), text);
        assertEquals(value, parse(text), text);
        BigDecimal exact = new BigDecimal(value);
        BigDecimal written = new BigDecimal(text).stripTrailingZeros();
        BigDecimal nearest = exact.round(new MathContext(written.precision(), RoundingMode.HALF_EVEN));
        if (Double.parseDouble(nearest.toString()) == value) {
            assertEquals(0, nearest.compareTo(written), text);
        }
        for (RoundingMode mode : new RoundingMode[] {RoundingMode.FLOOR, RoundingMode.CEILING}) {
            if (written.precision() > 1) {
                BigDecimal shorter = exact.round(new MathContext(written.precision() - 1, mode));
                assertEquals(false, Double.parseDouble(shorter.toString()) == value, text);
            }
        }
    }

    private static double parse(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.US_ASCII);
        return Decimals.parse(bytes, 0, bytes.length, '.');
    }
}
