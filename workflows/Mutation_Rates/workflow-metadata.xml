<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <author>Evometry</author>
    <last-modified>2026-12-21T16:52:01.018Z</last-modified>
    <description>Do these strains differ in mutation rate? Estimates a rate per strain from a fluctuation assay, and compares each with the wild type. The example data are simulated.</description>
</workflow-metadata>