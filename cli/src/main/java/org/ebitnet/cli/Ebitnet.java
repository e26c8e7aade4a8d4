package org.ebitnet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: finds the command, and turns a failure into one message and an exit code. */
@Command(
    name = "ebitnet",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Emulates entanglement-swap scheduling in quantum networks.",
    footer = "%nExit codes: 0 done, 2 bad input, 1 any other failure.",
    subcommands = {
      RunCommand.class,
      SweepCommand.class,
      CapacityCommand.class,
      ReportCommand.class,
      InspectCommand.class,
      DecideCommand.class,
      InitCommand.class,
      AgentCommand.class,
      ServeCommand.class,
      CompletionCommand.class,
      CommandLine.HelpCommand.class
    })
public final class Ebitnet {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private Ebitnet() {}

  public static void main(String[] args) {
    PrintWriter out = writer(FileDescriptor.out);
    // Whatever a library or a plugin prints must not end up among the results.
    System.setOut(System.err);
    System.setProperty(
        "org.slf4j.simpleLogger.defaultLogLevel", System.getProperty("ebitnet.log", "off"));
    System.exit(execute(out, writer(FileDescriptor.err), args));
  }

  static int execute(PrintWriter out, PrintWriter err, String... args) {
    int code;
    try {
      code =
          new CommandLine(new Ebitnet())
              .setOut(out)
              .setErr(err)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setExpandAtFiles(false)
              .setOverwrittenOptionsAllowed(true)
              .setParameterExceptionHandler((problem, unused) -> reportUsage(problem, err))
              .setExecutionExceptionHandler((cause, command, parsed) -> report(cause, err))
              .execute(args);
    } catch (VirtualMachineError | LinkageError cause) {
      code = report(cause, err);
    }
    if (out.checkError() && code == 0) {
      code = report(new RunFailedException("cannot write to standard output"), err);
    }
    err.flush();
    return code;
  }

  private static int reportUsage(ParameterException problem, PrintWriter stream) {
    PrintWriter err = EscapingWriter.around(stream);
    CommandLine command = problem.getCommandLine();
    err.println("ebitnet: " + problem.getMessage());
    UnmatchedArgumentException.printSuggestions(problem, err);
    if (command.getParent() == null) {
      command.usage(stream);
    } else {
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return BAD_INPUT;
  }

  private static int report(Throwable cause, PrintWriter stream) {
    PrintWriter err = EscapingWriter.around(stream);
    boolean explained = cause instanceof BadInputException || cause instanceof RunFailedException;
    if (cause instanceof OutOfMemoryError || cause.getCause() instanceof OutOfMemoryError) {
      err.println("ebitnet: out of memory; allow more with EBITNET_OPTS=-Xmx8g or the like");
    } else if (explained) {
      err.println("ebitnet: " + cause.getMessage());
    } else {
      err.println(
          "ebitnet: internal error: " + cause + " (EBITNET_OPTS=-Debitnet.log=DEBUG shows where)");
    }
    if (System.getProperty("ebitnet.log") != null) {
      cause.printStackTrace(err);
    }
    return cause instanceof BadInputException ? BAD_INPUT : FAILED;
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)), true);
  }
}
