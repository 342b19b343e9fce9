package org.evometry.cli;

import java.util.ArrayList;
import java.util.List;

/** Converts between a command's words and the line that one would type in a Unix shell. */
final class Words {
    private Words() {}

    static String join(String command, List<String> words) {
        StringBuilder line = new StringBuilder("evometry ").append(command);
        for (String word : words) {
            boolean plain = !word.isEmpty();
            for (int i = 0; i < word.length(); i++) {
                plain &= Character.isLetterOrDigit(word.charAt(i)) || "-_=+.,/:".indexOf(word.charAt(i)) >= 0;
            }
            line.append(' ').append(plain ? word : "'" + word.replace("'", "'\\''") + "'");
        }
        return line.toString();
    }

    /** The words of each command of a pipeline. Quotes group words, and # starts a comment. */
    static List<List<String>> pipeline(String line) {
        List<List<String>> commands = new ArrayList<>();
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        char quote = 0;
        for (int i = 0; i <= line.length(); i++) {
            char c = i < line.length() ? line.charAt(i) : ' ';
            if (quote != 0 && c != quote) {
                word.append(c);
            } else if (c == '"' || c == '\'') {
                quote = quote == 0 ? c : 0;
            } else if (c == '#' && word.isEmpty()) {
                break;
            } else if (c != '|' && !Character.isWhitespace(c)) {
                word.append(c);
            } else {
                if (!word.isEmpty()) {
                    words.add(word.toString());
                    word.setLength(0);
                }
                if (c == '|') {
                    commands.add(words);
                    words = new ArrayList<>();
                }
            }
        }
        commands.add(words);
        return commands;
    }
}
