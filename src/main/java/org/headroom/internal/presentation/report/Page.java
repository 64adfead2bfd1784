package org.headroom.internal.presentation.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.base.io.TreeWriter;
import org.headroom.internal.base.text.Numbers;
import org.headroom.internal.files.folder.RunRecord;
import org.headroom.internal.presentation.plot.Figure;
import org.headroom.internal.presentation.plot.FigureFiles;
import org.headroom.internal.study.tables.Rows;

/** The HTML report: one file that holds its own figures, style and script. */
final class Page {
    private static final int MOST_ROWS = 500;
    private static final String CITATION =
            "<p class=\"note\">\"The paper\" is Marwaha, Kryszkiewicz and Jorswieck, \"Optimal Distortion-Aware Multi-User Power Allocation"
                    + " for Massive MIMO Networks\", arXiv 2509.06491. SDR is the ratio of signal to distortion and interference, SNDR the same"
                    + " with noise, and IBO the input back-off.</p>\n";

    private final RunView view;
    private final Digest digest;
    private final List<Figure> figures;
    private final List<String> notes;
    private final Path folder;
    private final StringBuilder html = new StringBuilder();

    Page(RunView view, Digest digest, List<Figure> figures, List<String> notes, Path folder) {
        this.notes = notes;
        this.view = view;
        this.digest = digest;
        this.figures = figures;
        this.folder = folder;
    }

    String html() throws IOException {
        String names =
                view.runs().stream().map(run -> run.text("name")).distinct().collect(Collectors.joining(", "));
        String title = view.setting("title").isEmpty() || view.runs().size() > 1 ? names : view.setting("title");
        html.append(
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<link rel=\"icon\" href=\"data:,\">\n");
        element("title", title + " - Headroom");
        html.append("<style>\n").append(TextFiles.resource("report.css")).append("</style>\n</head>\n<body>\n<main>\n");
        element("h1", title);
        sentences("<section class=\"findings\">\n", digest.answer(), "</section>\n");
        html.append("<p class=\"note\">").append(escape(Setup.of(view))).append("</p>\n<div class=\"lead\">\n");
        for (Figure figure : figures.subList(0, Math.min(1, figures.size()))) {
            figure(figure);
        }
        if (!digest.table().isEmpty()) {
            table(digest.table().stream()
                    .filter(row -> row.size() == digest.table().get(0).size())
                    .toList());
        }
        html.append("</div>\n");
        sentences("<h2>Also found</h2>\n<section>\n", digest.further(), "</section>\n");
        html.append(figures.size() < 2 ? "" : "<h2>More figures</h2>\n").append("<div class=\"figures\">\n");
        for (Figure figure : figures.subList(Math.min(1, figures.size()), figures.size())) {
            figure(figure);
        }
        html.append("</div>\n<h2>Details</h2>\n");
        List<String> caveats = Stream.of(
                        digest.caveats().stream(),
                        view.runs().stream().flatMap(run -> run.texts("warnings").stream()),
                        notes.stream())
                .flatMap(Function.identity())
                .distinct()
                .toList();
        sentences(
                "<details class=\"warnings\">\n<summary>Caveats and warnings (" + caveats.size() + ")</summary>\n",
                caveats,
                "</details>\n");
        tables();
        view.runs().forEach(this::reproduction);
        html.append(CITATION);
        return html.append("</main>\n<script>\n")
                .append(TextFiles.resource("report.js"))
                .append("</script>\n</body>\n</html>\n")
                .toString();
    }

    private void sentences(String opening, List<String> all, String closing) {
        html.append(all.isEmpty() ? "" : opening);
        all.forEach(sentence -> element("p", sentence.replace("+/-", "\u00b1")));
        html.append(all.isEmpty() ? "" : closing);
    }

    private void figure(Figure figure) throws IOException {
        String name = figure.name();
        String image = Base64.getEncoder().encodeToString(Files.readAllBytes(folder.resolve(name + ".png")));
        html.append("<figure id=\"figure-" + name + "\">\n<img alt=\"" + escape(figure.caption())
                        + "\" src=\"data:image/png;base64,")
                .append(image)
                .append("\">\n");
        html.append(
                "<figcaption>" + escape(figure.caption() + " " + Setup.of(view)) + " <span class=\"links\"><a href=\""
                        + name + ".pdf\">PDF</a> <a href=\"" + name + ".svg\">SVG</a> <a href=\"" + name
                        + FigureFiles.DATA + "\">data</a></span></figcaption>\n</figure>\n");
    }

    private void tables() {
        for (String name : List.of("summary", "results")) {
            Rows all = view.table(name);
            Rows rows = all.filter(row -> row < MOST_ROWS);
            List<String> columns = rows.columns().stream()
                    .filter(column -> !rows.distinct(column).equals(List.of("")))
                    .toList();
            Stream<List<String>> cells = IntStream.range(0, rows.size())
                    .mapToObj(row -> columns.stream()
                            .map(column -> cell(rows, row, column))
                            .toList());
            if (!rows.isEmpty()) {
                html.append("<details>\n");
                element("summary", name + ".csv" + (all.size() > MOST_ROWS ? ", first " + MOST_ROWS + " rows" : ""));
                table(Stream.concat(Stream.of(columns), cells).toList());
                html.append("</details>\n");
            }
        }
    }

    private static String cell(Rows rows, int row, String column) {
        double value = rows.number(row, column);
        return Double.isNaN(value) || (value == Math.rint(value) && !column.endsWith("_bps"))
                ? rows.text(row, column)
                : Numbers.rounded(value, 5);
    }

    private void table(List<List<String>> rows) {
        html.append("<div class=\"scroll\" tabindex=\"0\"><table>\n<thead><tr>");
        rows.get(0)
                .forEach(name -> html.append("<th scope=\"col\"><button type=\"button\">")
                        .append(escape(name))
                        .append("</button></th>"));
        html.append("</tr></thead>\n<tbody>\n");
        for (List<String> row : rows.subList(1, rows.size())) {
            html.append("<tr>");
            row.forEach(cell -> html.append("<td>").append(escape(cell)).append("</td>"));
            html.append("</tr>\n");
        }
        html.append("</tbody>\n</table></div>\n");
    }

    private void reproduction(RunRecord run) {
        html.append("<details>\n");
        element("summary", view.runs().size() > 1 ? "Reproduce " + run.folder() : "The command and the config");
        element("pre", run.text("command"));
        run.texts("read").forEach(account -> element("p", account));
        html.append(
                "<p class=\"note\">Or, from anywhere: <code>headroom run run.json</code> with the file beside this page. ");
        html.append(escape("Made by Headroom " + run.text("version") + " on " + run.text("jvm") + ". Kernels: "
                        + run.text("kernels") + ". The simulation took "
                        + Numbers.rounded(Numbers.parse(run.text("simulation_seconds")), 3) + " s."))
                .append("</p>\n");
        element("pre", TreeWriter.yaml(run.config().plain()));
        html.append("</details>\n");
    }

    private void element(String tag, String text) {
        html.append('<')
                .append(tag)
                .append('>')
                .append(escape(text))
                .append("</")
                .append(tag)
                .append(">\n");
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
