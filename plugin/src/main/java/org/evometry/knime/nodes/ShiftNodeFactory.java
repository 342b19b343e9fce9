package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class ShiftNodeFactory extends AnalysisNodeFactory {
    public ShiftNodeFactory() {
        super("shift");
    }
}
