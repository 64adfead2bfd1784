package org.headroom.api;

/** Bad input. The message is meant for the user: it names the file, key and value, and says what to do. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /**
     * Reports bad input.
     *
     * @param message what is wrong, where, and the remedy
     */
    public InputException(String message) {
        super(message);
    }

    /**
     * Reports bad input that a library noticed.
     *
     * @param message what is wrong, where, and the remedy
     * @param cause the library's exception
     */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
