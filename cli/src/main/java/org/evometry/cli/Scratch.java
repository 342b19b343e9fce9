package org.evometry.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.jspecify.annotations.Nullable;

/** A private folder that is made on first use, and removed on closing or when the process is interrupted. */
final class Scratch implements AutoCloseable {
    private final Path parent;
    private final Thread onExit = new Thread() {
        @Override
        public void run() {
            remove();
        }
    };
    private @Nullable Path folder;
    private int subfolders;
    private boolean removed;

    Scratch(Path parent) {
        this.parent = parent;
    }

    static Scratch temporary() {
        return new Scratch(Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** A new file's path, in a subfolder of its own so that the name is always free. */
    synchronized Path file(String name) throws IOException {
        if (removed) {
            throw new IOException("the run was interrupted");
        }
        if (folder == null) {
            folder = create();
            Interruption.watch(onExit);
        }
        return Files.createDirectory(folder.resolve(Integer.toString(subfolders++)))
                .resolve(name);
    }

    @Override
    public void close() {
        remove();
        Interruption.forget(onExit);
    }

    /** As {@link Files#createTempDirectory}, without the start-up time of its random generator. */
    private Path create() throws IOException {
        boolean posix = parent.getFileSystem().supportedFileAttributeViews().contains("posix");
        for (int attempt = 1; ; attempt++) {
            Path candidate = parent.resolve(".evometry-".concat(Long.toHexString(System.nanoTime())));
            try {
                return posix
                        ? Files.createDirectory(
                                candidate,
                                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                        : Files.createDirectory(candidate);
            } catch (FileAlreadyExistsException e) {
                if (attempt == 100) {
                    throw e;
                }
            }
        }
    }

    private synchronized void remove() {
        removed = true;
        if (folder != null) {
            delete(folder.toFile());
        }
    }

    private static void delete(File file) {
        File[] children = file.listFiles();
        for (int i = 0; children != null && i < children.length; i++) {
            delete(children[i]);
        }
        file.delete();
    }
}
