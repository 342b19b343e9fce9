<?xml version="1.0" encoding="UTF-8"?>
<workflow-metadata content-type="text/plain" xmlns="http://www.knime.org/core/node/workflow/metadata/v1.0">
    <author>Evometry</author>
    <last-modified>2026-12-21T16:52:02.675Z</last-modified>
    <description>How large must the experiment be? Three independent nodes give the power of a planned study. They need no data.</description>
</workflow-metadata>