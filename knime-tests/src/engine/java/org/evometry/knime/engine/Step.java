package org.evometry.knime.engine;

import java.awt.Component;
import java.awt.Container;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.knime.core.data.BooleanValue;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.LongValue;
import org.knime.core.data.image.png.PNGImageValue;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContainerState;
import org.knime.core.node.workflow.NodeID;

/** A node of a workflow, which stays valid when that is reopened. Its declared ports count from 0. */
record Step(Flow flow, int index) {
    /** The port for flow variables that every node has on both sides. */
    static final int VARIABLES = -1;

    /** Changes saved settings. */
    interface Edit {
        void apply(NodeSettings settings) throws Exception;
    }

    NodeID id() {
        return flow.manager().getID().createChild(index);
    }

    NativeNodeContainer container() {
        return (NativeNodeContainer) flow.manager().getNodeContainer(id());
    }

    NodeContainerState state() {
        return container().getNodeContainerState();
    }

    String message() {
        return container().getNodeMessage().getMessage();
    }

    Step connect(int port, Step source, int sourcePort) {
        flow.manager().addConnection(source.id(), sourcePort + 1, id(), port + 1);
        return this;
    }

    void executeInputs() throws InterruptedException {
        flow.manager().executePredecessorsAndWait(id());
    }

    Step set(String key, String text) throws Exception {
        return edit(model -> model.addString(key, text));
    }

    Step edit(Edit edit) throws Exception {
        NodeSettings all = allSettings();
        edit.apply(all.getNodeSettings("model"));
        flow.manager().loadNodeSettings(id(), all);
        return this;
    }

    /** Lets a flow variable overwrite the setting at this path of keys, as the tab Flow Variables does. */
    Step drive(String variable, String... keys) throws Exception {
        NodeSettings all = allSettings();
        NodeSettings tree = child(all, "variables");
        tree.addString("version", "V_2019_09_13");
        tree = child(tree, "tree");
        for (String key : keys) {
            tree = child(tree, key);
        }
        tree.addString("used_variable", variable);
        tree.addString("exposed_variable", null);
        flow.manager().loadNodeSettings(id(), all);
        return this;
    }

    /** The settings that the node works with, after flow variables have been applied. */
    NodeSettings settings() {
        NodeSettings model = new NodeSettings("model");
        container().getNode().saveModelSettingsTo(model);
        return model;
    }

    private NodeSettings allSettings() throws Exception {
        NodeSettings all = new NodeSettings("node");
        flow.manager().saveNodeSettings(id(), all);
        if (!all.containsKey("model")) {
            all.addNodeSettings(settings());
        }
        return all;
    }

    private static NodeSettings child(NodeSettings parent, String key) throws Exception {
        return parent.containsKey(key) ? parent.getNodeSettings(key) : (NodeSettings) parent.addNodeSettings(key);
    }

    DataTableSpec spec(int port) {
        return (DataTableSpec) container().getOutPort(port + 1).getPortObjectSpec();
    }

    BufferedDataTable table(int port) {
        return (BufferedDataTable) container().getOutPort(port + 1).getPortObject();
    }

    byte[] png(int port) {
        ImagePortObject image =
                (ImagePortObject) container().getOutPort(port + 1).getPortObject();
        return ((PNGImageValue) image.toDataCell()).getImageContent().getByteArray();
    }

    /** Every cell as null, a Boolean, a Long, a Double or a String. */
    List<List<Object>> rows(int port) {
        List<List<Object>> rows = new ArrayList<>();
        for (DataRow row : table(port)) {
            rows.add(row.stream().map(Step::plain).toList());
        }
        return rows;
    }

    /** A column of the first table. */
    List<Object> column(String name) {
        int column = spec(0).findColumnIndex(name);
        return rows(0).stream().map(row -> row.get(column)).toList();
    }

    /** Opens the dialog, and gives the control of a setting. */
    <T> T control(String setting, Class<T> type) throws Exception {
        return descendants(container().getDialogPaneWithSettings().getPanel())
                .filter(part -> setting.equals(part.getName()))
                .map(type::cast)
                .findFirst()
                .orElseThrow();
    }

    static Stream<Component> descendants(Component component) {
        Stream<Component> children =
                component instanceof Container parent ? Stream.of(parent.getComponents()) : Stream.empty();
        return Stream.concat(Stream.of(component), children.flatMap(Step::descendants));
    }

    private static Object plain(DataCell cell) {
        if (cell.isMissing()) {
            return null;
        }
        if (cell instanceof BooleanValue flag) {
            return flag.getBooleanValue();
        }
        if (cell instanceof LongValue whole) {
            return whole.getLongValue();
        }
        return cell instanceof DoubleValue number ? (Object) number.getDoubleValue() : cell.toString();
    }
}
