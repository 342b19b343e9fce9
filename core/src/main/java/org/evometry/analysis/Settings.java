package org.evometry.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/**
 * The settings of one run, kept as the text that the user gave. Invalid text is kept too, so that a dialog can show it;
 * it fails when it is read or {@linkplain #validate validated}. Empty text stands for the default.
 */
public final class Settings {
    private final Declaration declaration;
    private final Map<String, String> texts;

    private Settings(Declaration declaration, Map<String, String> texts) {
        this.declaration = declaration;
        this.texts = Map.copyOf(texts);
    }

    public static Settings defaults(Declaration declaration) {
        return new Settings(declaration, Map.of());
    }

    /**
     * A copy with one setting changed.
     *
     * @throws InputException if the analysis has no parameter of that name
     */
    public Settings with(String name, String text) {
        if (declaration.findParameter(name).isEmpty()) {
            List<String> names =
                    declaration.parameters().stream().map(Parameter::name).toList();
            throw new InputException(
                    declaration.command() + " has no setting " + Names.quote(name) + "." + Names.hint(name, names));
        }
        Map<String, String> changed = new HashMap<>(texts);
        changed.put(name, text);
        return new Settings(declaration, changed);
    }

    /** The text given for the parameter, or else its default, whether or not it applies. */
    public String text(Parameter<?> parameter) {
        String text = texts.getOrDefault(parameter.name(), "");
        return text.isBlank() ? parameter.defaultText() : text;
    }

    /** The value, or the default where the parameter does not apply; empty if there is neither. */
    public <T> Optional<T> find(Parameter<T> parameter) {
        String text = applies(parameter) ? text(parameter) : parameter.defaultText();
        return text.isEmpty() ? Optional.empty() : Optional.of(parameter.parse(text));
    }

    /**
     * The value of a parameter that has a default or is required.
     *
     * @throws InputException if it has no value
     */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter).orElseThrow(() -> new InputException(parameter.mention() + " must be given."));
    }

    /** Whether the parameter's condition holds. While another setting is invalid, it counts as holding. */
    public boolean applies(Parameter<?> parameter) {
        try {
            return parameter.appliesTo(this);
        } catch (InputException e) {
            return true;
        }
    }

    /**
     * Checks every setting that applies.
     *
     * @throws InputException naming the first that is invalid or lacking
     */
    public void validate() {
        for (Parameter<?> parameter : declaration.parameters()) {
            if (applies(parameter) && find(parameter).isEmpty() && parameter.isRequired()) {
                throw new InputException(parameter.mention() + " must be given"
                        + (parameter.condition().isEmpty() ? "." : " when " + parameter.condition() + "."));
            }
        }
    }

    /**
     * Refuses a setting that was changed but does not apply. A command line calls this, because nothing there shows
     * that an option is disabled.
     */
    public void refuseUnused() {
        for (Parameter<?> parameter : declaration.parameters()) {
            if (!applies(parameter) && !text(parameter).equals(parameter.defaultText())) {
                throw new InputException(parameter.mention() + " applies only when " + parameter.condition() + ".");
            }
        }
    }
}
