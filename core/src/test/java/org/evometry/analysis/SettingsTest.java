package org.evometry.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.evometry.table.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    private final Settings defaults = Settings.defaults(new MeanAnalysis().declaration());

    @Test
    void settingThatDoesNotApplyIsIgnoredOrRefused() {
        Settings settings = defaults.with("shift", "nonsense");
        settings.validate();
        assertThat(settings.find(MeanAnalysis.SHIFT)).isEmpty();
        assertThatThrownBy(settings::refuseUnused)
                .hasMessage("\"Shift\" (--shift) applies only when the method is shifted-up.");
    }

    @Test
    void requiredSettingIsAskedForWhenItApplies() {
        assertThatThrownBy(defaults.with("method", "Shifted Up")::validate)
                .hasMessage("\"Shift\" (--shift) must be given when the method is shifted-up.");
    }

    @Test
    void mistypedNamesGetAHint() {
        assertThatThrownBy(() -> defaults.with("methd", "plain")).hasMessageContaining("Did you mean \"method\"?");
        assertThatThrownBy(defaults.with("method", "plian")::validate).hasMessageContaining("did you mean plain?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "Infinity", "1e999", "0x10", "1d", "1,5", "0", "-1", "1e-999"})
    void badNumbersNameTheSetting(String text) {
        assertThatThrownBy(() -> MeanAnalysis.SHIFT.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("\"Shift\" (--shift): ");
    }

    @Test
    void wholeNumbersAndListsAreExact() {
        Parameter<Integer> count = Parameter.integer("n", "Count");
        assertThat(count.parse("1e6")).isEqualTo(1_000_000);
        assertThatThrownBy(() -> count.parse("2.5")).hasMessageContaining("not a whole number");
        assertThatThrownBy(() -> count.parse("3000000000")).hasMessageContaining("too large");
        assertThat(Parameter.SEED.parse("9007199254740993")).isEqualTo(9_007_199_254_740_993L);
        var shapes = Parameter.numbers("kappa", "Shapes").atLeast(-1);
        assertThat(shapes.parse("−1, 0.5")).containsExactly(-1.0, 0.5);
        assertThatThrownBy(() -> shapes.parse("0,-2")).hasMessageContaining("must be at least -1, not -2");
    }
}
