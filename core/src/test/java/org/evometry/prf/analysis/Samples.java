package org.evometry.prf.analysis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.evometry.analysis.Results;
import org.evometry.table.MemoryTable;

/** Small inputs whose spectra can be counted by eye. */
final class Samples {
    /**
     * By column: constant; a singleton; three derived; three alleles; an outgroup with a third base; an outgroup that
     * disagrees; a doubleton with one gap; a fixed difference; a doubleton with one outgroup base missing.
     */
    static final String FASTA = """
        >a
        ACGAAATTG
        >b
        AaGCAATTG
        >c
        AAGGCC-TA
        >d
        AATGCCATA
        >outgroup_1
        AATGGAAAA
        >outgroup_2
        AAUGGCAAN
        """;

    static final String VCF = """
        ##fileformat=VCFv4.2
        #CHROM POS ID REF ALT QUAL FILTER INFO FORMAT s1 s2 far
        1 10 . A C . PASS AA=A GT 0/1 0/0 0/0
        1 11 . A C . . AA=c||| GT:DP 0|1:5 0|0:5 1|1:5
        1 20 . A C . PASS XAA=A;AA=G GT 0/1 1/0 0/0
        1 21 . A C . q10 AA=A GT 0/1 0/1 0/0
        1 22 . AT A . PASS AA=A GT 0/1 0/0 0/0
        1 23 . A C,G . PASS AA=A GT 0/1 0/2 0/0
        1 24 . A C . PASS AA=A GT 0/1 0/0 0/0
        1 24 . A G . PASS AA=A GT 0/0 0/1 0/0
        1 30 . A C . PASS AA=A GT 0/1 ./1 0/1
        2 10 . G T . PASS AA=G GT 1/1 0/0 0/0
        2 15 . G T . PASS AA=G GT 0/0 0/0 1/1
        """.replace(' ', '\t');

    static final String BED = "1\t9\t10\tg1\n1\t10\t30\tg2\n2\t0\t10\tg1\n2\t100\t200\tempty\n";
    static final String POPULATIONS = "s1\tnear\ns2\tnear\nfar\tfar\n";
    static final String DADI = "# note\n6 unfolded \"pop 1\"\n900 12 6.5 4 3 20\n1 0 0 0 0 1\n";
    static final String REAL_SFS = "900.000000 12.000000 6.500000 4.000000 3.000000 20.000000 \n";

    private Samples() {}

    static Path write(Path folder, String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each row as locus/n/count=sites. */
    static String spectra(Results results) {
        MemoryTable table = results.table();
        return IntStream.range(0, table.size())
                .mapToObj(i -> table.text(i, "locus") + "/" + table.text(i, "sample_size") + "/"
                        + table.text(i, "derived_count") + "=" + Wording.number(table.number(i, "sites")))
                .collect(Collectors.joining(" "));
    }
}
