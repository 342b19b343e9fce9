package org.evometry.catalogue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Family;
import org.evometry.fluctuation.analysis.FluctuationAnalyses;
import org.evometry.gpd.analysis.GpdAnalyses;
import org.evometry.gumbel.analysis.GumbelAnalyses;
import org.evometry.prf.analysis.PrfAnalyses;
import org.evometry.scan.analysis.ScanAnalyses;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** Every analysis, in the order of the manual. */
public final class Catalogue {
    /** The version of the product; a test holds it equal to the build's. */
    public static final String VERSION = "1.0.0";

    private Catalogue() {}

    public static List<Analysis> all() {
        return Arrays.stream(Family.values()).flatMap(f -> of(f).stream()).toList();
    }

    public static List<Analysis> of(Family family) {
        return switch (family) {
            case GPD -> GpdAnalyses.all();
            case GUMBEL -> GumbelAnalyses.all();
            case FLUCTUATION -> FluctuationAnalyses.all();
            case SCAN -> ScanAnalyses.all();
            case PRF -> PrfAnalyses.all();
        };
    }

    /** Looks in the likeliest family first, so that a command starts without loading the others. */
    public static Optional<Analysis> find(String command) {
        for (Analysis analysis : of(likeliestFamily(command))) {
            if (analysis.declaration().command().equals(command)) {
                return Optional.of(analysis);
            }
        }
        return all().stream()
                .filter(analysis -> analysis.declaration().command().equals(command))
                .findFirst();
    }

    /**
     * The analysis of a command.
     *
     * @throws InputException with the nearest name, if there is none
     */
    public static Analysis get(String command) {
        return find(command).orElseThrow(() -> {
            List<String> commands =
                    all().stream().map(a -> a.declaration().command()).toList();
            return new InputException(
                    "There is no command " + Names.quote(command) + "." + Names.hint(command, commands));
        });
    }

    private static Family likeliestFamily(String command) {
        int hyphen = command.indexOf('-');
        return switch (hyphen < 0 ? command : command.substring(0, hyphen)) {
            case "gumbel" -> Family.GUMBEL;
            case "mutation" -> Family.FLUCTUATION;
            case "scan", "genotypes", "f" -> Family.SCAN;
            case "prf", "sfs" -> Family.PRF;
            default -> Family.GPD;
        };
    }
}
