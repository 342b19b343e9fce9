package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class ScanSimulateNodeFactory extends AnalysisNodeFactory {
    public ScanSimulateNodeFactory() {
        super("scan-simulate");
    }
}
