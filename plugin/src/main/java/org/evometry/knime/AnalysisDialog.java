package org.evometry.knime;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.UIManager;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import org.evometry.analysis.ColumnChoice;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Settings;
import org.evometry.table.Column;
import org.evometry.table.InputException;
import org.evometry.table.Names;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.port.PortObjectSpec;

/** The dialog of every node: a label and a control for each setting, above the help for the one in hand. */
final class AnalysisDialog extends NodeDialogPane {
    private static final int DIALOG_WIDTH = 680;
    private static final int CONTROL_WIDTH = 360;
    private static final int HELP_LINES = 5;

    private final Declaration declaration;
    private final List<Control> controls = new ArrayList<>();

    AnalysisDialog(Declaration declaration) {
        this.declaration = declaration;
        for (DialogTab tab : DialogTab.of(declaration)) {
            addTab(tab.title(), layOut(tab.parameters()), false);
        }
    }

    @Override
    protected void loadSettingsFrom(NodeSettingsRO source, PortObjectSpec[] inputs) {
        for (Control control : controls) {
            String text;
            try {
                text = SavedSettings.text(control.parameter, source);
            } catch (InvalidSettingsException e) {
                text = "";
            }
            control.show(text.isBlank() ? control.parameter.defaultText() : text, inputs);
        }
        enableWhatApplies();
    }

    /** Refuses invalid values only. What is lacking may yet come from a flow variable or an input. */
    @Override
    protected void saveSettingsTo(NodeSettingsWO target) throws InvalidSettingsException {
        Settings settings = settings();
        try {
            declaration.parameters().stream()
                    .filter(parameter -> parameter.kind() != Parameter.Kind.FILE)
                    .forEach(settings::find);
        } catch (InputException e) {
            throw new InvalidSettingsException(e.getMessage(), e);
        }
        SavedSettings.save(declaration, settings, target);
    }

    private Settings settings() {
        Settings settings = Settings.defaults(declaration);
        for (Control control : controls) {
            settings = settings.with(control.parameter.name(), control.text());
        }
        return settings;
    }

    private void enableWhatApplies() {
        Settings settings = settings();
        for (Control control : controls) {
            boolean applies = settings.applies(control.parameter) && !control.lacksItsTable;
            control.parts().forEach(part -> part.setEnabled(applies));
        }
    }

    private JPanel layOut(List<Parameter<?>> parameters) {
        JTextArea help = new JTextArea(declaration.summary(), HELP_LINES, 0);
        help.setEditable(false);
        help.setFocusable(false);
        help.setLineWrap(true);
        help.setWrapStyleWord(true);
        help.setFont(UIManager.getFont("TextField.font"));
        help.setMargin(new Insets(6, 12, 6, 12));

        JPanel grid = new JPanel(new GridBagLayout());
        grid.setBorder(BorderFactory.createEmptyBorder(10, 12, 10, 12));
        GridBagConstraints left = new GridBagConstraints();
        left.gridx = 0;
        left.anchor = GridBagConstraints.LINE_START;
        left.insets = new Insets(3, 0, 3, 14);
        GridBagConstraints right = new GridBagConstraints();
        right.gridx = 1;
        right.weightx = 1;
        right.fill = GridBagConstraints.HORIZONTAL;
        right.insets = new Insets(3, 0, 3, 0);
        for (Parameter<?> parameter : parameters) {
            Control control = control(parameter);
            controls.add(control);
            JComponent editor = control.editor();
            editor.setPreferredSize(new Dimension(CONTROL_WIDTH, editor.getPreferredSize().height));
            control.label.setLabelFor(editor);
            control.parts().forEach(part -> explainOnApproach(part, parameter, help));
            grid.add(control.label, left);
            grid.add(editor, right);
        }

        JPanel top = new JPanel(new BorderLayout());
        top.add(Box.createHorizontalStrut(DIALOG_WIDTH), BorderLayout.SOUTH);
        top.add(grid, BorderLayout.NORTH);
        JScrollPane options = new JScrollPane(top);
        options.setBorder(null);
        options.getVerticalScrollBar().setUnitIncrement(16);
        JPanel tab = new JPanel(new BorderLayout());
        tab.add(options, BorderLayout.CENTER);
        tab.add(new JScrollPane(help), BorderLayout.SOUTH);
        return tab;
    }

