package org.headroom.internal.base.io;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.headroom.api.InputException;
import org.headroom.internal.base.numeric.Doubles;

/**
 * A function in the program that started Headroom.
 *
 * @param role the keyword under which it was given, such as {@code transmitter}
 * @param version what vouches that it has not changed; new in every run where the user gave none, so that its work is never taken up again
 * @param seesLink whether it is told the operating point
 * @param memory how many earlier samples affect its output, if it works on samples
 */
public record OutsideCall(
        FunctionLine.Address address, String role, String name, String version, boolean seesLink, int memory)
        implements Serializable {
    /** From that program's list. */
    public static List<OutsideCall> listed(Node listing) {
        return listing.get("functions").items().stream()
                .filter(function -> !function.isNull())
                .map(function -> new OutsideCall(
                        new FunctionLine.Address(
                                Integer.parseInt(listing.get("port").text()),
                                listing.get("token").text()),
                        function.get("role").text(),
                        function.get("name").text(),
                        function.get("version").isNull()
                                ? UUID.randomUUID().toString()
                                : function.get("version").text(),
                        function.get("sees_link").text().equals("true"),
                        Integer.parseInt(function.get("memory").text())))
                .toList();
    }

    /** What precedes the arrays of a call: their shapes, and what the function is told of the link. */
    public byte[] header(List<List<Integer>> shapes, Map<String, ?> link) {
        Map<String, Object> header = new LinkedHashMap<>(link);
        header.putAll(Map.of("role", role, "name", name, "shapes", shapes));
        header.replaceAll((key, value) ->
                value instanceof Doubles numbers ? numbers.stream().boxed().toList() : value);
        return TreeWriter.json(header).getBytes(StandardCharsets.UTF_8);
    }

    /** Arrays are interleaved. The answer is in {@code reused} if that has its length. */
    public float[] call(byte[] header, List<float[]> arrays, float[] reused) {
        try {
            float[] answer = FunctionLine.call(address, header, arrays, reused);
            if (answer == null) {
                throw new InputException(role + " = " + name + ": the function failed.");
            }
            return answer;
        } catch (IOException e) {
            throw new UncheckedIOException(
                    role + " = " + name + ": its program does not answer (" + e.getMessage() + ").", e);
        }
    }
}
