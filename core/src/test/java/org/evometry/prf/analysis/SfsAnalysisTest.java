package org.evometry.prf.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.evometry.prf.analysis.Samples.spectra;

import java.nio.file.Path;
import org.evometry.analysis.Results;
import org.evometry.prf.Cases;
import org.evometry.table.InputException;
import org.evometry.testing.Job;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SfsAnalysisTest {
    @TempDir
    Path folder;

    @Test
    void countsAnAlignmentAndSaysWhatItDropped() {
        Results results = sfs("g.fa", Samples.FASTA).run();
        assertThat(spectra(results)).isEqualTo("g/4/1=1 g/4/2=1 g/4/3=1");
        assertThat(results.table("dropped").numbers("sites")).containsExactly(0, 0, 1, 0, 2, 2, 1);
        assertThat(results.warnings()).singleElement().asString().contains("too few calls (1)", "--project");
    }

    @Test
    void foldingNeedsNoAncestralAllele() {
        assertThat(spectra(sfs("g.fa", Samples.FASTA).set("fold", true).run())).isEqualTo("g/4/1=2 g/4/2=3");
    }

    @Test
    void projectionKeepsIncompleteSitesAndItsPreviewIsRight() {
        Results results = sfs("g.fa", Samples.FASTA).set("project", 3).run();
        assertThat(results.table().numbers("sites")).containsExactly(new double[] {1.25, 2.25}, within(1e-12));
        assertThat(results.table("projection").numbers("sites_kept")).containsExactly(4, 4, 3);
        assertThat(results.table("projection").numbers("segregating_sites"))
                .containsExactly(new double[] {7 / 3.0, 3.5, 3}, within(1e-12));
    }

    @Test
    void aFolderHasALocusPerFileAndKeepsThoseThatWork() {
        Samples.write(folder, "b.fasta", Samples.FASTA);
        Samples.write(folder, "a.fa", ">x\nA\n>y\nA\n>outgroup\nC\n");
        Samples.write(folder, "c.fa", ">x\nA\n>y\nC\n");
        Samples.write(folder, "notes.txt", "not an alignment");
        Results results = Job.of("sfs").set("file", folder).run();
        assertThat(spectra(results)).isEqualTo("a/2/1=0 b/4/1=1 b/4/2=1 b/4/3=1");
        assertThat(results.warnings().get(0)).contains("Left out 1 locus", "\"c\"", "--outgroup");
    }

    @Test
    void readsATableOfSequencesInAnyOrder() {
        Job job = Job.of("sfs").input(Tables.csv("""
            gene,name,sequence
            p,x,AC
            q,chimp,T
            p,y,AA
            q,x,G
            q,y,T
            p,chimp,AA
            """));
        assertThat(spectra(job.set("outgroup", "Chimp").run())).isEqualTo("p/2/1=1 q/2/1=1");
    }

    @Test
    void refusesAlignmentsThatWouldMislead() {
        fails(sfs("g.fa", ">a\nAC\n>b\nA\n"), "g.fa, line 3", "not aligned");
        fails(sfs("g.fa", ">a\nAE\n>b\nAC\n"), "line 1", "\"E\" in column 2");
        fails(sfs("g.fa", ">a\nAC\n>b\nAA\n"), "--outgroup", "--fold");
        fails(sfs("g.fa", Samples.FASTA).set("outgroup", "chimp").set("fold", true), "chimp");
        fails(sfs("g.fa", Samples.FASTA).set("project", 5), "4 chromosomes");
        fails(sfs("g.fa", ">a\nA\n>b\nA\n>outgroup\nA\n"), "No polymorphic site", "not polymorphic");
        String numbered = ">s1\nA\n>s2\nA\n>s10\nC\n";
        fails(sfs("g.fa", numbered).set("outgroup", "s1"), "\"s10\"", "=s1");
        assertThat(spectra(sfs("g.fa", numbered).set("outgroup", "=s1").run())).isEqualTo("g/2/1=1");
    }

    @Test
    void countsAVcfByContig() {
        Results results = near().run();
        assertThat(spectra(results)).isEqualTo("1/4/1=1 1/4/3=1 2/4/2=1");
        assertThat(results.table("dropped").numbers("sites")).containsExactly(1, 1, 3, 0, 1, 1, 1);
        assertThat(spectra(near().set("keep-filtered", true).set("pool", true).run()))
                .isEqualTo("all/4/1=1 all/4/2=2 all/4/3=1");
    }

    @Test
    void bedIntervalsAreHalfOpenAndJoinByName() {
        Results results =
                near().set("loci", Samples.write(folder, "g.bed", Samples.BED)).run();
        assertThat(spectra(results)).isEqualTo("g1/4/1=1 g1/4/2=1 g2/4/3=1 empty/4/1=0");
        String blocks = "1\t0\t30\tspliced\t0\t+\t0\t30\t0\t2\t10,5,\t0,25,\n";
        assertThat(spectra(near().set("loci", Samples.write(folder, "b.bed", blocks))
                        .run()))
                .isEqualTo("spliced/4/1=1");
    }

    @Test
    void anOutgroupSampleCanPolariseAVcf() {
        assertThat(spectra(sfs("v.vcf", Samples.VCF).set("outgroup", "far").run()))
                .isEqualTo("1/4/1=1 1/4/2=1 1/4/3=1 2/4/2=1");
    }

    @Test
    void anEmptyResultFromAVcfNamesItsCause() {
        fails(sfs("v.vcf", Samples.VCF.replace("AA=", "DP=")), "INFO field AA", "--fold");
        fails(near().set("loci", Samples.write(folder, "g.bed", "chr1\t0\t99\n")), "\"chr1\"", "only on \"1\"");
        fails(near().set("population", "nowhere"), "no population \"nowhere\"", "\"near\"");
        fails(near().set("population", ""), "several populations");
        fails(near().set("populations", Samples.write(folder, "q.txt", "s1 near\ns2 NEAR\n")), "look like one");
        fails(sfs("v.vcf", Samples.VCF).set("population", "YRI"), "--populations");
    }

    @Test
    void readsSpectraOfOtherPrograms() {
        String expected = "s/5/1=12 s/5/2=6.5 s/5/3=4 s/5/4=3";
        assertThat(spectra(sfs("s.fs", Samples.DADI).run())).isEqualTo(expected);
        assertThat(spectra(sfs("s.sfs", Samples.REAL_SFS).run())).isEqualTo(expected);
        assertThat(spectra(sfs("s.fs", "6\n0 12 6.5 4 3 0\n").run())).isEqualTo(expected);
        fails(sfs("s.fs", "3 3 unfolded\n1 1 1 1 1 1 1 1 1\n"), "joint spectrum");
        fails(sfs("s.sfs", Samples.REAL_SFS + Samples.REAL_SFS), "line 2", "one spectrum");
        fails(sfs("s.fs", Samples.DADI).set("outgroup", "x"), "does not apply");
    }

    @Test
    void foldingAndMasksReachTheFit() {
        Results results =
                sfs("s.fs", "7 folded\n0 99 40 22 0 0 0\n1 1 0 0 1 1 1\n").run();
        assertThat(spectra(results)).isEqualTo("s/6/1=NaN s/6/2=40 s/6/3=22");
        Results fit = Job.of("prf-fit").input(results.table()).run();
        assertThat(fit.table().number(0, "theta_watterson")).isCloseTo(62 / (0.75 + 1 / 3.0), within(1e-12));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("masked"));
    }

    @Test
    void readsZerosAndOnesEitherWayRound() {
        Results byChromosome = Job.of("sfs")
                .input(Tables.csv("sample,s1,s2,s3\nx,1,1,0\ny,0,1,\nz,0,0,1"))
                .run();
        Results bySite = Job.of("sfs")
                .input(Tables.csv("pos,x,y,z\n1,1,0,0\n5,1,1,0\n9,0,?,1"))
                .run();
        assertThat(spectra(byChromosome)).isEqualTo(spectra(bySite)).isEqualTo("all/3/1=1 all/3/2=1");
        assertThat(Job.of("sfs").input(Tables.csv("a,b\n1,0\n0,0")).run().warnings())
                .anyMatch(warning -> warning.contains("--rows"));
        fails(Job.of("sfs").input(Tables.csv("sample,s1\nx,2\ny,0")), "\"s1\"", "genotypes");
    }

    @Test
    void warnsOfSpectraThatLookFoldedOrBadlyPolarised() {
        assertThat(sfs("s.sfs", "900 60 40 22 0 0 0\n").run().warnings()).containsExactly(Symptoms.LOOKS_FOLDED);
        assertThat(sfs("s.sfs", "0 600 300 200 150 120 100 86 75 67 0\n").run().warnings())
                .isEmpty();
        assertThat(sfs("s.sfs", "0 540 280 190 150 120 105 97 97 120 0\n").run().warnings())
                .isEmpty();
        assertThat(sfs("s.sfs", "0 500 260 180 140 120 110 109 120 175 0\n")
                        .run()
                        .warnings())
                .containsExactly(Symptoms.BAD_POLARISATION);
    }

    @Test
    void warnsOfTheMosquitoesDistantOutgroup() {
        Job job =
                Job.of("sfs").set("file", Cases.file("anopheles_AGAP000402.fa")).set("outgroup", "afun");
        assertThat(job.run().warnings()).contains(Symptoms.BAD_POLARISATION);
    }

    private Job sfs(String name, String text) {
        return Job.of("sfs").set("file", Samples.write(folder, name, text));
    }

    private Job near() {
        return sfs("v.vcf", Samples.VCF)
                .set("populations", Samples.write(folder, "p.txt", Samples.POPULATIONS))
                .set("population", "near");
    }

    static void fails(Job job, String... parts) {
        assertThatThrownBy(job::run).isInstanceOf(InputException.class).hasMessageContainingAll(parts);
    }
}
