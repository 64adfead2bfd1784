package org.headroom.internal.cli;

import org.headroom.internal.config.study.Schema;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
        description = "Prints the JSON Schema of a config, for editors.",
        footer = {"", "Example:", "  headroom schema > headroom.schema.json"})
final class SchemaCommand implements Runnable {
    @ParentCommand
    private Main main;

    @Override
    public void run() {
        main.terminal().out().print(Schema.json());
    }
}
