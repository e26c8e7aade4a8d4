package org.ebitnet.extension;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.ebitnet.model.RunFailedException;

/** One switch's lines of an {@link AnswerFile}, kept on disk until the run is over. */
final class AnswerLog implements Consumer<Answer>, AutoCloseable {
  private final String node;
  private final FileChannel file;
  private final Writer out;

  AnswerLog(String node) {
    this.node = node;
    try {
      file =
          FileChannel.open(
              Files.createTempFile("ebitnet-answers", ".jsonl"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException cause) {
      throw failure(cause);
    }
    out = new BufferedWriter(Channels.newWriter(file, UTF_8));
  }

  @Override
  public void accept(Answer answer) {
    try {
      out.write(AnswerFile.line(node, answer));
    } catch (IOException cause) {
      throw failure(cause);
    }
  }

  void copyTo(Writer target) throws IOException {
    out.flush();
    Channels.newReader(file.position(0), UTF_8).transferTo(target);
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException cause) {
      throw failure(cause);
    }
  }

  private static RunFailedException failure(IOException cause) {
    return new RunFailedException(
        "cannot keep the answers in a temporary file: " + cause.getMessage(), cause);
  }
}
