package org.evometry.knime.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.evometry.analysis.Analysis;
import org.evometry.catalogue.Catalogue;
import org.junit.jupiter.api.Test;
import org.knime.core.util.FileUtil;
import org.knime.core.util.VMFileLocker;

/**
 * Saves every node, executed, for later releases to open. Run it once for each release, under
 * -Devometry.engine=SaveRelease. On a machine without fonts the plots are blank, which keeps the file small.
 */
class SaveRelease {
    @Test
    void everyNodeExecuted() throws Exception {
        String name = "release-" + Catalogue.VERSION;
        Path archive = Flow.ROOT.resolve("test-fixtures/compatibility/" + name + ".knwf");
        assertThat(archive).as("a released workflow is never replaced").doesNotExist();
        try (Flow flow = Flow.create(Flow.SCRATCH.resolve(name))) {
            for (Analysis analysis : Catalogue.all()) {
                flow.example(analysis.declaration());
            }
            flow.execute();
            flow.save();
        }
        FileUtil.zipDir(
                archive.toFile(),
                Flow.SCRATCH.resolve(name).toFile(),
                9,
                file -> !file.getName().equals(VMFileLocker.LOCK_FILE),
                null);
    }
}
