package org.headroom.internal.base.io;

import java.io.StringWriter;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.text.Numbers;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;

/** Writes maps, lists, numbers and text as JSON or YAML. */
public final class TreeWriter {
    private TreeWriter() {}

    public static String json(Object tree) {
        StringWriter text = new StringWriter();
        ObjectWriteContext indented = new ObjectWriteContext.Base() {
            @Override
            public PrettyPrinter getPrettyPrinter() {
                return new DefaultPrettyPrinter(
                                Separators.createDefaultInstance().withObjectNameValueSpacing(Separators.Spacing.AFTER))
                        .withObjectIndenter(new DefaultIndenter("  ", "\n"));
            }
        };
        try (JsonGenerator out = new JsonFactory().createGenerator(indented, text)) {
            write(tree, out);
        }
        return text + "\n";
    }

    /** A config with one key on each line and its value in flow style; the sweep has a line for each of its keys. */
    public static String yaml(Object config) {
        StringBuilder text = new StringBuilder();
        ((Map<?, ?>) config)
                .forEach((key, value) -> text.append(key)
                        .append(key.equals("sweep") ? ":\n" + yaml(value).indent(2) : ": " + flow(value) + "\n"));
        return text.toString();
    }

    private static String flow(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + flow(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(TreeWriter::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        // A JSON value is a YAML value too.
        return json(value)
                .strip()
                .replaceFirst("^\"(?!null\")([\\w.+-]*\\w)\"$", "$1")
                .replaceFirst("^\\[ (.*) ]$", "[$1]");
    }

    private static void write(Object value, JsonGenerator out) {
        if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            map.forEach((key, item) -> write(item, out.writeName(key.toString())));
            out.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            out.writeStartArray();
            items.forEach(item -> write(item, out));
            out.writeEndArray();
        } else if (value instanceof Doubles numbers) {
            write(numbers.stream().boxed().toList(), out);
        } else if (value instanceof Double number) {
            out.writeNumber(Numbers.exact(number));
        } else if (value instanceof Number number) {
            out.writeNumber(number.longValue());
        } else if (value instanceof Boolean flag) {
            out.writeBoolean(flag);
        } else {
            out.writeString(value.toString());
        }
    }
}