    private static void explainOnApproach(Component part, Parameter<?> parameter, JTextArea help) {
        Runnable explain = () -> {
            String files = parameter.kind() == Parameter.Kind.FILE ? " " + FileSettings.HELP : "";
            help.setText(parameter.label() + ": " + parameter.fullHelp() + files);
            help.setCaretPosition(0);
        };
        part.addFocusListener(new FocusAdapter() {
            @Override
            public void focusGained(FocusEvent event) {
                explain.run();
            }
        });
        part.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseEntered(MouseEvent event) {
                explain.run();
            }
        });
    }

    private Control control(Parameter<?> parameter) {
        return switch (parameter.kind()) {
            case FLAG -> new Switch(parameter);
            case CHOICE, COLUMN -> new Picker(parameter);
            case FILE -> new FileField(parameter);
            case INTEGER, LONG, NUMBER, INTEGERS, NUMBERS, TEXT -> new Field(parameter);
        };
    }

    /** Edits one setting as text, so that an invalid value can be shown and corrected. */
    private abstract static class Control {
        final Parameter<?> parameter;
        final JLabel label;
        boolean lacksItsTable;

        Control(Parameter<?> parameter) {
            this.parameter = parameter;
            label = new JLabel(parameter.label());
        }

        abstract JComponent editor();

        abstract String text();

        abstract void show(String text, PortObjectSpec[] inputs);

        List<JComponent> parts() {
            return List.of(label, editor());
        }
    }

    private class Field extends Control implements DocumentListener {
        final JTextField field = new JTextField();

        Field(Parameter<?> parameter) {
            super(parameter);
            field.setName(parameter.name());
            field.getDocument().addDocumentListener(this);
        }

        @Override
        JComponent editor() {
            return field;
        }

        @Override
        String text() {
            return field.getText();
        }

        @Override
        void show(String text, PortObjectSpec[] inputs) {
            field.setText(text);
        }

        @Override
        public void insertUpdate(DocumentEvent event) {
            enableWhatApplies();
        }

        @Override
        public void removeUpdate(DocumentEvent event) {
            enableWhatApplies();
        }

        @Override
        public void changedUpdate(DocumentEvent event) {
            enableWhatApplies();
        }
    }

    private final class FileField extends Field {
        private final JButton browse = new JButton("Browse...");
        private final JPanel row = new JPanel(new BorderLayout(6, 0));

        FileField(Parameter<?> parameter) {
            super(parameter);
            row.add(field, BorderLayout.CENTER);
            row.add(browse, BorderLayout.LINE_END);
            browse.addActionListener(event -> {
                JFileChooser chooser = new JFileChooser(new File(text()).getParentFile());
                chooser.setFileSelectionMode(JFileChooser.FILES_AND_DIRECTORIES);
                if (chooser.showOpenDialog(row) == JFileChooser.APPROVE_OPTION) {
                    field.setText(chooser.getSelectedFile().getPath());
                }
            });
        }

        @Override
        JComponent editor() {
            return row;
        }

        @Override
        List<JComponent> parts() {
            return List.of(label, field, browse);
        }
    }

    private final class Switch extends Control {
        private final JCheckBox box = new JCheckBox();

        Switch(Parameter<?> parameter) {
            super(parameter);
            box.setName(parameter.name());
            box.addItemListener(event -> enableWhatApplies());
        }

        @Override
        JComponent editor() {
            return box;
        }

        @Override
        String text() {
            return String.valueOf(box.isSelected());
        }

        @Override
        void show(String text, PortObjectSpec[] inputs) {
            try {
                box.setSelected(Boolean.TRUE.equals(parameter.parse(text)));
            } catch (InputException e) {
                box.setSelected(Boolean.parseBoolean(parameter.defaultText()));
            }
        }
    }

    /** An entry of a list: the text that is saved, and the one that is shown. */
    private record Entry(String text, String shown) {
        @Override
        public String toString() {
            return shown;
        }
    }

    private final class Picker extends Control {
        private final JComboBox<Entry> list = new JComboBox<>();

        Picker(Parameter<?> parameter) {
            super(parameter);
            DefaultListCellRenderer plain = new DefaultListCellRenderer();
            plain.putClientProperty("html.disable", true);
            list.setRenderer(plain);
            list.setName(parameter.name());
            list.setMaximumRowCount(16);
            list.addActionListener(event -> enableWhatApplies());
        }

        @Override
        JComponent editor() {
            return list;
        }

        @Override
        String text() {
            return list.getSelectedItem() instanceof Entry entry ? entry.text() : "";
        }

        @Override
        void show(String text, PortObjectSpec[] inputs) {
            List<Entry> entries = new ArrayList<>();
            parameter.choices().forEach(choice -> entries.add(new Entry(choice, choice)));
            parameter.columnChoice().ifPresent(choice -> addColumns(choice, inputs, entries));
            Entry saved = entries.stream()
                    .filter(entry -> entry.text().equals(text))
                    .findFirst()
                    .or(() -> entries.stream()
                            .filter(entry -> Names.key(entry.text()).equals(Names.key(text)))
                            .findFirst())
                    .orElse(new Entry(text, text + " (not available)"));
            if (!entries.contains(saved)) {
                entries.add(saved);
            }
            list.removeAllItems();
            entries.forEach(list::addItem);
            list.setSelectedItem(saved);
        }

        private void addColumns(ColumnChoice choice, PortObjectSpec[] inputs, List<Entry> entries) {
            if (choice.usualNames().isEmpty()) {
                entries.add(new Entry("", choice.required() ? "(automatic)" : "(none)"));
            } else {
                String usual = choice.usualNames().get(0);
                entries.add(new Entry("", "(automatic: " + usual + (choice.required() ? ")" : ", if present)")));
                if (!choice.required()) {
                    entries.add(new Entry(ColumnChoice.NONE, "(none)"));
                }
            }
            lacksItsTable = choice.input().isOptional();
            for (int port = 0; port < inputs.length; port++) {
                if (declaration.inputs().get(port).name().equals(choice.input().name())
                        && inputs[port] instanceof DataTableSpec spec) {
                    lacksItsTable = false;
                    for (Column column : Columns.schema(choice.input(), spec).columns()) {
                        if (choice.content().accepts(column.type())) {
                            entries.add(new Entry(column.name(), column.name()));
                        }
                    }
                }
            }
        }
    }
}
