<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.knime.workbench.repository.categories">
    <category path="/community" level-id="evometry" name="Evometry"
              description="Nodes that measure mutation and selection."
              icon="org/evometry/knime/nodes/icons/evometry.png"/>
    <category path="/community/evometry" level-id="gpd" name="Fitness Effects"
              description="Is the tail of beneficial fitness effects exponential?"
              icon="org/evometry/knime/nodes/icons/gpd-fit.png"/>
    <category path="/community/evometry" level-id="gumbel" name="Alignment Scores" after="gpd"
              description="Gumbel fits of scores, and E-values from them."
              icon="org/evometry/knime/nodes/icons/gumbel-fit.png"/>
    <category path="/community/evometry" level-id="fluctuation" name="Mutation Rates" after="gumbel"
              description="Mutation rates from Luria–Delbrück fluctuation assays."
              icon="org/evometry/knime/nodes/icons/mutation-rate.png"/>
    <category path="/community/evometry" level-id="scan" name="Selection Scans" after="fluctuation"
              description="Genome scans of replicated selection lines."
              icon="org/evometry/knime/nodes/icons/scan.png"/>
    <category path="/community/evometry" level-id="prf" name="Frequency Spectra" after="scan"
              description="Selection across loci, by the hierarchical Poisson random field."
              icon="org/evometry/knime/nodes/icons/sfs.png"/>
  </extension>

  <extension point="org.knime.workbench.repository.nodes">
    <node category-path="/community/evometry/gpd" factory-class="org.evometry.knime.nodes.ShiftNodeFactory"/>
    <node category-path="/community/evometry/gpd" factory-class="org.evometry.knime.nodes.GpdFitNodeFactory"
          after="org.evometry.knime.nodes.ShiftNodeFactory"/>
    <node category-path="/community/evometry/gpd" factory-class="org.evometry.knime.nodes.GpdTestNodeFactory"
          after="org.evometry.knime.nodes.GpdFitNodeFactory"/>
    <node category-path="/community/evometry/gpd" factory-class="org.evometry.knime.nodes.GpdErrorTestNodeFactory"
          after="org.evometry.knime.nodes.GpdTestNodeFactory"/>
    <node category-path="/community/evometry/gpd" factory-class="org.evometry.knime.nodes.GpdStabilityNodeFactory"
          after="org.evometry.knime.nodes.GpdErrorTestNodeFactory"/>
    <node category-path="/community/evometry/gpd" factory-class="org.evometry.knime.nodes.GpdPowerNodeFactory"
          after="org.evometry.knime.nodes.GpdStabilityNodeFactory"/>
    <node category-path="/community/evometry/gpd" factory-class="org.evometry.knime.nodes.GpdSimulateNodeFactory"
          after="org.evometry.knime.nodes.GpdPowerNodeFactory"/>

    <node category-path="/community/evometry/gumbel" factory-class="org.evometry.knime.nodes.GumbelFitNodeFactory"/>
    <node category-path="/community/evometry/gumbel" factory-class="org.evometry.knime.nodes.GumbelSignificanceNodeFactory"
          after="org.evometry.knime.nodes.GumbelFitNodeFactory"/>
    <node category-path="/community/evometry/gumbel" factory-class="org.evometry.knime.nodes.GumbelAccuracyNodeFactory"
          after="org.evometry.knime.nodes.GumbelSignificanceNodeFactory"/>
    <node category-path="/community/evometry/gumbel" factory-class="org.evometry.knime.nodes.GumbelSimulateNodeFactory"
          after="org.evometry.knime.nodes.GumbelAccuracyNodeFactory"/>

    <node category-path="/community/evometry/fluctuation" factory-class="org.evometry.knime.nodes.MutationRateNodeFactory"/>
    <node category-path="/community/evometry/fluctuation" factory-class="org.evometry.knime.nodes.MutationCompareNodeFactory"
          after="org.evometry.knime.nodes.MutationRateNodeFactory"/>
    <node category-path="/community/evometry/fluctuation" factory-class="org.evometry.knime.nodes.MutationDesignNodeFactory"
          after="org.evometry.knime.nodes.MutationCompareNodeFactory"/>
    <node category-path="/community/evometry/fluctuation" factory-class="org.evometry.knime.nodes.MutationAccuracyNodeFactory"
          after="org.evometry.knime.nodes.MutationDesignNodeFactory"/>
    <node category-path="/community/evometry/fluctuation" factory-class="org.evometry.knime.nodes.MutationSimulateNodeFactory"
          after="org.evometry.knime.nodes.MutationAccuracyNodeFactory"/>

    <node category-path="/community/evometry/scan" factory-class="org.evometry.knime.nodes.GenotypesNodeFactory"/>
    <node category-path="/community/evometry/scan" factory-class="org.evometry.knime.nodes.ScanNodeFactory"
          after="org.evometry.knime.nodes.GenotypesNodeFactory"/>
    <node category-path="/community/evometry/scan" factory-class="org.evometry.knime.nodes.FStatisticsNodeFactory"
          after="org.evometry.knime.nodes.ScanNodeFactory"/>
    <node category-path="/community/evometry/scan" factory-class="org.evometry.knime.nodes.ScanPowerNodeFactory"
          after="org.evometry.knime.nodes.FStatisticsNodeFactory"/>
    <node category-path="/community/evometry/scan" factory-class="org.evometry.knime.nodes.ScanSimulateNodeFactory"
          after="org.evometry.knime.nodes.ScanPowerNodeFactory"/>

    <node category-path="/community/evometry/prf" factory-class="org.evometry.knime.nodes.SfsNodeFactory"/>
    <node category-path="/community/evometry/prf" factory-class="org.evometry.knime.nodes.PrfFitNodeFactory"
          after="org.evometry.knime.nodes.SfsNodeFactory"/>
    <node category-path="/community/evometry/prf" factory-class="org.evometry.knime.nodes.PrfEmNodeFactory"
          after="org.evometry.knime.nodes.PrfFitNodeFactory"/>
    <node category-path="/community/evometry/prf" factory-class="org.evometry.knime.nodes.PrfBayesNodeFactory"
          after="org.evometry.knime.nodes.PrfEmNodeFactory"/>
    <node category-path="/community/evometry/prf" factory-class="org.evometry.knime.nodes.PrfSimulateNodeFactory"
          after="org.evometry.knime.nodes.PrfBayesNodeFactory"/>
  </extension>
</plugin>
