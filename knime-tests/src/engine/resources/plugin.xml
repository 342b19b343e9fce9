<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="tests" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.evometry.knime.engine.TestApplication"/>
    </application>
  </extension>
  <extension id="batch" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.evometry.knime.engine.BatchApplication"/>
    </application>
  </extension>
</plugin>
