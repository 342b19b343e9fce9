package org.evometry.knime.engine;

import java.nio.file.Path;
import org.knime.core.node.workflow.AnnotationData;
import org.knime.core.node.workflow.NodeUIInformation;
import org.knime.core.node.workflow.WorkflowMetadata;
import org.knime.core.util.FileUtil;
import org.knime.shared.workflow.def.AnnotationDataDef.ContentTypeEnum;

/** Lays out an example workflow: its question on top, nodes on a grid, and two notes below. */
final class Canvas {
    private static final int WIDTH = 900;
    private static final int TOP = 130;
    private static final int COLUMN_WIDTH = 200;
    private static final int ROW_HEIGHT = 170;
    private static final int NOTE_HEIGHT = 260;

    final Flow flow;
    private double lastRow;

    /** Starts the workflow afresh in workflows/. */
    Canvas(String name, String question, String description) throws Exception {
        Path folder = Flow.ROOT.resolve("workflows").resolve(name);
        FileUtil.deleteRecursively(folder.toFile());
        flow = Flow.create(folder);
        flow.manager()
                .setContainerMetadata(WorkflowMetadata.fluentBuilder()
                        .withPlainContent()
                        .withLastModifiedNow()
                        .withDescription(question + " " + description)
                        .withAuthor("Evometry")
                        .build());
        annotate("<h3>" + question + "</h3><p>" + description + "</p>", 0, 0, WIDTH, TOP - 10, 0x0072B2);
    }

    Step place(Step step, int column, double row, String label) {
        lastRow = Math.max(lastRow, row);
        step.container()
                .setUIInformation(NodeUIInformation.builder()
                        .setNodeLocation(90 + column * COLUMN_WIDTH, TOP + 70 + (int) (row * ROW_HEIGHT), -1, -1)
                        .build());
        AnnotationData text = new AnnotationData();
        text.setText(label);
        text.setAlignment(AnnotationData.TextAlignment.CENTER);
        text.setBgColor(0xFFFFFF);
        step.container().getNodeAnnotation().copyFrom(text, false);
        return step;
    }

    /** Adds the notes, whose paragraphs are separated by blank lines, and saves the workflow unexecuted. */
    void finish(String toAdapt, String toRead) throws Exception {
        int y = TOP + 30 + (int) ((lastRow + 1) * ROW_HEIGHT);
        int width = WIDTH / 2 - 5;
        annotate(note("Making it yours", toAdapt), 0, y, width, NOTE_HEIGHT, 0xE69F00);
        annotate(note("Reading the result", toRead), WIDTH - width, y, width, NOTE_HEIGHT, 0x009E73);
        flow.save();
        flow.close();
    }

    private static String note(String heading, String text) {
        return "<h4>" + heading + "</h4><p>"
                + text.strip().replace("\n\n", "</p><p>").replace('\n', ' ') + "</p>";
    }

    private void annotate(String html, int x, int y, int width, int height, int colour) {
        AnnotationData note = new AnnotationData();
        note.setContentType(ContentTypeEnum.HTML);
        note.setText(html);
        note.setDimension(x, y, width, height);
        note.setBgColor(0xFFFFFF);
        note.setBorderColor(colour);
        note.setBorderSize(2);
        flow.manager().addWorkflowAnnotation(note, -1);
    }
}
