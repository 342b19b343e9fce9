<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <author>Evometry</author>
    <last-modified>2026-12-21T16:52:02.211Z</last-modified>
    <description>Which hits of a search are significant? Fits a Gumbel distribution to the bulk of the scores, ignoring the true hits, and turns each score into an E-value.</description>
</workflow-metadata>