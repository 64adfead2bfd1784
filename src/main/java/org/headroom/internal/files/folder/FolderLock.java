package org.headroom.internal.files.folder;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.headroom.api.InputException;

/** Keeps other runs out of a folder while it is held. */
final class FolderLock implements Closeable {
    /** Closing a second channel on the lock file would drop this process's lock, so none is ever opened. */
    private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

    private final Path realPath;
    private final FileChannel lockFile;

    /** Creates the folder if need be. The lock file is never written to, so it may be anybody's. */
    FolderLock(Path folder) throws IOException {
        realPath = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
        if (!HELD_HERE.add(realPath)) {
            throw inUse(folder);
        }
        try {
            lockFile = FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            HELD_HERE.remove(realPath);
            throw e;
        }
        if (!tryLock(lockFile)) {
            close();
            throw inUse(folder);
        }
    }

    private static boolean tryLock(FileChannel lockFile) {
        try {
            return lockFile.tryLock() != null;
        } catch (IOException noLocksOnThisFileSystem) {
            // Some cluster file systems are mounted without locks; running unguarded beats not running.
            return true;
        }
    }

    private static InputException inUse(Path path) {
        return new InputException(
                "--out = " + path + ": another run is using this folder. Wait for it, or choose another folder.");
    }

    @Override
    public void close() throws IOException {
        lockFile.close();
        HELD_HERE.remove(realPath);
    }
}
