package org.evometry.knime.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.evometry.catalogue.Catalogue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Measures how long every node can take to notice that it is cancelled, on jobs near the limits of their settings, and
 * writes the figures to cancel.txt. Run it under -Devometry.engine=CancelStudy.
 */
class CancelStudy {
    private static final double SECONDS_PER_JOB = 40;
    private static final double SECONDS_PER_LONG_JOB = 120;
    private static final double SECONDS_PER_SIMULATION = 10;
    private static final long HEAP_TOO_SMALL_FOR_LONG_JOBS = 2L << 30;
    private static final int CANCELS = 8;
    private static final int ALIGNED_COLUMNS = 20_000_000;

    /** A node with its settings, and after each bar a node that reads its table. */
    private static final String JOBS = """
        gpd-simulate n=100000000
        gpd-simulate n=5000000 | shift | gpd-stability min-top=999999 max-top=1000000 bootstrap=99
        gpd-simulate n=1000000 kappa=-0.9 | gpd-fit column=fitness interval=calibrated bootstrap=99
        gpd-simulate n=5 | gpd-fit column=fitness interval=calibrated bootstrap=10000000 | gpd-test column=fitness bootstrap=10000000
        gpd-simulate n=5 groups=1000000 | gpd-fit column=fitness | gpd-test column=fitness bootstrap=99 pool-limit=1000000
        gpd-simulate n=1000000 sigma=0.1 replicates=2 | gpd-error-test top=20
        gpd-power n=4 kappa=1 simulations=2000000 missed=1 error-cv=1
        gumbel-simulate n=1000000000
        gumbel-simulate n=10000000 | gumbel-fit | gumbel-fit method=robust | gumbel-significance mu=0 lambda=1 database-size=1000
        gumbel-accuracy n=2000000 noise=2000000 runs=20
        mutation-simulate cultures=1000000 assays=100
        mutation-simulate cultures=1000000 cv=0.5 | mutation-rate rho=fit bootstrap=0
        mutation-simulate cultures=10 assays=50000 | mutation-rate bootstrap=0 | mutation-compare bootstrap=0
        mutation-design mutations=1000,100000 cv=3 rho=0.01 death=0.499 plated=0.001
        mutation-accuracy cultures=1000000 mutations=10 fit-rho=true runs=2
        scan-simulate lines=500,500 individuals=10 model=beta loci=100000000
        scan-simulate loci=200000 | genotypes | f-statistics | scan permute=individuals permutations=10000
        scan-power loci=500000 model=beta genomes=1
        prf-simulate loci=200000 sample-size=100000 theta=10000000 sigma=1000
        prf-simulate loci=200000 | prf-fit | prf-em | prf-bayes sweeps=40
        prf-simulate loci=5 sample-size=100000 theta=100000 | prf-em
        prf-simulate loci=5 | prf-bayes chains=2 sweeps=1000000 burn-in=0 sampler=metropolis
        """;

    static List<String> jobs() {
        return JOBS.lines().toList();
    }

    @Test
    void everyNodeHasAJob() {
        List<String> words = List.of((JOBS + "sfs").split("\\s+"));
        assertThat(Catalogue.all())
                .allMatch(analysis -> words.contains(analysis.declaration().command()));
    }

