package org.evometry.analysis;

import java.util.function.Supplier;
import org.evometry.plot.Figure;
import org.evometry.table.RowSink;
import org.evometry.table.Schema;

/** Where the results of a run go: the command line, a KNIME node, or {@link Results} in memory. */
public interface Host {
    /** Whether anyone will see this table. An analysis may skip costly work for one that is unwanted. */
    default boolean wants(Output output) {
        return true;
    }

    /** Called once for each wanted table, before the analysis starts. */
    RowSink open(Output output, Schema schema);

    boolean wantsPlots();

    /**
     * Offers a plot, if plots are wanted. The host builds and draws it when the tables are safe, and turns any failure
     * into a warning. A declared plot that does not apply to a run is never offered.
     */
    void plot(Plot plot, Supplier<Figure> figure);

    /** Receives each distinct warning once, from one thread at a time. */
    void warn(String message);
}
