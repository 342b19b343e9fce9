<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <author>Evometry</author>
    <last-modified>2026-12-21T16:52:02.267Z</last-modified>
    <description>Mutation rates without opening KNIME Reads an assay, estimates and compares the rates, and writes two tables. Workflow variables name the files, so that a scheduler can run it. The example data are simulated.</description>
</workflow-metadata>