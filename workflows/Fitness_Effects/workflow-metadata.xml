<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <author>Evometry</author>
    <last-modified>2026-12-21T16:52:02.148Z</last-modified>
    <description>Are beneficial fitness effects exponential? Fits a generalized Pareto tail to the fitnesses of beneficial mutants, and tests it against the exponential. The example data are simulated.</description>
</workflow-metadata>