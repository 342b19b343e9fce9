package org.evometry.knime.tests;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.w3c.dom.Element;

/** The built plug-in, read as files: its classes cannot be loaded without KNIME. */
record Plugin(Map<String, byte[]> files) {
    static Plugin built() throws IOException {
        return new Plugin(Built.files(Built.bundle("org.evometry.knime").location()));
    }

    static ClassNode parse(byte[] classFile) {
        ClassNode node = new ClassNode();
        new ClassReader(classFile).accept(node, ClassReader.SKIP_DEBUG);
        return node;
    }

    List<ClassNode> classes() {
        return files.entrySet().stream()
                .filter(file -> file.getKey().endsWith(".class"))
                .map(file -> parse(file.getValue()))
                .toList();
    }

    List<Element> declared(String tag) throws Exception {
        return Built.elements(files.get("plugin.xml"), tag);
    }

    /** For each factory class, the command that its constructor names. */
    Map<String, String> commands() {
        Map<String, String> commands = new LinkedHashMap<>();
        for (ClassNode type : classes()) {
            if (type.superName.equals("org/evometry/knime/AnalysisNodeFactory")) {
                for (AbstractInsnNode instruction : type.methods.get(0).instructions) {
                    if (instruction instanceof LdcInsnNode constant) {
                        commands.put(type.name.replace('/', '.'), (String) constant.cst);
                    }
                }
            }
        }
        return commands;
    }
}
