package org.evometry.cli;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.evometry.analysis.Parameter;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/**
 * The words after a command, sorted into options and files. Values stay text, for their parameters to read. This is not
 * left to picocli, whose start-up takes longer than a small analysis.
 */
final class Arguments {
    private final Map<String, String> values = new HashMap<>();
    private final List<String> files = new ArrayList<>();

    Arguments(String command, List<String> words, Collection<String> names, Collection<String> flags, int mostFiles) {
        int next = 0;
        while (next < words.size()) {
            String word = words.get(next++);
            if (word.equals("--")) {
                files.addAll(words.subList(next, words.size()));
                break;
            }
            if (!word.startsWith("-") || word.equals("-")) {
                files.add(word);
                continue;
            }
            int equals = word.indexOf('=');
            String option = equals < 0 ? word : word.substring(0, equals);
            String name = option.substring(2);
            if (!option.startsWith("--") || !names.contains(name)) {
                throw new InputException("There is no option " + Names.quote(option) + "."
                        + hint(option, names.stream().map(valid -> "--" + valid).toList())
                        + " For a list, run: evometry " + command + " --help");
            }
            String value = equals >= 0 ? word.substring(equals + 1) : flags.contains(name) ? "true" : "";
            if (equals < 0
                    && value.isEmpty()
                    && next < words.size()
                    && !words.get(next).startsWith("--")) {
                value = words.get(next++);
            }
            // An unset shell variable must not quietly select the default.
            if (value.isBlank()) {
                throw new InputException(option + " needs a value.");
            }
            if (values.put(name, value) != null) {
                throw new InputException(option + " is given more than once.");
            }
        }
        if (files.size() > mostFiles) {
            throw new InputException(Names.quote(files.get(mostFiles)) + " is not expected: " + command + " takes "
                    + (mostFiles == 0 ? "no file" : "one file")
                    + ". Write a list with commas and no spaces, and a name with spaces in quotation marks.");
        }
    }

    /** Suggests the nearest valid name, or else those that start like the typed one. */
    static String hint(String typed, List<String> valid) {
        String key = Names.key(typed);
        List<String> longer = valid.stream()
                .filter(name -> key.length() > 2 && Names.key(name).startsWith(key))
                .toList();
        if (longer.isEmpty() || longer.stream().anyMatch(name -> Names.key(name).equals(key))) {
            return Names.hint(typed, valid);
        }
        return " Did you mean " + (longer.size() > 1 ? "one of " : "") + Names.list(longer) + "?";
    }

    Optional<String> file() {
        return files.isEmpty() ? Optional.empty() : Optional.of(files.get(0));
    }

    Optional<String> text(String name) {
        return Optional.ofNullable(values.get(name));
    }

    <T> Optional<T> find(Parameter<T> parameter) {
        return find("", parameter);
    }

    <T> Optional<T> find(String prefix, Parameter<T> parameter) {
        String text = values.get(prefix.concat(parameter.name()));
        return text == null ? Optional.empty() : Optional.of(parameter.parse(text));
    }
}
