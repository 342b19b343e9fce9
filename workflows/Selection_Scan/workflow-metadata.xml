<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <author>Evometry</author>
    <last-modified>2026-12-21T16:52:02.594Z</last-modified>
    <description>Which loci responded to selection? Compares selected with control lines at every locus, against the drift between lines of one treatment. The example data are simulated.</description>
</workflow-metadata>