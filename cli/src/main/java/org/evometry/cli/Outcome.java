package org.evometry.cli;

import java.util.List;
import java.util.Map;
import org.evometry.analysis.Output;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Setup;

/**
 * What a report shows of one run.
 *
 * @param files for each input and file setting, the file's name as it was typed
 */
record Outcome(
        String commandLine,
        Setup setup,
        Map<String, String> files,
        List<String> warnings,
        Map<Output, Preview> tables,
        List<Picture> pictures) {
    /** A plot that was drawn. */
    record Picture(Plot plot, byte[] png) {}
}
