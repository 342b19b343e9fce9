package org.evometry.cli;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.evometry.table.InputException;

/** The folder of {@code --out}. Files are written beside it and moved in only when all of them are whole. */
final class OutFolder implements AutoCloseable {
    private record Staged(Path path, FileOutputStream stream) {}

    private final Path folder;
    private final List<String> names;
    private final List<Path> created = new ArrayList<>();
    private final Scratch scratch;
    private final Map<String, Staged> staged = new LinkedHashMap<>();
    private boolean committed;

    /**
     * Checks, before any work is done, that the files can be written.
     *
     * @param names every file that the run may write
     */
    OutFolder(Path folder, List<String> names, List<Path> inputs) {
        this.folder = folder;
        this.names = List.copyOf(names);
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException("--out needs a folder, but " + folder + " is a file.");
        }
        for (String name : names) {
            Path target = folder.resolve(name);
            if (Files.isDirectory(target)) {
                throw new InputException("Cannot write " + target + ": a folder has that name.");
            }
            if (isAmong(target, inputs)) {
                throw new InputException("The result " + target + " would overwrite an input. Choose another folder.");
            }
        }
        for (Path absent = folder; absent != null && !Files.exists(absent); absent = absent.getParent()) {
            created.add(absent);
        }
        scratch = new Scratch(folder);
        try {
            if (!created.isEmpty()) {
                Files.createDirectories(folder);
            }
            scratch.file("probe");
        } catch (IOException e) {
            throw Shell.cannotWrite("in " + folder, e);
        }
    }

    static boolean isAmong(Path file, List<Path> others) {
        try {
            for (Path other : others) {
                if (Files.isRegularFile(file) && Files.exists(other) && Files.isSameFile(file, other)) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw Shell.cannotWrite(file, e);
        }
    }

    Path target(String name) {
        return folder.resolve(name);
    }

    /** A stream that stays open until the folder is committed or closed. */
    OutputStream open(String name) {
        try {
            Path path = scratch.file(name);
            FileOutputStream stream = new FileOutputStream(path.toFile());
            staged.put(name, new Staged(path, stream));
            return stream;
        } catch (IOException e) {
            throw Shell.cannotWrite(target(name), e);
        }
    }

    void write(String name, byte[] content) {
        try {
            open(name).write(content);
        } catch (IOException e) {
            throw Shell.cannotWrite(target(name), e);
        }
    }

    /** Moves the files in, and removes any of an earlier run that this one does not replace but could be taken for. */
    void commit() {
        try {
            for (Staged file : staged.values()) {
                file.stream().getFD().sync();
                file.stream().close();
            }
            // An interruption tidies under the same lock, so it comes before all of the moves or after them.
            synchronized (scratch) {
                for (Map.Entry<String, Staged> file : staged.entrySet()) {
                    Files.move(file.getValue().path(), target(file.getKey()), StandardCopyOption.ATOMIC_MOVE);
                }
                for (String name : names) {
                    if (!staged.containsKey(name)) {
                        Files.deleteIfExists(target(name));
                    }
                }
            }
            committed = true;
        } catch (IOException e) {
            throw Shell.cannotWrite("in " + folder, e);
        }
    }

    @Override
    public void close() {
        try (scratch) {
            for (Staged file : staged.values()) {
                file.stream().close();
            }
        } catch (IOException e) {
            throw Shell.cannotWrite("in " + folder, e);
        }
        for (int i = 0; i < created.size() && !committed; i++) {
            created.get(i).toFile().delete();
        }
    }
}
