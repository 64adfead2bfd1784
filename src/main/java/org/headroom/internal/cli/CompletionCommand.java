package org.headroom.internal.cli;

import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        description = "Prints a completion script for bash and zsh.",
        footer = {"", "Example:", "  source <(headroom completion)"})
final class CompletionCommand implements Runnable {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @Override
    public void run() {
        spec.commandLine()
                .getOut()
                .print(AutoComplete.bash("headroom", spec.root().commandLine()));
    }
}
