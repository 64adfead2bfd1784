package org.headroom.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.headroom.api.InputException;
import org.headroom.internal.config.study.Shipped;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description = "Lists the shipped studies, or copies one into this folder to edit.",
        footer = {"", "Examples:", "  headroom new", "  headroom new sdr-vs-ibo"})
final class NewCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Parameters(arity = "0..1", paramLabel = "NAME", description = "The study to copy.")
    private @Nullable String name;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = main.terminal().out();
        if (name == null) {
            Shipped.studies()
                    .forEach(study -> out.printf(
                            "%-24s %s%n",
                            study.name(),
                            Objects.requireNonNull(study.config().values().get("title"))
                                    .text()));
            return Main.DONE;
        }
        Shipped study = Shipped.find(name);
        Path file = Path.of(study.name() + ".yaml");
        try {
            Files.writeString(file, study.text(), StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw new InputException(file + ": exists already. Rename or delete it first.", e);
        }
        out.println("Wrote " + file + ". Edit it, then: headroom run " + file);
        return Main.DONE;
    }
}
