package org.ebitnet.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import org.ebitnet.cli.serve.EpisodeServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code ebitnet serve}. */
@Command(
    name = "serve",
    description =
        "Serves episodes to a learning program, a step at a time, over standard input and output.",
    footer = {
      "",
      "The Python package's environments start this command; docs/stepping.md has its protocol.",
      "It opens no port, and ends when its input does."
    })
final class ServeCommand implements Runnable {
  @Mixin private UserPolicies userPolicies = new UserPolicies();

  @Override
  public void run() {
    try (UserPolicies policies = userPolicies) {
      new EpisodeServer(policies.catalog())
          .serve(System.in, new FileOutputStream(FileDescriptor.out));
    }
  }
}
