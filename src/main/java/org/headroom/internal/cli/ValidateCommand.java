package org.headroom.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.headroom.internal.app.campaign.Resources;
import org.headroom.internal.app.validation.Validation;
import org.headroom.internal.app.validation.Verdict;
import org.headroom.internal.config.study.Config;
import org.headroom.internal.config.study.Shipped;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        description =
                "Runs configs that hold expectations, and prints a verdict for each claim. Without arguments, checks the paper's claims.",
        footer = {
            "",
            "The exit status is 1 only if a measurement departs from its recorded value.",
            "",
            "Examples:",
            "  headroom validate",
            "  headroom validate my-claims.yaml"
        })
final class ValidateCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Parameters(paramLabel = "CONFIG", description = "Configs with an expect list.")
    private List<String> configs = new ArrayList<>();

    @CommandLine.Mixin
    private ThreadOptions threads = new ThreadOptions();

    @Override
    public Integer call() {
        Terminal terminal = main.terminal();
        terminal.setQuiet(threads.quiet());
        Resources resources = new Resources(threads.threads(), null);
        List<Validation> validations = (configs.isEmpty()
                        ? Shipped.validations().stream().map(Shipped::config)
                        : configs.stream().map(Config::load))
                .map(Validation::new)
                .toList();
        List<Verdict> verdicts = new ArrayList<>();
        terminal.out().println(Verdict.HEADER);
        for (Validation validation : validations) {
            terminal.warn(validation.resolved().warnings());
            for (Verdict verdict :
                    validation.judge(resources.tables(validation.resolved(), validation.needsUsers(), terminal))) {
                if (!verdict.regression()) {
                    verdict.lines().forEach(terminal.out()::println);
                }
                verdicts.add(verdict);
            }
        }
        List<Verdict> claims =
                verdicts.stream().filter(verdict -> !verdict.regression()).toList();
        List<Verdict> checks = verdicts.stream().filter(Verdict::regression).toList();
        if (!checks.isEmpty()) {
            terminal.out()
                    .println(
                            "\nRegression checks. Their bounds were set after the run, so they test only that a result stays.");
            checks.forEach(verdict -> verdict.lines().forEach(terminal.out()::println));
        }
        terminal.out().println();
        if (!claims.isEmpty()) {
            terminal.out().println("Claims: " + Verdict.tally(claims) + ".");
        }
        if (!checks.isEmpty()) {
            terminal.out().println("Regression checks: " + Verdict.tally(checks) + ".");
        }
        long departed =
                verdicts.stream().filter(verdict -> !verdict.asRecorded()).count();
        terminal.out()
                .println((verdicts.size() - departed) + " of " + verdicts.size() + " measurements are as recorded.");
        return departed == 0 ? Main.DONE : Main.EXPECTATION_FAILED;
    }
}
