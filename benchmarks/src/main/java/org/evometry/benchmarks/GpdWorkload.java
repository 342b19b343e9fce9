package org.evometry.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import org.evometry.gpd.Gpd;
import org.evometry.gpd.GpdFit;
import org.evometry.gpd.NullDistribution;
import org.evometry.gpd.TailTest;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/** The bootstrap of the domain test, beside R's optim. Our time includes drawing the samples; R's does not. */
final class GpdWorkload implements Workload {
    private static final int SIZE = 20;
    private static final int REPLICATES = 10_000;

    @Override
    public String name() {
        return "gpd";
    }

    @Override
    public void run(Bench bench) throws IOException {
        double[] values = new Gpd(0, 1)
                .sampler(Seed.of(1).generator())
                .samples((long) SIZE * REPLICATES)
                .toArray();
        PeerResult optim = bench.peer("gpd.R", bench.writeDoubles("samples.bin", values), SIZE);
        Timed<NullDistribution> ours = Timed.warm(() -> TailTest.withDefaults()
                .withReplicates(REPLICATES)
                .nullDistribution(new int[] {SIZE}, Seed.of(1), Work.serial()));

        // Nelder-Mead stops short of the boundary and can settle on a lesser peak, but it must never do better.
        double[] theirs = optim.numbers("lrt");
        int same = 0;
        for (int i = 0; i < REPLICATES; i++) {
            double lrt = GpdFit.of(Arrays.copyOfRange(values, i * SIZE, (i + 1) * SIZE))
                    .lrt();
            bench.require(lrt > theirs[i] - 1e-8, "optim finds a higher likelihood for sample " + i);
            same += lrt - theirs[i] < 1e-3 ? 1 : 0;
        }
        bench.require(same > 0.95 * REPLICATES, "only " + same + " statistics are within 0.001");
        Arrays.sort(theirs);
        bench.agree("the critical value", ours.result().critical(0.05), theirs[REPLICATES * 95 / 100], 0.5);
        String peer = "R " + optim.text("version") + " `optim`, Nelder–Mead";
        bench.faster("10,000 GPD bootstrap fits, 20 values", ours.seconds(), peer, optim.seconds(), 70);
    }
}
