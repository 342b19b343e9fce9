package org.evometry.knime;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Optional;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Settings;
import org.evometry.table.InputException;
import org.knime.core.util.pathresolve.ResolverUtil;

/** Replaces the knime: and file: locations in file settings by the local paths that an analysis reads. */
final class FileSettings {
    static final String HELP =
            "A path, or a location such as knime://knime.workflow/data/NAME, which travels with the" + " workflow.";

    private FileSettings() {}

    /** For configuring, which must be quick: empty if a file would first have to be downloaded. */
    static Optional<Settings> ifLocal(Declaration declaration, Settings settings) {
        return resolve(declaration, settings, false);
    }

    /** For executing: KNIME copies a file on a server into the workflow's temporary folder. */
    static Settings downloading(Declaration declaration, Settings settings) {
        return resolve(declaration, settings, true).orElseThrow();
    }

    private static Optional<Settings> resolve(Declaration declaration, Settings settings, boolean download) {
        Settings resolved = settings;
        for (Parameter<?> parameter : declaration.parameters()) {
            String text = settings.text(parameter).strip();
            if (parameter.kind() == Parameter.Kind.FILE && settings.applies(parameter) && isLocation(text)) {
                File file = file(parameter, text, download);
                if (file == null) {
                    return Optional.empty();
                }
                resolved = resolved.with(parameter.name(), file.getPath());
            }
        }
        return Optional.of(resolved);
    }

    private static boolean isLocation(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return lower.startsWith("knime:") || lower.startsWith("file:");
    }

    private static File file(Parameter<?> parameter, String text, boolean download) {
        try {
            URI location = new URI(text.replace(" ", "%20"));
            return download
                    ? ResolverUtil.resolveURItoLocalOrTempFile(location)
                    : ResolverUtil.resolveURItoLocalFile(location);
        } catch (IOException | URISyntaxException | IllegalArgumentException e) {
            throw new InputException(parameter.mention() + ": " + text + " cannot be found: " + e.getMessage(), e);
        }
    }
}
