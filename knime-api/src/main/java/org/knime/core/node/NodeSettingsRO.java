package org.knime.core.node;

public interface NodeSettingsRO {
    boolean containsKey(String key);

    String getString(String key) throws InvalidSettingsException;
}
