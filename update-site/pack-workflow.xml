<?xml version="1.0" encoding="UTF-8"?>
<!-- Packs the workflow folder that it is run in as dist/NAME.knwf, the way KNIME exports one. -->
<project default="pack">
  <target name="pack">
    <basename property="workflow" file="${basedir}"/>
    <delete file="../../dist/${workflow}.knwf" quiet="true"/>
    <zip destfile="../../dist/${workflow}.knwf" encoding="UTF-8">
      <zipfileset dir="." prefix="${workflow}" excludes=".knimeLock"/>
    </zip>
  </target>
</project>
