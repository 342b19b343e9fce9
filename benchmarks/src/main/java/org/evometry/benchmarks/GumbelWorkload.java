package org.evometry.benchmarks;

import java.io.IOException;
import org.evometry.gumbel.Gumbel;
import org.evometry.gumbel.MaximumLikelihood;
import org.evometry.gumbel.ScoreModel;
import org.evometry.gumbel.Scores;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/** The maximum-likelihood fit of ten million simulated scores in memory, beside scipy. */
final class GumbelWorkload implements Workload {
    @Override
    public String name() {
        return "gumbel";
    }

    @Override
    public void run(Bench bench) throws IOException {
        double[] scores = ScoreModel.PUBLISHED.sample(10_000_000, 0, Seed.of(1));
        PeerResult scipy = bench.peer("gumbel.py", bench.writeDoubles("scores.bin", scores));
        Timed<Gumbel> ours = Timed.warm(
                () -> MaximumLikelihood.fit(Scores.of(scores), Work.serial()).distribution());
        bench.agree("mu", ours.result().mu(), scipy.number("mu"), 1e-8);
        bench.agree("lambda", ours.result().lambda(), scipy.number("lambda"), 1e-9);
        String peer = "scipy " + scipy.text("version") + " `gumbel_r.fit`";
        bench.faster("Gumbel fit, 10 million scores in memory", ours.seconds(), peer, scipy.seconds(), 6);
    }
}
