package org.evometry.analysis;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.evometry.numerics.internal.Digits;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** Reads and writes the text of settings, the same in every locale. Errors give the cause; callers add the place. */
final class Values {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?");
    private static final int LONGEST_NUMBER = 100;
    private static final int LONGEST_LIST = 1000;

    private Values() {}

    static double number(String text) {
        double value = decimal(text).doubleValue();
        if (Double.isInfinite(value)) {
            throw new InputException(Names.quote(text) + " is too large");
        }
        return value;
    }

    static long wholeNumber(String text) {
        BigDecimal value = decimal(text);
        if (value.stripTrailingZeros().scale() > 0) {
            throw new InputException(Names.quote(text) + " is not a whole number");
        }
        try {
            return value.longValueExact();
        } catch (ArithmeticException e) {
            throw new InputException(Names.quote(text) + " is too large", e);
        }
    }

    static int integer(String text) {
        long value = wholeNumber(text);
        if (value != (int) value) {
            throw new InputException(Names.quote(text) + " is too large");
        }
        return (int) value;
    }

    static boolean flag(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw new InputException(Names.quote(text) + " is neither true nor false");
        };
    }

    static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new InputException(Names.quote(text) + " is not a valid file name", e);
        }
    }

    static <T> List<T> list(String text, Function<String, T> item) {
        String[] parts = text.split("[,;]", -1);
        if (parts.length > LONGEST_LIST) {
            throw new InputException("a list may hold at most " + LONGEST_LIST + " values");
        }
        List<T> values = new ArrayList<>();
        for (String part : parts) {
            values.add(item.apply(part));
        }
        return List.copyOf(values);
    }

    static int choice(String text, List<String> choices) {
        for (int i = 0; i < choices.size(); i++) {
            if (Names.key(choices.get(i)).equals(Names.key(text))) {
                return i;
            }
        }
        throw new InputException(Names.quote(text) + " is not one of " + String.join(", ", choices)
                + Names.nearest(text, choices)
                        .map(name -> " (did you mean " + name + "?)")
                        .orElse(""));
    }

    static String format(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Values::format).collect(Collectors.joining(","));
        }
        if (value instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
        return value instanceof Double number ? Digits.plain(number) : value.toString();
    }

    private static BigDecimal decimal(String text) {
        String plain = text.strip().replace('−', '-');
        if (plain.length() > LONGEST_NUMBER || !NUMBER.matcher(plain).matches()) {
            throw new InputException(Names.quote(text) + " is not a number"
                    + (plain.contains(",") ? " (use a decimal point and no thousands separators)" : ""));
        }
        return new BigDecimal(plain);
    }
}
