package org.evometry.knime;

import org.evometry.analysis.Declaration;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Settings;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;

/**
 * Settings as a workflow stores them: one string under each parameter's name. KNIME lets a string, integer, long,
 * double or boolean flow variable overwrite a string, so any of those can drive any setting.
 */
final class SavedSettings {
    private SavedSettings() {}

    /** Writes defaults too, so that a workflow keeps its results if a later release changes one. */
    static void save(Declaration declaration, Settings settings, NodeSettingsWO target) {
        for (Parameter<?> parameter : declaration.parameters()) {
            target.addString(parameter.name(), settings.text(parameter));
        }
    }

    /** Keeps invalid values, which fail when the node is configured; an absent setting takes its default. */
    static Settings load(Declaration declaration, NodeSettingsRO source) throws InvalidSettingsException {
        Settings settings = Settings.defaults(declaration);
        for (Parameter<?> parameter : declaration.parameters()) {
            settings = settings.with(parameter.name(), text(parameter, source));
        }
        return settings;
    }

    /**
     * The saved text, or an empty one if there is none.
     *
     * @throws InvalidSettingsException if the entry is not a string
     */
    static String text(Parameter<?> parameter, NodeSettingsRO source) throws InvalidSettingsException {
        try {
            String text = source.containsKey(parameter.name()) ? source.getString(parameter.name()) : null;
            return text == null ? "" : text;
        } catch (InvalidSettingsException e) {
            throw new InvalidSettingsException(parameter.mention() + " must be stored with the type String.", e);
        }
    }
}
