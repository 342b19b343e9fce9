package org.evometry.knime.nodes;

import org.evometry.knime.AnalysisNodeFactory;

public final class ScanPowerNodeFactory extends AnalysisNodeFactory {
    public ScanPowerNodeFactory() {
        super("scan-power");
    }
}
