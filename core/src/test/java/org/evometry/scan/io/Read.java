package org.evometry.scan.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.evometry.scan.Genome;
import org.evometry.scan.Locus;

/** Everything in a source: for each locus its labels, and each sample's copies or frequency, NaN where missing. */
record Read(List<String> samples, List<Locus> loci, List<List<Double>> values, List<String> warnings) {
    static Read of(Path file) {
        return of(LocusFiles.open(file, false));
    }

    static Read of(LocusSource source) {
        try (source) {
            int count = source.samples().size();
            source.choose(IntStream.range(0, count).toArray());
            List<Locus> loci = new ArrayList<>();
            List<List<Double>> values = new ArrayList<>();
            while (source.next()) {
                loci.add(source.locus());
                values.add(IntStream.range(0, count)
                        .mapToObj(i -> value(source, i))
                        .toList());
            }
            return new Read(source.samples(), loci, values, source.warnings());
        }
    }

    private static double value(LocusSource source, int sample) {
        if (source.kind() == Genome.Kind.POOLS) {
            return source.sizes()[sample] > 0 ? source.frequencies()[sample] : Double.NaN;
        }
        return source.genotypes()[sample] < 0 ? Double.NaN : source.genotypes()[sample];
    }
}
