<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.evometry.feature">
    <category name="evometry"/>
  </feature>
  <category-def name="evometry" label="Evometry">
    <description>Nodes that measure mutation and selection.</description>
  </category-def>
</site>
