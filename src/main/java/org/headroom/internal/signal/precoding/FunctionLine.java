package org.headroom.internal.signal.precoding;

import java.io.EOFException;
import java.io.IOException;
import java.io.Serializable;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One thread's connection to the program that started Headroom and holds its precoders, on the loopback interface.
 *
 * <p>After a token, each request is the length of a JSON header, that header, and the channel as complex64. The answer is a
 * status, and if that is 0, weights of the same shape. All is little-endian.
 */
public final class FunctionLine {
    private static final ThreadLocal<Map<Address, FunctionLine>> OPEN = ThreadLocal.withInitial(HashMap::new);

    private static final Set<SocketChannel> SOCKETS = ConcurrentHashMap.newKeySet();
    private static volatile boolean hungUp;

    private final SocketChannel socket;
    private final ByteBuffer bytes = ByteBuffer.allocateDirect(1 << 18).order(ByteOrder.LITTLE_ENDIAN);

    record Address(int port, String token) implements Serializable {}

    private FunctionLine(Address address) throws IOException {
        socket = SocketChannel.open();
        SOCKETS.add(socket);
        if (hungUp) {
            socket.close();
        }
        socket.connect(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), address.port));
        socket.setOption(StandardSocketOptions.TCP_NODELAY, true);
        send(ByteBuffer.wrap(address.token.getBytes(StandardCharsets.UTF_8)));
    }

    /** Ends every wait for an answer. A fork of a program that has gone keeps its sockets open, and answers nothing. */
    public static void hangUp() throws IOException {
        hungUp = true;
        for (SocketChannel socket : SOCKETS) {
            socket.close();
        }
    }

    /** Replaces the values by the function's. Returns false if it failed. */
    static boolean call(Address address, byte[] header, float[] values) throws IOException {
        FunctionLine line = OPEN.get().get(address);
        if (line == null) {
            line = new FunctionLine(address);
            OPEN.get().put(address, line);
        }
        return line.exchange(header, values);
    }

    private boolean exchange(byte[] header, float[] values) throws IOException {
        send(bytes.clear().putInt(header.length).flip());
        send(ByteBuffer.wrap(header));
        int most = bytes.capacity() / Float.BYTES;
        for (int from = 0; from < values.length; from += most) {
            int count = Math.min(most, values.length - from);
            bytes.clear().asFloatBuffer().put(values, from, count);
            send(bytes.limit(Float.BYTES * count));
        }
        boolean answered = receive(Integer.BYTES).getInt() == 0;
        for (int from = 0; answered && from < values.length; from += most) {
            int count = Math.min(most, values.length - from);
            receive(Float.BYTES * count).asFloatBuffer().get(values, from, count);
        }
        return answered;
    }

    private void send(ByteBuffer part) throws IOException {
        while (part.hasRemaining()) {
            socket.write(part);
        }
    }

    private ByteBuffer receive(int count) throws IOException {
        bytes.clear().limit(count);
        while (bytes.hasRemaining()) {
            if (socket.read(bytes) < 0) {
                throw new EOFException("the connection was closed");
            }
        }
        return bytes.flip();
    }
}
