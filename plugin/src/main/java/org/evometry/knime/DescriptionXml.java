package org.evometry.knime;

import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Input;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.table.Column;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Writes a declaration as a node description, in version 4.1 of KNIME's schema. */
final class DescriptionXml {
    private static final String NAMESPACE = "http://knime.org/node/v4.1";

    private final Declaration declaration;
    private final Document document;

    private DescriptionXml(Declaration declaration, Document document) {
        this.declaration = declaration;
        this.document = document;
    }

    static Document of(Declaration declaration) {
        try {
            Document document = DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .newDocument();
            new DescriptionXml(declaration, document).write();
            return document;
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    private void write() {
        Element node = add(document, "knimeNode", "");
        node.setAttributeNS(null, "icon", "icons/" + declaration.command() + ".png");
        node.setAttributeNS(null, "type", declaration.inputs().isEmpty() ? "Source" : "Manipulator");
        add(node, "name", declaration.title());
        add(node, "shortDescription", declaration.summary());
        Element full = add(node, "fullDescription", "");
        writeIntro(add(full, "intro", ""));
        for (DialogTab tab : DialogTab.of(declaration)) {
            writeOptions(named(full, "tab", tab.title(), ""), tab.parameters());
        }
        writePorts(add(node, "ports", ""));
        if (!declaration.plots().isEmpty()) {
            numbered(add(node, "views", ""), "view", 0, "Plots", "The images of the output ports, one on each tab.");
        }
        Element keywords = add(node, "keywords", "");
        add(keywords, "keyword", "Evometry");
        declaration.keywords().forEach(keyword -> add(keywords, "keyword", keyword));
    }

    private void writeIntro(Element intro) {
        add(intro, "p", declaration.summary());
        for (String paragraph : declaration.description().split("\\R\\s*\\R")) {
            add(intro, "p", paragraph);
        }
        if (!declaration.citation().isEmpty()) {
            add(intro, "h4", "How to cite");
            add(intro, "p", declaration.methods());
            add(intro, "p", declaration.citation());
        }
        add(add(intro, "p", "The same analysis on the command line: "), "tt", "evometry " + declaration.command());
    }

    private void writeOptions(Element tab, List<Parameter<?>> parameters) {
        for (Parameter<?> parameter : parameters) {
            String files = parameter.kind() == Parameter.Kind.FILE ? " " + FileSettings.HELP : "";
            String text = parameter.fullHelp() + files + " Flow variable: ";
            add(named(tab, "option", parameter.label(), text), "tt", parameter.name());
        }
    }

    private void writePorts(Element ports) {
        int index = 0;
        for (Input input : declaration.inputs()) {
            numbered(ports, "inPort", index++, input.title(), input.help() + (input.isOptional() ? " Optional." : ""));
        }
        index = 0;
        for (Output output : declaration.outputs()) {
            Element columns = add(numbered(ports, "outPort", index++, output.title(), output.help()), "ul", "");
            output.copiedInput().ifPresent(input -> add(columns, "li", "Every column of " + input.title() + "."));
            for (Column column : output.documentedColumns()) {
                Element item = add(columns, "li", "");
                add(item, "b", column.name());
                item.appendChild(document.createTextNode(": " + column.help()));
            }
        }
        for (Plot plot : declaration.plots()) {
            numbered(ports, "outPort", index++, plot.title(), plot.help());
        }
    }

    private Element numbered(Node parent, String tag, int index, String name, String text) {
        Element element = named(parent, tag, name, text);
        element.setAttributeNS(null, "index", String.valueOf(index));
        return element;
    }

    private Element named(Node parent, String tag, String name, String text) {
        Element element = add(parent, tag, text);
        element.setAttributeNS(null, "name", name);
        return element;
    }

    private Element add(Node parent, String tag, String text) {
        Element element = document.createElementNS(NAMESPACE, tag);
        element.setTextContent(text);
        parent.appendChild(element);
        return element;
    }
}
