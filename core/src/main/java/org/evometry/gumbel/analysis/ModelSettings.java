package org.evometry.gumbel.analysis;

import java.util.List;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Run;
import org.evometry.gumbel.Gumbel;
import org.evometry.gumbel.ScoreModel;

/** The settings that describe simulated scores. The defaults are those of Eddy's accuracy tables. */
final class ModelSettings {
    private static final double LARGEST = 1e9;

    private static final Parameter<Double> MU = Parameter.number("mu", "Mu")
            .withDefault(ScoreModel.PUBLISHED.chance().mu())
            .atLeast(-LARGEST)
            .atMost(LARGEST)
            .help("The location of the chance scores.");
    private static final Parameter<Double> LAMBDA = Parameter.number("lambda", "Lambda")
            .withDefault(ScoreModel.PUBLISHED.chance().lambda())
            .atLeast(1 / LARGEST)
            .atMost(LARGEST)
            .help("The rate of the chance scores.");
    private static final Parameter<Double> NOISE_MEAN = Parameter.number("noise-mean", "Mean of the noise")
            .withDefault(ScoreModel.PUBLISHED.noiseMean())
            .atLeast(-LARGEST)
            .atMost(LARGEST)
            .help("The mean of the contaminating scores, which are normal.");
    private static final Parameter<Double> NOISE_SD = Parameter.number("noise-sd", "Standard deviation of the noise")
            .withDefault(ScoreModel.PUBLISHED.noiseSd())
            .atLeast(0)
            .atMost(LARGEST)
            .help("The standard deviation of the contaminating scores.");

    static final List<Parameter<?>> ALL = List.of(MU, LAMBDA, NOISE_MEAN, NOISE_SD);

    private ModelSettings() {}

    static ScoreModel model(Run run) {
        return new ScoreModel(new Gumbel(run.get(MU), run.get(LAMBDA)), run.get(NOISE_MEAN), run.get(NOISE_SD));
    }
}
