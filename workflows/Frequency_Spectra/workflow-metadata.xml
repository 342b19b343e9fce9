<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <author>Evometry</author>
    <last-modified>2026-12-21T16:52:02.076Z</last-modified>
    <description>How strong is selection across these genes? Counts derived alleles in alignments, fits selection at each locus, and estimates its distribution over the loci. The example data are simulated.</description>
</workflow-metadata>