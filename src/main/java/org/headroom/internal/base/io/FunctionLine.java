package org.headroom.internal.base.io;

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
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * A connection to the program that started Headroom and holds its functions, on the loopback interface. One thread uses it at a time.
 *
 * <p>After a token, each request is the length of a JSON header, that header, and the arrays whose shapes it lists, as complex64. The answer is the number of complex values that follow, which is negative if the function failed. All is little-endian.
 */
public final class FunctionLine {
    private static final Map<Address, Queue<FunctionLine>> IDLE = new ConcurrentHashMap<>();
    private static final Set<SocketChannel> SOCKETS = ConcurrentHashMap.newKeySet();
    private static final Queue<ByteBuffer> SPARE_BUFFERS = new ConcurrentLinkedQueue<>();
    private static volatile boolean hungUp;

    private final SocketChannel socket;
    private final ByteBuffer bytes;

    record Address(int port, String token) implements Serializable {}

    private FunctionLine(Address address) throws IOException {
        ByteBuffer spare = SPARE_BUFFERS.poll();
        bytes = spare != null ? spare : ByteBuffer.allocateDirect(1 << 19).order(ByteOrder.LITTLE_ENDIAN);
        socket = SocketChannel.open();
        SOCKETS.add(socket);
        if (hungUp) {
            socket.close();
        }
        socket.connect(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), address.port));
        socket.setOption(StandardSocketOptions.TCP_NODELAY, true);
        send(ByteBuffer.wrap(address.token.getBytes(StandardCharsets.UTF_8)));
    }

    /** Ends every wait for an answer, for good. A fork of a program that has gone keeps its sockets open, and answers nothing. */
    public static void hangUp() throws IOException {
        hungUp = true;
        closeAll();
    }

    /** After a command, whose functions are then gone. */
    public static void closeAll() throws IOException {
        for (SocketChannel socket : List.copyOf(SOCKETS)) {
            socket.close();
            SOCKETS.remove(socket);
        }
        IDLE.values().forEach(lines -> lines.forEach(line -> SPARE_BUFFERS.add(line.bytes)));
        IDLE.clear();
    }

    /** Returns the function's values, in {@code reused} if that has their length; null if it failed. */
    static float @Nullable [] call(Address address, byte[] header, List<float[]> arrays, float[] reused)
            throws IOException {
        Queue<FunctionLine> idle = IDLE.computeIfAbsent(address, key -> new ConcurrentLinkedQueue<>());
        FunctionLine waiting = idle.poll();
        FunctionLine line = waiting != null ? waiting : new FunctionLine(address);
        float[] answer = line.exchange(header, arrays, reused);
        idle.add(line);
        return answer;
    }

    private float @Nullable [] exchange(byte[] header, List<float[]> arrays, float[] reused) throws IOException {
        send(ByteBuffer.allocate(Integer.BYTES + header.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(header.length)
                .put(header)
                .flip());
        int most = bytes.capacity() / Float.BYTES;
        for (float[] values : arrays) {
            for (int from = 0; from < values.length; from += most) {
                int count = Math.min(most, values.length - from);
                bytes.clear().asFloatBuffer().put(values, from, count);
                send(bytes.limit(Float.BYTES * count));
            }
        }
        int length = 2 * receive(Integer.BYTES).getInt();
        if (length < 0) {
            return null;
        }
        float[] answer = reused.length == length ? reused : new float[length];
        for (int from = 0; from < length; from += most) {
            int count = Math.min(most, length - from);
            receive(Float.BYTES * count).asFloatBuffer().get(answer, from, count);
        }
        return answer;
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
