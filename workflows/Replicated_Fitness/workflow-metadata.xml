<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <author>Evometry</author>
    <last-modified>2026-12-21T16:52:02.013Z</last-modified>
    <description>Does the verdict survive measurement error? Tests the tail of fitness effects when each genotype was measured several times. The example data are simulated.</description>
</workflow-metadata>