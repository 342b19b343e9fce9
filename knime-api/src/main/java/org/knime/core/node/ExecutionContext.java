package org.knime.core.node;

import org.knime.core.data.DataTableSpec;

public class ExecutionContext extends ExecutionMonitor {
    public native BufferedDataContainer createDataContainer(DataTableSpec spec);
}