    @ParameterizedTest
    @MethodSource("jobs")
    void longestPause(String job) throws Exception {
        try (Flow flow = Flow.create()) {
            String[] nodes = job.split(" \\| ");
            Step first = add(flow, nodes[0]);
            if (nodes.length == 1) {
                measure(job, first, job.contains("-simulate") ? SECONDS_PER_SIMULATION : SECONDS_PER_JOB);
            } else {
                flow.execute();
            }
            for (int i = 1; i < nodes.length; i++) {
                Step reader = add(flow, nodes[i]).connect(0, first, 0);
                if (nodes[i].startsWith("scan") || nodes[i].startsWith("f-statistics")) {
                    reader.connect(1, first, 1);
                }
                measure(nodes[0] + " | " + nodes[i], reader, SECONDS_PER_JOB);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gumbel-fit method=censored cutoff=-20",
                "gumbel-fit method=robust",
                "shift column=score",
                "gpd-stability column=score"
            })
    void twoHundredMillionRows(String job) throws Exception {
        try (Flow flow = Flow.create()) {
            Step million = add(flow, "gumbel-simulate n=1000000");
            flow.execute();
            Step node = add(flow, job).connect(0, million, 0);
            if (Runtime.getRuntime().maxMemory() > HEAP_TOO_SMALL_FOR_LONG_JOBS) {
                report("200 million rows | " + job, Pauses.of(node, SECONDS_PER_LONG_JOB, 200));
            } else {
                assertThatThrownBy(() -> Pauses.of(node, SECONDS_PER_LONG_JOB, 200))
                        .hasMessageContaining("needs more memory");
                report("200 million rows | %s: %s", job, node.message());
            }
        }
    }

    @Test
    void theLongestAlignment() throws Exception {
        try (Flow flow = Flow.create()) {
            SplittableRandom random = new SplittableRandom(1);
            try (Writer out = Files.newBufferedWriter(flow.data().resolve("locus.fasta"))) {
                for (int sequence = 0; sequence < 6; sequence++) {
                    out.write(">s" + sequence + "\n");
                    for (int column = 0; column < ALIGNED_COLUMNS; column++) {
                        out.write(random.nextInt(10) == 0 ? 'C' : 'A');
                    }
                    out.write('\n');
                }
            }
            Step sfs = add(flow, "sfs fold=true file=" + Flow.DATA_AREA + "locus.fasta");
            measure("sfs, " + ALIGNED_COLUMNS + " aligned columns", sfs, SECONDS_PER_JOB);
        }
    }

    /** Also cancels it as a user does, through the workflow manager, at evenly spaced moments. */
    @Test
    void sixMillionLoci() throws Exception {
        try (Flow flow = Flow.create()) {
            Step scan = DriftingLines.scan(flow);
            measure("scan, " + DriftingLines.LOCI + " loci from PLINK files", scan, Double.POSITIVE_INFINITY);
            long start = System.nanoTime();
            flow.execute();
            double seconds = (System.nanoTime() - start) / 1e9;
            for (int attempt = 0; attempt < CANCELS; attempt++) {
                double moment = 0.85 * seconds * (attempt + 0.5) / CANCELS;
                flow.manager().resetAndConfigureNode(scan.id());
                flow.manager().executeAll();
                Thread.sleep((long) (1000 * moment));
                start = System.nanoTime();
                flow.manager().cancelExecution(scan.container());
                flow.manager().waitWhileInExecution(1, TimeUnit.MINUTES);
                report("%.2f s to stop, cancelled after %.0f s: scan", (System.nanoTime() - start) / 1e9, moment);
                assertThat(scan.state().isConfigured()).isTrue();
            }
        }
    }

    private static Step add(Flow flow, String node) throws Exception {
        String[] words = node.split(" ");
        Step step = flow.node(words[0]);
        for (int i = 1; i < words.length; i++) {
            String[] setting = words[i].split("=", 2);
            step.set(setting[0], setting[1]);
        }
        return step;
    }

    private static void measure(String job, Step node, double limit) throws Exception {
        report(job, Pauses.of(node, limit));
    }

    private static void report(String job, Pauses pauses) throws IOException {
        report(
                "%.2f s without a check, at %.1f of %.1f s (%s): %s",
                pauses.longest(),
                pauses.longestEnd(),
                pauses.seconds(),
                pauses.finished() ? "finished" : "cancelled",
                job);
    }

    private static void report(String format, Object... figures) throws IOException {
        Files.writeString(
                Flow.SCRATCH.resolve("cancel.txt"),
                String.format(Locale.ROOT, format + "%n", figures),
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }
}
