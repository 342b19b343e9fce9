package org.evometry.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.evometry.format.TableFile;
import org.evometry.table.Cursor;
import org.evometry.table.Table;

/**
 * The whole default scan of a VCF to a CSV file, beside PLINK 2's regression. Both use every core. The tests differ, so
 * the check is that both read each locus alike: the same allele frequency and the same direction of effect.
 */
final class VcfWorkload implements Workload {
    private static final int LOCI = 1_000_000;
    private static final int RUNS = 3;

    @Override
    public String name() {
        return "vcf";
    }

    @Override
    public Section section() {
        return Section.COMMANDS;
    }

    @Override
    public void run(Bench bench) throws IOException {
        Path vcf = SimulatedLines.vcf(bench, LOCI);
        // Values other than 1 and 2 make PLINK fit its linear model, which is faster than its logistic one.
        List<String> treatments = new ArrayList<>(List.of("#IID\ttreatment"));
        for (int i = 0; i < SimulatedLines.SAMPLES; i++) {
            treatments.add(SimulatedLines.name(i) + (SimulatedLines.isSelected(i) ? "\t20" : "\t10"));
        }
        Files.write(bench.scratch("treatments.txt"), treatments);
        String options =
                " --pheno treatments.txt --glm allow-no-covars omit-ref cols=+a1freq --memory 2000 --out plink";
        Timed<Path> plink = bench.command(RUNS, (Object[]) ("plink2 --vcf " + vcf.getFileName() + options).split(" "));
        Timed<Path> ours = bench.evometry(RUNS, "scan", vcf, "--samples", SimulatedLines.sheet(bench));
        compare(bench, TableFile.open(ours.result()), bench.scratch("plink.treatment.glm.linear"));
        bench.within(
                "`scan`, a VCF of 80 x 1 million to a CSV",
                ours.seconds(),
                "`plink2 --vcf --glm`, linear",
                plink.seconds(),
                3);
    }

    private static void compare(Bench bench, Table scan, Path plink) throws IOException {
        int frequency = scan.schema().find("frequency").orElseThrow();
        int difference = scan.schema().find("difference").orElseThrow();
        int loci = 0;
        try (Cursor ours = scan.open();
                BufferedReader theirs = Files.newBufferedReader(plink)) {
            List<String> header = List.of(theirs.readLine().split("\t", -1));
            for (String line = theirs.readLine(); line != null && ours.next(); line = theirs.readLine()) {
                String[] cells = line.split("\t", -1);
                double slope = Double.parseDouble(cells[header.indexOf("BETA")].replace("NA", "0"));
                bench.agree(
                        "a frequency",
                        ours.number(frequency),
                        Double.parseDouble(cells[header.indexOf("A1_FREQ")]),
                        1e-6);
                bench.require(slope * ours.number(difference) > -1e-9, "an effect has the opposite sign");
                loci++;
            }
        }
        bench.agree("the number of loci", loci, LOCI, 0);
    }
}
