<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.evometry.feature" label="Evometry: Mutation and Selection Statistics" version="1.0.0"
         provider-name="Evometry">
  <description>Nodes that measure mutation and selection: mutation rates from fluctuation assays, the distribution of
beneficial fitness effects, genome scans in replicated lines, selection from site-frequency spectra, and the
significance of alignment scores.</description>
  <copyright>Copyright the Evometry authors.</copyright>
  <license url="https://www.apache.org/licenses/LICENSE-2.0">Evometry is licensed under the Apache License, Version 2.0
(https://www.apache.org/licenses/LICENSE-2.0). It comes without warranties or conditions of any kind.

The bundle org.evometry.core holds these libraries, unmodified, in its folder lib:

Apache Commons Math, Apache Commons RNG, Apache Batik, Apache XML Graphics Commons: Apache License 2.0
JFreeChart: GNU Lesser General Public License 2.1 or later</license>
  <plugin id="org.evometry.core" version="0.0.0"/>
  <plugin id="org.evometry.knime" version="0.0.0"/>
</feature>
