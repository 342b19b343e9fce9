package org.evometry.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.evometry.analysis.Family;
import org.evometry.testing.Generated;
import org.evometry.testing.Project;
import org.junit.jupiter.api.Test;

class ReferencePagesTest {
    private static final Pattern LOCAL_LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]+)[^)]*\\)");

    @Test
    void referenceIsFreshAndEveryLinkLeadsSomewhere() throws IOException {
        Path docs = Project.root().resolve("docs");
        Generated.assertFresh(docs.resolve("reference/README.md"), ReferencePages.index());
        for (Family family : Family.values()) {
            Generated.assertFresh(docs.resolve("reference/" + family.id() + ".md"), ReferencePages.of(family));
        }
        List<Path> pages = new ArrayList<>(List.of(Project.root().resolve("README.md")));
        try (Stream<Path> files = Files.walk(docs)) {
            files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
        }
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            LOCAL_LINK
                    .matcher(Files.readString(page).replaceAll("(?m)^    .*$|`[^`\\n]*`", ""))
                    .results()
                    .filter(link -> !Files.exists(page.resolveSibling(link.group(1))))
                    .forEach(link -> broken.add(page + " -> " + link.group(1)));
        }
        assertThat(broken).isEmpty();
    }
}
