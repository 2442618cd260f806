package org.fleetproof.compare.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.output.Terminal;
import org.fleetproof.compare.report.SolveResult;
import org.fleetproof.solvers.Solvers;
import org.fleetproof.solvers.internal.hosting.registry.Registry;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code fleetproof} command. */
@Command(
    name = "fleetproof",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpAutoWidth = false,
    description = "Solves mean-field smart charging, and proves which answers are right.",
    footer = {"%nExample:", "  fleetproof compare peak-pricing"})
public final class Main {
  /** In the order of the help. Each is a {@code Callable<Integer>} that returns an {@link Exit}. */
  private static final List<Class<?>> COMMANDS =
      List.of(
          // Solve and verify.
          SolveCommand.class,
          CompareCommand.class,
          CheckCommand.class,
          SimulateCommand.class,
          ScheduleCommand.class,

          // Cases and solvers.
          InitCommand.class,
          InspectCommand.class,
          CasesCommand.class,
          SolversCommand.class,
          ExportCommand.class,

          // Experiments.
          BenchCommand.class,
          StudyCommand.class,
          RegressCommand.class,

          // The shell.
          CompletionCommand.class);

  private final Terminal terminal;

  @Option(
      names = "--register",
      paramLabel = "PATH",
      scope = ScopeType.INHERIT,
      description = "Add your own solver: its JSON file or jar, or a folder of them.")
  private List<Path> registrations = new ArrayList<>();

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  public static void main(String[] args) {
    if (List.of(args).contains("--json")) {
      // Any other result has many of the same annotations and types.
      JsonOutput.startEarly(SolveResult.class);
    }
    // Otherwise picocli opens every jar in search of Groovy.
    System.setProperty("picocli.disable.closures", "true");
    StandardOutput out = new StandardOutput();
    Writer err = utf8(new FileOutputStream(FileDescriptor.err));
    Terminal terminal = new Terminal(utf8(out), err, isInteractive(), System.getenv());
    // What a library or a plug-in prints must not end up inside the JSON.
    System.setOut(System.err);
    int exitCode = run(terminal, args);
    out.loss().ifPresent(why -> terminal.note("fleetproof: the output was lost: " + why + "."));
    System.exit(out.loss().isPresent() && exitCode == Exit.OK ? Exit.BAD_INPUT : exitCode);
  }

  private static Writer utf8(OutputStream stream) {
    return new OutputStreamWriter(stream, StandardCharsets.UTF_8);
  }

  /** From Java 22 there may be a console without a terminal, which a new method tells apart. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isInteractive() {
    java.io.Console console = System.console();
    if (console == null) {
      return false;
    }
    try {
      return (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  /** Runs one command line and returns its exit code. Throws nothing. */
  static int run(Terminal terminal, String... args) {
    if (args.length > 0 && args[0].equals("help")) {
      return args.length == 1 ? run(terminal, "--help") : run(terminal, args[1], "--help");
    }
    try {
      return execute(commandLine(terminal, List.of(args)), args);
    } catch (RuntimeException | Error e) {
      return report(terminal, e, List.of(args).contains("--json"));
    } finally {
      terminal.endProgress();
      Registry.warningsSoFar()
          .forEach(warning -> terminal.note("fleetproof: left out: " + warning));
      terminal.out().flush();
    }
  }

  private static int execute(CommandLine commandLine, String... args) {
    ParseResult parsed = commandLine.parseArgs(args);
    if (args.length == 0) {
      commandLine.usage(commandLine.getOut());
      return Exit.OK;
    }
    if (!parsed.hasSubcommand()
        && !parsed.isUsageHelpRequested()
        && !parsed.isVersionHelpRequested()) {
      throw new ParameterException(commandLine, "Name a command.");
    }
    commandLine.<Main>getCommand().registrations.forEach(Solvers::register);
    return commandLine.getExecutionStrategy().execute(parsed);
  }

  private static int report(Terminal terminal, Throwable thrown, boolean json) {
    Failure failure = Failure.of(thrown);
    terminal.note("fleetproof: " + failure.message());
    if (System.getenv("FLEETPROOF_DEBUG") != null) {
      StringWriter trace = new StringWriter();
      thrown.printStackTrace(new PrintWriter(trace));
      terminal.note(trace.toString().replace("\t", "    "));
    }
    if (json && !terminal.hasPrinted()) {
      terminal.printJson(Map.of("error", failure.message()));
    }
    return failure.exitCode();
  }

  /** Holds only the command that the arguments name, if they name one: each costs start-up time. */
  static CommandLine commandLine(Terminal terminal, List<String> args) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(type -> args.indexOf(type.getAnnotation(Command.class).name()) == 0)
            .toList();
    CommandLine commandLine = new CommandLine(new Main(terminal));
    (named.isEmpty() ? COMMANDS : named).forEach(commandLine::addSubcommand);
    return commandLine
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(terminal.out())
        .setColorScheme(
            Help.defaultColorScheme(terminal.hasColour() ? Help.Ansi.ON : Help.Ansi.OFF));
  }

  static Terminal terminalOf(CommandSpec command) {
    return ((Main) command.root().userObject()).terminal;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"fleetproof " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
