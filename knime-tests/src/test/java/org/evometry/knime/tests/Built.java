package org.evometry.knime.tests;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.evometry.catalogue.Catalogue;
import org.evometry.testing.Project;
import org.w3c.dom.Element;

/** The release files in dist/, which are what these tests examine. */
final class Built {
    static final Path DIST = Project.root().resolve("dist");
    static final Path SITE = DIST.resolve("evometry-update-site-" + Catalogue.VERSION + ".zip");

    private static Path unpackedSite;

    private Built() {}

    static synchronized Path site() throws IOException {
        if (unpackedSite == null) {
            Path folder = scratch("site");
            for (Map.Entry<String, byte[]> file : files(SITE).entrySet()) {
                Files.createDirectories(folder.resolve(file.getKey()).getParent());
                Files.write(folder.resolve(file.getKey()), file.getValue());
            }
            unpackedSite = folder;
        }
        return unpackedSite;
    }

    static List<Bundle> bundles() throws IOException {
        return Bundle.allIn(site().resolve("plugins"));
    }

    static Bundle bundle(String name) throws IOException {
        return Bundle.at(site().resolve("plugins").resolve(name + "_" + Catalogue.VERSION + ".jar"));
    }

    /** The files of a zip or jar, by name. */
    static Map<String, byte[]> files(Path archive) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        try (InputStream in = Files.newInputStream(archive);
                ZipInputStream zip = new ZipInputStream(in)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory()) {
                    files.put(entry.getName(), zip.readAllBytes());
                }
            }
        }
        return files;
    }

    /** The elements with this tag in an XML document. */
    static List<Element> elements(byte[] xml, String tag) throws Exception {
        var nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(xml))
                .getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    /** An empty folder under target/, which outlives the test so that a failure can be examined. */
    static Path scratch(String name) throws IOException {
        Path folder = Project.root().resolve("knime-tests/target/scratch").resolve(name);
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
        return Files.createDirectories(folder);
    }
}
