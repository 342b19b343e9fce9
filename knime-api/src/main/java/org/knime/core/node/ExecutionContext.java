package org.knime.core.node;

import java.util.Optional;
import org.knime.core.data.DataTableSpec;

public class ExecutionContext extends ExecutionMonitor {
    public native BufferedDataContainer createDataContainer(DataTableSpec spec);

    public native BufferedDataTable createSpecReplacerTable(BufferedDataTable table, DataTableSpec spec);

    public native BufferedDataTable createConcatenateTable(
            ExecutionMonitor monitor, Optional<String> suffix, boolean checkIds, BufferedDataTable... tables)
            throws CanceledExecutionException;
}
