package org.evometry.knime.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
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
                Step node = flow.example(analysis.declaration());
                if (analysis.declaration().findParameter("sweeps").isPresent()) {
                    node.set("sweeps", "200");
                }
            }
            keepTheFirstLoci(flow.data().resolve("scan_lines.vcf.gz"));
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

    private static void keepTheFirstLoci(Path vcf) throws IOException {
        String text;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(vcf))) {
            text = new String(in.readAllBytes(), UTF_8);
        }
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(vcf))) {
            out.write(text.lines()
                    .limit(200)
                    .collect(Collectors.joining("\n", "", "\n"))
                    .getBytes(UTF_8));
        }
    }
}
