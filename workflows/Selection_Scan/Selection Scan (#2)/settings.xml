<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.knime.org/2008/09/XMLConfig http://www.knime.org/XMLConfig_2008_09.xsd" key="settings.xml">
    <entry key="node_file" type="xstring" value="settings.xml"/>
    <config key="flow_stack"/>
    <config key="internal_node_subsettings">
        <entry key="memory_policy" type="xstring" value="CacheSmallInMemory"/>
    </config>
    <config key="model">
        <entry key="file" type="xstring" value="knime://knime.workflow/data/scan_lines.vcf.gz"/>
        <entry key="method" type="xstring" value="auto"/>
        <entry key="omega" type="xstring" value=""/>
        <entry key="permute" type="xstring" value="lines"/>
        <entry key="permutations" type="xstring" value="1000"/>
        <entry key="significance" type="xstring" value="auto"/>
        <entry key="alpha" type="xstring" value="0.05"/>
        <entry key="trace" type="xstring" value="exact"/>
        <entry key="vbar" type="xstring" value=""/>
        <entry key="window" type="xstring" value=""/>
        <entry key="relabelled-vbar" type="xstring" value="auto"/>
        <entry key="weighted" type="xstring" value="false"/>
        <entry key="max-missing" type="xstring" value="1"/>
        <entry key="min-maf" type="xstring" value="0"/>
        <entry key="region-gap" type="xstring" value="1000000"/>
        <entry key="treatment" type="xstring" value=""/>
        <entry key="line" type="xstring" value=""/>
        <entry key="reference" type="xstring" value=""/>
        <entry key="sample" type="xstring" value=""/>
        <entry key="pass-only" type="xstring" value="false"/>
        <entry key="id" type="xstring" value=""/>
        <entry key="chrom" type="xstring" value=""/>
        <entry key="pos" type="xstring" value=""/>
        <entry key="content" type="xstring" value="auto"/>
        <entry key="shuffle" type="xstring" value="false"/>
        <entry key="seed" type="xstring" value="1"/>
    </config>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="A test per locus"/>
        <entry key="contentType" type="xstring" value="text/plain"/>
        <entry key="bgcolor" type="xint" value="16777215"/>
        <entry key="x-coordinate" type="xint" value="0"/>
        <entry key="y-coordinate" type="xint" value="0"/>
        <entry key="width" type="xint" value="0"/>
        <entry key="height" type="xint" value="0"/>
        <entry key="alignment" type="xstring" value="CENTER"/>
        <entry key="borderSize" type="xint" value="0"/>
        <entry key="borderColor" type="xint" value="0"/>
        <entry key="defFontSize" type="xint" value="-1"/>
        <entry key="annotation-version" type="xint" value="20230412"/>
        <config key="styles"/>
    </config>
    <entry key="customDescription" type="xstring" isnull="true" value=""/>
    <entry key="state" type="xstring" value="IDLE"/>
    <entry key="factory" type="xstring" value="org.evometry.knime.nodes.ScanNodeFactory"/>
    <entry key="node-name" type="xstring" value="Selection Scan"/>
    <entry key="node-bundle-name" type="xstring" value="Evometry KNIME Nodes"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.evometry.knime"/>
    <entry key="node-bundle-vendor" type="xstring" value="Evometry"/>
    <entry key="node-bundle-version" type="xstring" value="1.0.0"/>
    <entry key="node-feature-name" type="xstring" isnull="true" value=""/>
    <entry key="node-feature-symbolic-name" type="xstring" isnull="true" value=""/>
    <entry key="node-feature-vendor" type="xstring" isnull="true" value=""/>
    <entry key="node-feature-version" type="xstring" value="0.0.0"/>
    <config key="factory_settings"/>
    <entry key="name" type="xstring" value="Selection Scan"/>
    <entry key="hasContent" type="xboolean" value="false"/>
    <entry key="isInactive" type="xboolean" value="false"/>
    <config key="ports">
        <config key="port_1">
            <entry key="index" type="xint" value="1"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_2">
            <entry key="index" type="xint" value="2"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_3">
            <entry key="index" type="xint" value="3"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_4">
            <entry key="index" type="xint" value="4"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_5">
            <entry key="index" type="xint" value="5"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_6">
            <entry key="index" type="xint" value="6"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_7">
            <entry key="index" type="xint" value="7"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_8">
            <entry key="index" type="xint" value="8"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_9">
            <entry key="index" type="xint" value="9"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
    </config>
    <config key="filestores">
        <entry key="file_store_location" type="xstring" isnull="true" value=""/>
        <entry key="file_store_id" type="xstring" isnull="true" value=""/>
    </config>
</config>
