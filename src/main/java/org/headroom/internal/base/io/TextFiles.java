package org.headroom.internal.base.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import org.headroom.api.InputException;

/** Reads text however it was saved. */
public final class TextFiles {
    private TextFiles() {}

    /** The text, with line feeds for line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252. */
    public static String read(Path file, long mostBytes) {
        try {
            requireFile(file);
            if (Files.size(file) > mostBytes) {
                throw tooLarge(file, mostBytes);
            }
            Limits.requireMemory(file, 6.0 * Files.size(file));
            try (InputStream in = Files.newInputStream(file)) {
                // A pipe has no size, so the limit is checked again.
                byte[] bytes = in.readNBytes(
                        (int) Math.min(mostBytes, Runtime.getRuntime().maxMemory() / 8) + 1);
                if (in.read() >= 0) {
                    throw tooLarge(file, bytes.length);
                }
                return clean(file, decode(bytes));
            }
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private static InputException tooLarge(Path file, long mostBytes) {
        return new InputException(file + ": larger than the limit of " + Limits.size((double) mostBytes)
                + " for this kind of file. Check that it is the right file.");
    }

    public static void requireFile(Path file) {
        if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new InputException(file + (Files.exists(file) ? ": a folder, not a file." : ": no such file.")
                    + " Check the path; one in a config is relative to that config.");
        }
    }

    public static InputException unreadable(Path file, IOException cause) {
        return new InputException(
                file + ": cannot be read (" + describe(cause) + "). Check the file and its permissions.", cause);
    }

    /** The cause of an I/O failure in words; some exceptions carry only a path. */
    /** A full disk's own message names no file. */
    public static IOException naming(Path file, IOException failure) {
        if (failure instanceof FileSystemException) {
            return failure;
        }
        IOException named = new FileSystemException(
                file.toString(), null, failure.getMessage() + ". Make room there, and give the same command again.");
        named.initCause(failure);
        return named;
    }

    public static String describe(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied: " + failure.getMessage();
        }
        return failure instanceof NoSuchFileException
                ? "no such file: " + failure.getMessage()
                : String.valueOf(failure.getMessage());
    }

    private static String decode(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return new String(bytes, Charset.forName("UTF-32"));
        }
        if (start.startsWith("fffe") || start.matches("(?!00)..00.*")) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if (start.startsWith("feff") || start.matches("00(?!00)...*")) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        boolean isUtf8 = text.indexOf('\ufffd') < 0 || Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes);
        return isUtf8 || start.startsWith("efbbbf") ? text : new String(bytes, Charset.forName("windows-1252"));
    }

    private static String clean(Path file, String text) {
        if (text.indexOf(0) >= 0) {
            throw new InputException(file + ": not a text file. Save it as plain text; from a spreadsheet, as CSV.");
        }
        return text.replace("\ufeff", "")
                .replace("\u200b", "")
                .replace("\u001a", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('\u00a0', ' ');
    }

    /** A text file packed into the jar, by its name under {@code org/headroom/}. */
    public static String resource(String name) {
        try (InputStream in = TextFiles.class.getResourceAsStream("/org/headroom/" + name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file's name without its extension. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    public static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith("." + extension);
    }
}
