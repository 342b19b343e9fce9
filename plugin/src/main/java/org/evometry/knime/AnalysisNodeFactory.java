package org.evometry.knime;

import org.apache.xmlbeans.XmlException;
import org.evometry.analysis.Analysis;
import org.evometry.catalogue.Catalogue;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDescription41Proxy;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeView;

/** The node of one analysis. A subclass only names the command. */
public abstract class AnalysisNodeFactory extends NodeFactory<AnalysisNodeModel> {
    private final Analysis analysis;

    protected AnalysisNodeFactory(String command) {
        // Initialising builds the description, which has to wait for the analysis.
        super(true);
        analysis = Catalogue.get(command);
        init();
    }

    @Override
    protected final NodeDescription createNodeDescription() throws XmlException {
        return new NodeDescription41Proxy(DescriptionXml.of(analysis.declaration()));
    }

    @Override
    public final AnalysisNodeModel createNodeModel() {
        return new AnalysisNodeModel(analysis);
    }

    @Override
    protected final int getNrNodeViews() {
        return analysis.declaration().plots().isEmpty() ? 0 : 1;
    }

    @Override
    public final NodeView<AnalysisNodeModel> createNodeView(int index, AnalysisNodeModel model) {
        return new PlotsView(model);
    }

    @Override
    protected final boolean hasDialog() {
        return true;
    }

    @Override
    protected final NodeDialogPane createNodeDialogPane() {
        return new AnalysisDialog(analysis.declaration());
    }
}
